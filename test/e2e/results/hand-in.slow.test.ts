import { readFileSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { expectFile } from '../../solver/results/files'
import { scatterer, struck } from '../../solver/results/models'
import { Looker } from './looker'

const frame = { ...struck, studies: { ringing: { ...struck.studies.ringing, snapshots: 4 } } }
const field = { ...scatterer, mesh: { ...scatterer.mesh, size: 0.2 } }

let user: Looker
beforeAll(async () => (user = await Looker.at({ frame, field })) && undefined)
afterAll(() => user?.bench.close())

describe.each([
  ['frame', 'kN·m', ['wav']],
  ['field', 'Pa', []],
])('from the window, a %s model', (name, unit, further) => {
  beforeAll(async () => {
    await user.open(name)
    await user.solveAndLook()
  })

  it.each(['png', 'svg', 'gif', 'csv', 'xlsx', 'vtu', 'pvd', ...further])('is exported as %s', async (format) => {
    expectFile(await user.exports(format, name), unit)
  })

  it.each(['pdf', 'docx'])('gets a %s report', async (format) => {
    expectFile(await user.reports(format, name), unit)
  })

  it('gets an HTML report with the title block and the sections that were chosen', async () => {
    const path = await user.reports('html', name, async () => {
      await user.dialog.getByLabel('Client').fill('Ωμέγα <b>')
      await user.dialog.getByLabel('Methods').uncheck()
      await user.bench.screenshot('report-dialog')
      await user.expectAccessible()
    })
    expectFile(path, unit)
    expect(readFileSync(path, 'utf8')).toContain('Ωμέγα &lt;b&gt;')
    expect(readFileSync(path, 'utf8')).not.toContain('Limits.')
  })
})
