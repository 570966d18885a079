export const title = 'unknowns and time to 1% error on a boundary layer at Péclet 1000: dem and SUPG'

const PECLET = 1000
const ROOT = Math.hypot(PECLET, 2 * Math.PI)
const [SLOW, FAST] = [(PECLET - ROOT) / 2, (PECLET + ROOT) / 2]

/** Neither solution lies in the space of either method. The first is that of Eriksson and Johnson. */
const LAYER = {
  exact: (x, y) => Math.sin(Math.PI * y) * (Math.exp(SLOW * x) - Math.exp(SLOW + FAST * (x - 1))),
  conditions: [
    { type: 'fixed', on: ['r.right', 'r.bottom', 'r.top'], value: 0 },
    { type: 'fixed', on: 'r.left', value: 'sin(pi*y)' },
  ],
}
const SMOOTH = {
  exact: (x, y) => Math.sin(4 * x + 3 * y),
  conditions: [
    { type: 'fixed', on: ['r.left', 'r.right', 'r.bottom', 'r.top'], value: 'sin(4*x + 3*y)' },
    { type: 'source', on: 'r', value: `25*sin(4*x + 3*y) + ${4 * PECLET}*cos(4*x + 3*y)` },
  ],
}

/** Midpoints and weights for the L² norm: steps that grow away from x = 1, and even ones in y. */
const DISTANCES = Array.from({ length: 81 }, (_, i) => Math.expm1((i / 80) * Math.log(1 + 4 * PECLET)) / (4 * PECLET))
const POINTS = DISTANCES.slice(1).flatMap((far, i) =>
  Array.from({ length: 13 }, (_, j) => [1 - (far + DISTANCES[i]) / 2, (j + 0.5) / 13, far - DISTANCES[i]]),
)

const project = ({ conditions }, method, mesh, points) => ({
  camber: 1,
  geometry: { regions: { r: { type: 'rectangle', min: [0, 0], max: [1, 1] } } },
  materials: { m: { conductivity: 1 } },
  physics: { type: 'transport', parts: [{ on: 'r', material: 'm', velocity: [PECLET, 0], method }], conditions },
  mesh: { mesher: 'built-in', ...mesh },
  studies: { s: { type: 'static' } },
  outputs: Object.fromEntries(points.map(([x, y], i) => [`p${i}`, { quantity: 'u', at: [x, y] }])),
})

const grid = (nx, ny = nx) => ({ cells: 'quad', local: [{ on: 'r', divisions: [nx, ny] }] })

/** Times the first of the meshes on which the error is 1% or less. */
async function toOnePercent(bench, label, problem, method, meshes) {
  const { solve } = await import('../../../dist/index.js')
  const norm = (field) => Math.sqrt(POINTS.reduce((sum, [x, y, weight], i) => sum + weight * field(x, y, i) ** 2, 0))
  for (const mesh of meshes) {
    const { outputs, unknowns } = (await solve(project(problem, method, mesh, POINTS))).s
    const error = norm((x, y, i) => outputs[`p${i}`] - problem.exact(x, y)) / norm(problem.exact)
    if (error > 0.01) continue
    const timed = await bench.time(`${label}, ${unknowns} unknowns`, () =>
      solve(project(problem, method, mesh, [[0.5, 0.5]])),
    )
    bench.ratio('  its error, in per cent', 100 * error, { atMost: 1 })
    return { ...timed, unknowns }
  }
  throw new Error(`${label} does not reach 1%.`)
}

function compare(bench, label, rival, dem) {
  bench.ratio(`${label}: unknowns / those of dem`, rival.unknowns / dem.unknowns)
  bench.ratio(`${label}: time / that of dem`, rival.seconds / dem.seconds)
}

export async function run(bench) {
  const [dem, supg] = [{ type: 'dem' }, { type: 'lagrange', order: 2 }]
  const squares = [2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32].map((n) => grid(n))
  const strips = [100, 150, 200, 250, 300, 400, 500].map((n) => grid(n, 4))
  const graded = [8, 6, 4, 3, 2, 1].map((size) => ({
    size: 0.2,
    grading: 2,
    local: [{ on: 'r.right', size: size / PECLET }],
  }))
  const enriched = await toOnePercent(bench, 'layer, dem on squares', LAYER, dem, squares)
  const along = await toOnePercent(bench, 'layer, SUPG on thin strips', LAYER, supg, strips)
  const near = await toOnePercent(bench, 'layer, SUPG refined at the wall', LAYER, supg, graded)
  compare(bench, 'SUPG on thin strips', along, enriched)
  compare(bench, 'SUPG refined at the wall', near, enriched)
  const smooth = await toOnePercent(bench, 'no layer, dem', SMOOTH, dem, squares)
  compare(bench, 'no layer, SUPG', await toOnePercent(bench, 'no layer, SUPG', SMOOTH, supg, squares), smooth)
}
