export const title = 'unknowns and time to 1% error round a rigid cylinder at ka = 20'

const K = 20
const TARGET = 0.01
const FINER = 2 ** -0.25
const MOST_UNKNOWNS = 100_000
const PLACES = Array.from({ length: 12 }, (_, i) => [1.2 + 0.05 * i, 0.55 * i])

/** Each with the size that its search starts from. */
const METHODS = [
  ['lagrange, order 4', { type: 'lagrange', order: 4 }, 0.35],
  ['lagrange, order 2', { type: 'lagrange', order: 2 }, 0.09],
  ['boundary-element', { type: 'boundary-element' }, 0.1],
  ['plain least squares', { type: 'wave-tracking', tracking: false }, 1],
  ['wave-tracking', { type: 'wave-tracking' }, 1],
]

const cylinder = (method, size) => ({
  camber: 1,
  geometry: {
    regions: {
      air: { type: 'disc', center: [0, 0], radius: 2 },
      body: { type: 'disc', center: [0, 0], radius: 1, void: true },
    },
  },
  materials: { air: { density: 1, soundSpeed: 1 } },
  physics: {
    type: 'acoustics',
    parts: [{ on: 'air', material: 'air', method }],
    conditions: [
      { type: 'incident', direction: [1, 0] },
      { type: 'open', on: 'air.rim' },
    ],
  },
  mesh: { size },
  studies: { s: { type: 'harmonic', frequencies: [K / (2 * Math.PI)] } },
  outputs: Object.fromEntries(
    PLACES.map(([r, angle], i) => [`p${i}`, { quantity: 'p', at: [r * Math.cos(angle), r * Math.sin(angle)] }]),
  ),
})

const valuesOf = ({ s }) => Object.values(s.outputs).flat(2)

export async function run(bench) {
  const { solve } = await import('../../../dist/index.js')
  const exact = valuesOf(await solve(cylinder({ type: 'boundary-element' }, 0.008)))
  const errorOf = (result) => Math.hypot(...valuesOf(result).map((value, i) => value - exact[i])) / Math.hypot(...exact)
  let standard
  for (const [label, method, coarsest] of METHODS) {
    let size = coarsest
    let result = await solve(cylinder(method, size))
    while (errorOf(result) > TARGET && result.s.unknowns < MOST_UNKNOWNS)
      result = await solve(cylinder(method, (size *= FINER)))
    const timed = await bench.time(`${label}, ${result.s.unknowns} unknowns`, (library) =>
      library.solve(cylinder(method, size)),
    )
    bench.check('p at twelve places', valuesOf(timed.result), exact, TARGET)
    if (standard) bench.ratio('its time / that of order 4', timed.cpuSeconds / standard.cpuSeconds)
    standard ??= timed
  }
}
