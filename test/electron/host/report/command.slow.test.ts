import { readFileSync } from 'node:fs'
import { afterAll, describe, expect, it } from 'vitest'
import { Sandbox } from '../../../support/command'
import { expectFile } from '../../../solver/results/files'
import { portal, scatterer, struck } from '../../../solver/results/models'

const views = { 'Second mode': { study: 'modes', frame: 2 } }
const sandbox = new Sandbox({
  'frame.camber': { ...portal, views },
  'field.camber': scatterer,
  'struck.camber': struck,
})
afterAll(() => sandbox.remove())

async function written(path, ...args) {
  const { status, stderr } = await sandbox.camber(...args, '-o', path)
  expect(status, stderr).toBe(0)
  return sandbox.path(path)
}

describe.each([
  ['frame', ['--study', 'static'], ['--study', 'modes'], 'kN·m'],
  ['field', [], [], 'Pa'],
])('from the command line, a %s model', (name, still, moving, unit) => {
  it.each(['pdf', 'html', 'docx'])('gets a %s report', async (format) => {
    expectFile(await written(`${name} report.${format}`, 'report', `${name}.camber`), unit)
  })

  it.each(['vtu', 'csv', 'xlsx', 'png', 'svg'])('is exported as %s', async (format) => {
    expectFile(await written(`${name}.${format}`, 'export', `${name}.camber`, ...still), unit)
  })

  it('is exported frame by frame', async () => {
    expectFile(await written(`${name}.pvd`, 'export', `${name}.camber`, ...moving), unit)
    expectFile(await written(`${name}.gif`, 'export', `${name}.camber`, ...moving, '--width', '240'), unit)
  })
})

it('exports a saved view, and a history as sound', async () => {
  expect(readFileSync(await written('view.svg', 'export', 'frame.camber', '--view', 'Second mode'), 'utf8')).toContain(
    'Mode 2',
  )
  expectFile(await written('ring.wav', 'export', 'struck.camber'))
})

it('refuses a quantity that is not there', async () => {
  const { status, stderr } = await sandbox.camber('export', 'field.camber', '-o', 'x.png', '--quantity', 'M')
  expect([status, stderr]).toEqual([2, expect.stringContaining('no quantity "M"')])
})
