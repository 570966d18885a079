/**
 * `npm run bench -- [names] [--repeats N]` runs the entries, or those named. An entry is one file in entries/:
 *
 *     export const title = 'What is compared'
 *     export async function run(bench) {
 *       const fast = bench.solve('one method', project)
 *       bench.check('deflection', fast.result.s.outputs.w, 0.004062, 1e-4)
 *       bench.ratio('its time / poisson', fast.seconds / bench.yardstick().seconds, { atMost: 1 })
 *     }
 *
 * bench.mjs lists what `bench` offers. The status is 1 if an answer is wrong; a missed target is only printed, since it
 * depends on the machine.
 */
import { readdirSync } from 'node:fs'
import { availableParallelism, cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { Bench } from './bench.mjs'

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { repeats: { type: 'string', default: '1' } },
})
const known = readdirSync(new URL('entries', import.meta.url))
  .filter((file) => file.endsWith('.mjs'))
  .map((file) => file.slice(0, -4))
const repeats = Number(values.repeats)
if (positionals.some((name) => !known.includes(name)) || !(repeats >= 1)) {
  console.error(`Give any of ${known.join(', ')}; and --repeats N for the best of N runs.`)
  process.exit(2)
}

console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}, best of ${repeats}`)
const bench = new Bench(repeats)
for (const name of positionals.length > 0 ? positionals : known) {
  try {
    const entry = await import(`./entries/${name}.mjs`)
    console.log(`\n${name}: ${entry.title}`)
    await entry.run(bench)
  } catch (error) {
    console.log(`  FAILED ${name}: ${error.message}`)
    process.exitCode = 1
  }
}
bench.close()
