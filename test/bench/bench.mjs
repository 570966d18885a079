import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { POISSON_CENTRE, poisson } from './models.mjs'
import { measure, runs } from './process.mjs'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const PEER_SCRIPTS = resolve(ROOT, process.env.CAMBER_PEERS ?? '../shared/bench')

const PEERS = {
  FreeFEM: {
    command: 'FreeFem++',
    args: ['-nw', '-ne', '-v', '0'],
    env: { FF_LOADPATH: process.env.FF_LOADPATH ?? '/usr/lib/freefem++' },
    installed: () => runs('which', ['FreeFem++']),
  },
  DOLFINx: {
    command: '/usr/bin/python3',
    args: [],
    installed: () => runs('/usr/bin/python3', ['-c', 'import dolfinx']),
  },
}

const line = (label, text) => console.log(`  ${label.padEnd(56)} ${text}`)

/** What an entry is given. Every measurement prints its own line, and has `seconds` and `cpuSeconds`. */
export class Bench {
  #folder = mkdtempSync(join(tmpdir(), 'camber-bench-'))
  #repeats
  #yardstick

  constructor(repeats) {
    this.#repeats = repeats
  }

  /** A whole process; also gives its peak `megabytes` and its `stdout`. */
  process(label, command, args, env) {
    return this.#best(
      label,
      Array.from({ length: this.#repeats }, () => measure(command, args, this.#folder, env)),
    )
  }

  /** `camber solve --json` on a project, with `files` (name: content) beside it. The `result` holds each study by name. */
  solve(label, project, files = {}, env = undefined) {
    for (const [name, content] of Object.entries({ ...files, 'model.camber': JSON.stringify(project) })) {
      writeFileSync(join(this.#folder, name), content)
    }
    const run = this.process(
      label,
      process.execPath,
      [join(ROOT, 'dist/cli.js'), 'solve', 'model.camber', '--json'],
      env,
    )
    return { ...run, result: JSON.parse(run.stdout).studies }
  }

  /** Times `work(library)` in this process, on one thread and warmed up, for what is too quick to show beside a start. */
  async time(label, work) {
    const library = await import(new URL('../../dist/index.js', import.meta.url))
    await work(library)
    const tries = []
    while (tries.length < this.#repeats) {
      const [began, cpu] = [performance.now(), process.cpuUsage()]
      const result = await work(library)
      const { user, system } = process.cpuUsage(cpu)
      tries.push({ seconds: (performance.now() - began) / 1000, cpuSeconds: (user + system) / 1e6, result })
    }
    return this.#best(label, tries)
  }

  /** The run of the poisson model, made once, against which other times can be given on any machine. */
  yardstick() {
    if (!this.#yardstick) {
      const run = this.solve('Camber, poisson', poisson(500))
      this.check('u at the centre', run.result.s.outputs.u, POISSON_CENTRE, 1e-8)
      this.#yardstick = run
    }
    return this.#yardstick
  }

  /** Runs a peer's script, and gives the `numbers` on the last line that it printed. Undefined if either is missing. */
  peer(name, script) {
    const { command, args, env, installed } = PEERS[name]
    const path = join(PEER_SCRIPTS, script)
    if (!existsSync(path) || !installed()) return void line(name, `skipped: it or ${script} is not here`)
    // DOLFINx compiles its forms on their first run.
    if (name === 'DOLFINx') measure(command, [...args, path], this.#folder, env)
    const run = this.process(name, command, [...args, path], env)
    const last = run.stdout.trim().split('\n').at(-1)
    return { ...run, numbers: last.match(/-?[\d.]+(e[-+]?\d+)?/g).map(Number) }
  }

  /** Throws unless a number, or a complex [re, im], is right to a relative tolerance. */
  check(label, actual, expected, tolerance) {
    const [found, wanted] = [[actual].flat(), [expected].flat()]
    const error = Math.hypot(...wanted.map((value, i) => found[i] - value)) / Math.hypot(...wanted)
    if (!(error <= tolerance))
      throw new Error(`${label} is ${JSON.stringify(actual)}, not ${expected} within ${tolerance}.`)
    line(label, `right to ${error.toExponential(0)}`)
  }

  /** Prints a figure, with its target if it has one. */
  ratio(label, value, { atLeast, atMost } = {}) {
    if (Number.isNaN(value)) return line(label, 'not measured')
    const verdict = value < atLeast || value > atMost ? 'MISSED' : 'met'
    const target = atLeast !== undefined ? `at least ${atLeast}` : atMost !== undefined && `at most ${atMost}`
    line(label, `${value.toFixed(2)}${target ? `  (${target}: ${verdict})` : ''}`)
  }

  close() {
    rmSync(this.#folder, { recursive: true, force: true })
  }

  #best(label, tries) {
    const best = tries.reduce((a, b) => (b.seconds < a.seconds ? b : a))
    const cpu = best.cpuSeconds >= 0 ? `, ${best.cpuSeconds.toFixed(2)} s of processor` : ''
    line(label, `${best.seconds.toPrecision(3)} s${cpu}${best.megabytes ? `, ${best.megabytes.toFixed(0)} MB` : ''}`)
    return best
  }
}
