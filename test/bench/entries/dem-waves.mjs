export const title = 'air over water at k = 60: unknowns and time to an error of 2% in the water'

const [AIR, WATER] = [
  { density: 1.29, soundSpeed: 343 },
  { density: 1000, soundSpeed: 1543.5 },
]
const OMEGA = 20580
const [ALTITUDE, AZIMUTH] = [25, 22.5].map((degrees) => (degrees * Math.PI) / 180)
const [ALONG, DOWN] = [Math.cos(ALTITUDE), Math.sin(ALTITUDE)].map((share) => (share * OMEGA) / AIR.soundSpeed)
const [KX, KY] = [ALONG * Math.cos(AZIMUTH), ALONG * Math.sin(AZIMUTH)]
const DECAY = Math.sqrt(ALONG ** 2 - (OMEGA / WATER.soundSpeed) ** 2)
const SHIFT = -Math.atan((AIR.density * DECAY) / (WATER.density * DOWN))

/** The exact pressure is profile(z)·exp(i·PHASE). */
const PHASE = `${KX}*x + ${KY}*y + (${SHIFT})`
const PROFILES = {
  air: { value: `cos(${DOWN}*z + (${SHIFT}))`, slope: `-${DOWN}*sin(${DOWN}*z + (${SHIFT}))` },
  water: { value: `${Math.cos(SHIFT)}*exp(${DECAY}*z)`, slope: `${DECAY * Math.cos(SHIFT)}*exp(${DECAY}*z)` },
}
const FACES = { xmin: [-KX, 0], xmax: [KX, 0], ymin: [-KY, 0], ymax: [KY, 0], zmin: [0, -1], zmax: [0, 1] }

/** Spread evenly through the water, and on no lattice of any mesh. */
const PROBES = Array.from({ length: 400 }, (_, i) =>
  [1, 0.25, -0.25].map((side, d) => side * ((0.5 + i / 1.2207440846 ** (d + 1)) % 1)),
)

/** An absorbing side that moves with the velocity i(∂p/∂n − ikp)/ωρ of the exact field. */
function sidesOf(name, { density, soundSpeed }, wet) {
  return Object.entries(FACES).flatMap(([face, [tangential, upward]]) => {
    if (face === wet) return []
    const a = `(${OMEGA / soundSpeed - tangential})*${PROFILES[name].value}/${OMEGA * density}`
    const b = `(${upward})*(${PROFILES[name].slope})/${OMEGA * density}`
    const value = [`${a}*cos(${PHASE}) - ${b}*sin(${PHASE})`, `${a}*sin(${PHASE}) + ${b}*cos(${PHASE})`]
    const on = `${name}.${face}`
    return [
      { type: 'absorbing', on },
      { type: 'velocity', on, value },
    ]
  })
}

function layers(method, n) {
  const box = (z) => ({ type: 'box', min: [0, 0, z], max: [1, 0.25, z + 0.25] })
  return {
    camber: 1,
    geometry: { solids: { air: box(0), water: box(-0.25) } },
    mesh: { cells: 'hex', local: [{ on: ['air', 'water'], divisions: [4 * n, n, n] }] },
    materials: { air: AIR, water: WATER },
    physics: {
      type: 'acoustics',
      parts: ['air', 'water'].map((name) => ({ on: name, material: name, method })),
      conditions: [...sidesOf('air', AIR, 'zmin'), ...sidesOf('water', WATER, 'zmax')],
    },
    studies: { s: { type: 'harmonic', frequencies: [OMEGA / (2 * Math.PI)] } },
    outputs: Object.fromEntries(PROBES.map((at, i) => [`p${i}`, { quantity: 'p', at }])),
  }
}

function errorOf({ outputs }) {
  let [error, size] = [0, 0]
  PROBES.forEach(([x, y, z], i) => {
    const [[re, im]] = outputs[`p${i}`]
    const [amplitude, phase] = [Math.cos(SHIFT) * Math.exp(DECAY * z), KX * x + KY * y + SHIFT]
    error += (re - amplitude * Math.cos(phase)) ** 2 + (im - amplitude * Math.sin(phase)) ** 2
    size += amplitude ** 2
  })
  return Math.sqrt(error / size)
}

/** Refines from `n` cubes across a layer until the error is met. */
function firstAccurate(bench, label, method, n) {
  const run = bench.solve(`${label}, ${4 * n} × ${n} × ${2 * n}`, layers(method, n))
  const error = errorOf(run.result.s)
  bench.ratio(`  ${run.result.s.unknowns} unknowns; error in %`, 100 * error)
  if (error <= 0.02) return { label, seconds: run.seconds, unknowns: run.result.s.unknowns }
  if (!(error < 0.2) || n > 12) throw new Error(`${label} does not come near the exact field.`)
  return firstAccurate(bench, label, method, n + 1)
}

export function run(bench) {
  const waves = [
    firstAccurate(bench, 'H-26-8*', { type: 'dem', element: 'H-26-8*' }, 6),
    firstAccurate(bench, 'H-56-8*', { type: 'dem', element: 'H-56-8*' }, 4),
  ]
  const polynomials = [
    firstAccurate(bench, 'order 2', { type: 'lagrange', order: 2 }, 11),
    firstAccurate(bench, 'order 4', { type: 'lagrange', order: 4 }, 4),
  ]
  for (const rival of polynomials) {
    for (const { label, seconds, unknowns } of waves) {
      bench.ratio(`unknowns, ${rival.label} / ${label}`, rival.unknowns / unknowns)
      bench.ratio(`time, ${rival.label} / ${label}`, rival.seconds / seconds)
    }
  }
}
