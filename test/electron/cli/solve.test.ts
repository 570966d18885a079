import { readFileSync, readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { ended } from '../../support/command'
import { cantilever, channel, slab, slabFromFile, TIP_DEFLECTION } from '../models'
import { sandboxWith } from '../served'

const twoStudies = cantilever({ studies: { static: { type: 'static' }, modes: { type: 'modal', count: 2 } } })

test('--json prints the results alone, for the study and the parameters asked for', async () => {
  const sandbox = sandboxWith({ 'a b/é.camber': twoStudies })
  const { status, stdout, stderr } = await sandbox.camber(
    'solve',
    'a b/é.camber',
    '--json',
    '--study',
    'static',
    '--set',
    'load=1000 N',
  )
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  expect(JSON.parse(stdout)).toEqual({
    studies: { static: expect.objectContaining({ outputs: { tip: expect.closeTo(TIP_DEFLECTION / 10, 9) } }) },
  })
  expect(readdirSync(sandbox.path('a b'))).toEqual(['é.camber'])
})

test('the summary has units, and --out writes each study', async () => {
  const sandbox = sandboxWith({ 'a.camber': twoStudies })
  const { status, stdout } = await sandbox.camber('solve', 'a.camber', '--out', 'out/new')
  expect(status).toBe(0)
  expect(stdout).toMatch(/tip +-0\.666667 m\n/)
  expect(stdout).toMatch(/frequency \[Hz\].*\n +1 +0\.395/i)
  expect(readdirSync(sandbox.path('out/new'))).toEqual(
    expect.arrayContaining(['static.csv', 'static.pvd', 'modes.csv', 'modes.pvd']),
  )
  expect(JSON.parse(readFileSync(sandbox.path('out/new/results.json'), 'utf8')).studies.modes.frequencies).toHaveLength(
    2,
  )
})

test('a long result passes whole through a slow pipe', async () => {
  const child = sandboxWith({ 'a.camber': cantilever({ studies: { ['s'.repeat(1e6)]: { type: 'static' } } }) }).start([
    'solve',
    'a.camber',
    '--json',
  ])
  const output = ended(child)
  child.stdout.once('data', () => {
    child.stdout.pause()
    setTimeout(() => child.stdout.resume(), 300)
  })
  expect(Object.keys(JSON.parse((await output).stdout).studies)[0]).toHaveLength(1e6)
})

test('the answer does not depend on the number of threads', async () => {
  const sandbox = sandboxWith({ 'a.camber': channel({ from: 0.1, to: 1, count: 7 }) })
  const outputs = async (threads: string): Promise<number[]> =>
    JSON.parse(
      (await ended(sandbox.start(['solve', 'a.camber', '--json'], { CAMBER_THREADS: threads }))).stdout,
    ).studies.wave.outputs.end.flat()
  expect(await outputs('3')).toEqual((await outputs('1')).map((value) => expect.closeTo(value, 10)))
})

const misspelt = JSON.stringify(cantilever(), null, 2).replace('"density"', '"densty"')
const misspeltLine = misspelt.split('\n').findIndex((line) => line.includes('densty')) + 1

test.each<[string, string | object, string[], number, string | RegExp]>([
  [
    'a misspelt key',
    misspelt,
    [],
    2,
    new RegExp(`^a.camber, line ${misspeltLine}, materials.steel.densty: .*"density"`),
  ],
  ['broken JSON', '{\n"camber": 1\n"title": ""}', [], 2, /^a.camber, line 3: A comma/],
  ['no study', cantilever({ studies: {} }), [], 2, 'has no study'],
  ['an unknown study', cantilever(), ['--study', 'statik'], 2, 'Did you mean "static"?'],
  ['an unknown parameter', cantilever(), ['--set', 'laod=1'], 2, 'Did you mean "load"?'],
  ['a setting without a value', cantilever(), ['--set', 'load'], 2, 'span=6'],
  ['an unknown option', cantilever(), ['--jsno'], 2, '--json'],
  ['a missing mesh', slabFromFile('gone.msh'), [], 2, /gone\.msh.*does not exist/],
  ['a mechanism', cantilever({}, { ux: 0, uy: 0 }), [], 3, /^a\.camber.*mechanism/i],
])('%s gives its status and one clear message', async (_, project, args, status, message) => {
  const run = await sandboxWith({ 'a.camber': project }).camber('solve', 'a.camber', ...args)
  expect(run).toMatchObject({ status, stdout: '' })
  expect(run.stderr).toMatch(message)
  expect(run.stderr).not.toMatch(/\n\s+at |NaN/)
})

test('a study that cannot be solved does not take the others with it', async () => {
  const sandbox = sandboxWith({ 'a.camber': cantilever({ studies: twoStudies.studies }, { ux: 0, uy: 0 }) })
  const { status, stdout } = await sandbox.camber('solve', 'a.camber', '--json')
  expect(status).toBe(3)
  expect(Object.keys(JSON.parse(stdout).studies)).toEqual(['modes'])
})

test('running out of memory is status 3 and a message', async () => {
  const points = Object.fromEntries(Array.from({ length: 1e5 }, (_, i) => [`p${i}`, [i, 0]]))
  const sandbox = sandboxWith({ 'a.camber': slab(1, { geometry: { points } }) })
  const run = await ended(sandbox.start(['solve', 'a.camber'], { CAMBER_HEAP_MB: '24' }))
  expect(run).toMatchObject({
    status: 3,
    stdout: '',
    stderr: expect.stringMatching(/^a.camber: The job ran out of memory\. .*\n$/),
  })
})
