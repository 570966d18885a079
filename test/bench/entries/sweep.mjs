import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { POISSON_CENTRE, poisson } from '../models.mjs'

export const title = 'a sweep of 48 heat models of 90,601 nodes, on two cores and on one'

const COMMAND = fileURLToPath(new URL('../../../dist/cli.js', import.meta.url))

function sweepOn(bench, cores, folder) {
  const model = poisson(150)
  const project = {
    ...model,
    parameters: { k: 1 },
    materials: Object.fromEntries(Object.keys(model.materials).map((name) => [name, { conductivity: 'k' }])),
    studies: { sweep: { type: 'sweep', parameters: { k: { from: 1, to: 2, count: 48 } } }, ...model.studies },
  }
  const file = join(folder, 'sweep.camber')
  writeFileSync(file, JSON.stringify(project))
  // Pinned, so that on one core the compiler's and the collector's threads have no second one either.
  const run = bench.process(`${cores} core(s)`, 'taskset', [
    '-c',
    `0-${cores - 1}`,
    process.execPath,
    COMMAND,
    'sweep',
    file,
    '--json',
  ])
  return { ...run, result: JSON.parse(run.stdout).studies }
}

export function run(bench) {
  const folder = mkdtempSync(join(tmpdir(), 'camber-sweep-'))
  const [one, two] = [1, 2].map((cores) => sweepOn(bench, cores, folder))
  rmSync(folder, { recursive: true })
  bench.check('u at the last point', two.result.sweep.points.at(-1).outputs.u, POISSON_CENTRE / 2, 1e-7)
  bench.ratio('speed on two cores / on one', one.seconds / two.seconds, { atLeast: 1.7 })
}
