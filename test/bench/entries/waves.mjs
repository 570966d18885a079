import { Session } from 'node:inspector/promises'

export const title = 'explicit waves on a 400 × 400 grid, what a step allocates, ten positions of a defect, and memory'

/** A cell has three values of the pressure and four of the flux, and a step reads and writes each once. */
const BYTES_PER_UPDATE = 2 * 7 * 8

function model({ method, size, cells, regions = {}, curves = {}, duration, step, at, sources = [] }) {
  return {
    camber: 1,
    geometry: { regions: { box: { type: 'rectangle', min: [0, 0], max: [10, 10] }, ...regions }, curves },
    materials: { fluid: { density: 1, soundSpeed: 1 } },
    physics: {
      type: 'acoustics',
      parts: [{ on: 'box', material: 'fluid', method }],
      conditions: [{ type: 'initial', value: 'exp(-((x - 3)^2 + (y - 5)^2)/0.5)' }, ...sources],
    },
    mesh: { size, cells },
    studies: { s: { type: 'transient', duration, step } },
    outputs: { p: { quantity: 'p', at }, centre: { quantity: 'p', at: [3, 5] } },
  }
}

/** In bytes a second: the better of a copy and a triad over arrays far larger than the caches. */
async function bandwidth(bench) {
  const length = 2 ** 24
  const [a, b, c] = [1, 2, 3].map((value) => new Float64Array(length).fill(value))
  const passes = 8
  const copy = await bench.time('copying 128 MB, 8 times', () => {
    for (let pass = 0; pass < passes; pass++) a.set(b)
  })
  const triad = await bench.time('a = b + 3c on 128 MB each, 8 times', () => {
    for (let pass = 0; pass < passes; pass++) for (let i = 0; i < length; i++) a[i] = b[i] + 3 * c[i]
  })
  return 8 * length * passes * Math.max(2 / copy.cpuSeconds, 3 / triad.cpuSeconds)
}

async function updates(bench) {
  const step = 0.0175
  const curves = { crack: { type: 'line', from: [5, 1], to: [9, 5] } }
  const run = (steps) =>
    bench.time(`400 × 400 cells with a crack, ${steps} steps`, async ({ solve }) => {
      const project = model({
        method: { type: 'fictitious-domain' },
        size: 0.025,
        curves,
        duration: steps * step,
        step,
        at: [7, 7],
      })
      return (await solve(project)).s
    })
  const [short, long] = [await run(120), await run(4120)]
  // At the centre of a Gaussian of width w, p = 1 − 2z·D(z) with z = t/w and D Dawson's integral; here t = 1.05.
  bench.check('p at the centre of the pulse', long.result.outputs.centre[60], -0.284581, 5e-3)
  const rate = (400 * 400 * 4000) / (long.cpuSeconds - short.cpuSeconds)
  const bound = (await bandwidth(bench)) / BYTES_PER_UPDATE
  bench.ratio('million cell updates a second', rate / 1e6)
  bench.ratio('million that the memory bandwidth allows', bound / 1e6)
  bench.ratio('updates / bound', rate / bound, { atLeast: 0.33 })
}

/** The bytes that the time loop of a solve allocates, by V8's sampling of the heap, collected objects included. */
async function allocated(solve, project) {
  const session = new Session()
  session.connect()
  const everything = { includeObjectsCollectedByMajorGC: true, includeObjectsCollectedByMinorGC: true }
  await session.post('HeapProfiler.startSampling', { samplingInterval: 1024, ...everything })
  await solve(project)
  const { profile } = await session.post('HeapProfiler.stopSampling')
  session.disconnect()
  const within = ({ callFrame, selfSize, children }, inLoop) => {
    const counts = inLoop || callFrame.functionName === 'recordHistory'
    return children.reduce((sum, child) => sum + within(child, counts), counts ? selfSize : 0)
  }
  const bytes = within(profile.head, false)
  if (bytes === 0) throw new Error('The profile does not show the time loop.')
  return bytes
}

/** The difference of two runs leaves out the set-up. What remains of a byte or two is the engine's warming up. */
async function allocations(bench) {
  const { solve } = await import('../../../dist/index.js')
  const curves = { crack: { type: 'line', from: [5, 1], to: [9, 5] } }
  const source = { type: 'point-source', at: [2, 2], perDepth: 1, history: 'ricker(t, 1, 1)' }
  for (const [label, settings, atMost] of [
    ['the grid', { method: { type: 'fictitious-domain' }, size: 0.5, curves }, 8],
    ['lagrange', { method: { type: 'lagrange' }, size: 2, cells: 'quad' }, 8],
    ['the grid, with a formula of t', { method: { type: 'fictitious-domain' }, size: 0.5, sources: [source] }],
  ]) {
    const run = (steps) => allocated(solve, model({ ...settings, duration: 0.1 * steps, step: 0.1, at: [7, 7] }))
    await run(1e5)
    const [short, long] = [await run(1e5), await run(5e5)]
    bench.ratio(`bytes allocated in a step of ${label}`, Math.max(0, long - short) / 4e5, { atMost })
  }
}

/** `step` is that of the mesh that fits the hole: like the patch’s, four fifths of its stable limit. */
async function positions(bench, radius, step, rivals) {
  const sweep = (label, settings) =>
    bench.time(`ten positions of a hole of radius ${radius}, ${label}`, async ({ solve }) => {
      const peaks = []
      for (let k = 0; k < 10; k++) {
        const regions = { hole: { type: 'disc', center: [5 + 0.13 * k, 4.4 + 0.11 * k], radius, void: true } }
        const { s } = await solve(model({ ...settings, regions, duration: 6, at: [8, 5] }))
        peaks.push(Math.max(...s.outputs.p))
      }
      return peaks
    })
  const remeshed = await sweep('remeshing', { method: { type: 'lagrange' }, cells: 'quad', size: 0.2, step })
  for (const settings of rivals) {
    const { type } = settings.method
    const run = await sweep(type, settings)
    bench.check('the ten peaks behind the hole', run.result, remeshed.result, 0.02)
    bench.ratio(`time of remeshing / time of ${type}`, remeshed.cpuSeconds / run.cpuSeconds)
  }
}

function memory(bench) {
  for (const [method, size, step] of [
    [{ type: 'fictitious-domain' }, 0.1, 0.05],
    [{ type: 'lagrange' }, 0.25, 0.05],
  ]) {
    const run = (steps) =>
      bench.solve(
        `${method.type}, ${steps} steps`,
        model({ method, size, cells: 'quad', duration: steps * step, step, at: [7, 7] }),
      )
    const [short, long] = [run(1000), run(10000)]
    bench.check(
      'energy is not made',
      Math.max(1, long.result.s.energy.values.at(-1) / long.result.s.energy.values[0]),
      1,
      1e-9,
    )
    bench.ratio('peak memory with ten times the steps', long.megabytes / short.megabytes, { atMost: 1.15 })
  }
}

export async function run(bench) {
  await updates(bench)
  await allocations(bench)
  const patch = { method: { type: 'arlequin' }, size: 0.2, step: 0.03 }
  await positions(bench, 0.3, 0.0225, [patch, { method: { type: 'fictitious-domain' }, size: 0.06, step: 0.04 }])
  await positions(bench, 0.03, 0.0027, [patch])
  memory(bench)
}
