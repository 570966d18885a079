export const title = 'wave-enriched ducts and beams beside Lagrange cells, and the memory of a long transient'

const TARGET = 1e-3
const MOST_CELLS = 20_000

const line = (length) => ({
  points: { A: [0, 0], B: [length, 0] },
  curves: { rod: { type: 'line', from: 'A', to: 'B' } },
})

function rod(type, length, material, section, method, divisions, conditions, study, outputs) {
  return {
    camber: 1,
    geometry: line(length),
    materials: { m: material },
    sections: { s: section },
    physics: { type, parts: [{ on: 'rod', material: 'm', section: 's', method }], conditions },
    mesh: { local: [{ on: 'rod', divisions }] },
    studies: { s: study },
    outputs,
  }
}

const atOmega = (omega) => ({ type: 'harmonic', frequencies: [omega / (2 * Math.PI)] })

/** Its pressure is 3 sin kx/(sin 10k·(1 + 0.2x)). */
function cone(method, divisions, study) {
  const held = [0, 1].map((value) => ({ type: 'pressure', on: 'AB'[value], value }))
  const section = { shape: 'circle', diameter: '1 + 0.2*x' }
  const outputs = { answer: { quantity: 'p', at: [4.3, 0] } }
  return rod('acoustics', 10, { density: 1, soundSpeed: 1 }, section, method, divisions, held, study, outputs)
}

const conePressure = (k) => [(3 * Math.sin(4.3 * k)) / (Math.sin(10 * k) * 1.86), 0]

function cantilever(method, divisions) {
  const profile = 'exp(log(1/8) * x/10)'
  const section = { shape: 'general', A: profile, I: profile, shearFactor: 1 }
  const conditions = [
    { type: 'support', on: 'A', ux: 0, uy: 0, rz: 0 },
    { type: 'force', on: 'B', fy: 1 },
  ]
  const outputs = { answer: { quantity: 'uy', at: 'B' } }
  return rod('frame', 10, { E: 2.5, G: 1, density: 1 }, section, method, divisions, conditions, atOmega(30), outputs)
}

function pianoString(duration) {
  const conditions = [
    { type: 'support', on: ['A', 'B'], ux: 0, uy: 0 },
    { type: 'prestress', tension: 1328 },
    { type: 'force', at: [0.127, 0], fy: 'exp(-((t - 3e-4)/5e-5)^2)' },
  ]
  const material = { E: 2.02e11, G: 1e10, density: 44290 }
  const section = { shape: 'general', A: 1.31e-6, I: 1.78e-13, shearFactor: 0.95 }
  const study = { type: 'transient', duration, step: 5e-6, scheme: 'two-theta' }
  const outputs = { u: { quantity: 'uy', at: [1.885, 0] } }
  return rod('frame', 1.945, material, section, { type: 'lagrange', order: 4 }, 300, conditions, study, outputs)
}

/** Times the coarsest mesh that meets the target together with the next finer one, so that no lucky hit counts. */
async function timeToTarget(bench, label, project, exact) {
  const { solve } = await import('../../../dist/index.js')
  let passed
  for (let divisions = 1; divisions < MOST_CELLS; divisions = Math.ceil(1.3 * divisions)) {
    const [re, im] = (await solve(project(divisions))).s.outputs.answer[0]
    const meets = Math.hypot(re - exact[0], im - exact[1]) < TARGET * Math.hypot(...exact)
    if (meets && passed) break
    passed = meets ? divisions : undefined
  }
  const run = await bench.time(`${label}, ${passed} cells`, (library) => library.solve(project(passed)))
  bench.check('its answer', run.result.s.outputs.answer[0], exact, TARGET)
  return run.seconds
}

async function besideLagrange(bench, name, project, exact, orders) {
  const time = (label, method) => timeToTarget(bench, `${name}, ${label}`, (cells) => project(method, cells), exact)
  const enriched = await time('enriched', { type: 'enriched' })
  for (const order of orders) {
    const lagrange = await time(`order ${order}`, { type: 'lagrange', order })
    bench.ratio(`time for 0.1%, order ${order} / enriched`, lagrange / enriched)
  }
}

export async function run(bench) {
  const horn = cone({ type: 'enriched' }, 20, {
    type: 'harmonic',
    frequencies: { from: 0.001237, to: 2.0131, count: 2000 },
  })
  const warm = await bench.time('horn, 2000 frequencies, the study alone', (library) => library.solve(horn))
  const whole = bench.solve('horn, 2000 frequencies, the whole process', horn)
  bench.check(
    'pressure at the last frequency',
    whole.result.s.outputs.answer.at(-1),
    conePressure(4.0262 * Math.PI),
    1e-4,
  )
  const poisson = bench.yardstick().seconds
  bench.ratio('the study alone / poisson', warm.seconds / poisson, { atMost: 0.1 })
  bench.ratio('the whole process / poisson', whole.seconds / poisson, { atMost: 0.1 })

  await besideLagrange(
    bench,
    'cone, 80 waves',
    (method, cells) => cone(method, cells, atOmega(50)),
    conePressure(50),
    [2, 5],
  )
  await besideLagrange(bench, 'beam, 48 waves', cantilever, [-2.8504149969, 0], [2, 9])

  const [short, long] = [0.02, 0.2].map((duration) => bench.solve(`piano string, ${duration} s`, pianoString(duration)))
  const energies = [short, long].map(({ result }) => result.s.energy.values.at(-1))
  bench.check('energy at the end of both runs', energies[1], energies[0], 1e-9)
  bench.ratio('peak memory, ten times the steps', long.megabytes / short.megabytes, { atMost: 1.25 })
}
