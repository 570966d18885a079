/** Runs the command and the solver on small models, and keeps the bytecode of what they compiled. */
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import { MessageChannel } from 'node:worker_threads'
import { root } from '../run.mjs'

const { cachePath, runBundle } = createRequire(import.meta.url)(join(root, 'dist', 'compiled.cjs'))
const folder = join(root, 'resources', 'examples')
const EXAMPLES = ['portal-frame.camber', 'plate-with-convection.camber']

async function solveExample(work, name) {
  const project = JSON.parse(readFileSync(join(folder, name), 'utf8'))
  const ask = (operation, input) =>
    work({ operation, input, folder, port: new MessageChannel().port1, cores: 1, load: new Int32Array(1) })
  await ask('parse', { text: JSON.stringify(project) })
  await ask('studies', { project })
  const task = { project, study: Object.keys(project.studies)[0] }
  await ask('plan', task)
  await ask('solve', { task })
}

const jobs = runBundle('jobs')
for (const name of EXAMPLES) await solveExample(jobs.exports.default, name)

process.argv = [process.execPath, 'camber', 'solve', join(folder, 'pratt-truss.camber'), '--json']
const command = runBundle('command')
await once(process, 'beforeExit')

writeFileSync(cachePath('jobs'), jobs.script.createCachedData())
// On Node 20 the first job turns this flag on, so what starts before it needs bytecode of its own.
if (Number.parseInt(process.versions.v8) < 12) setFlagsFromString('--no-experimental-wasm-relaxed-simd')
writeFileSync(cachePath('jobs'), jobs.script.createCachedData())
writeFileSync(cachePath('command'), command.script.createCachedData())
