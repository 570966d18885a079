export const title =
  'acms beside a direct solve of its fine mesh, for 1 and for 100 load cases; and on two cores beside one'

const [CELLS, SUBMESH] = [8, 32]
const SIDES = ['r.left', 'r.right', 'r.bottom', 'r.top']
const OSCILLATING = '1/(1.2 + cos(32*pi*x*(1 - x)*y*(1 - y)))'
/** The same in every coarse cell, so that the cells share their modes. */
const PERIODIC = `1/(1.2 + cos(${4 * CELLS}*pi*x)*cos(${4 * CELLS}*pi*y))`

/** Each case is a spread source and a point source in a place of its own. */
function project(conductivity, method, divisions, cases) {
  const names = Array.from({ length: cases }, (_, i) => `c${i}`)
  const spots = names.map((name, i) => ({
    type: 'point-source',
    at: [0.05 + 0.1 * (i % 10), 0.05 + 0.1 * Math.floor(i / 10)],
    perDepth: 1,
    case: name,
  }))
  return {
    camber: 1,
    geometry: { regions: { r: { type: 'rectangle', min: [0, 0], max: [1, 1] } } },
    materials: { m: { conductivity } },
    physics: {
      type: 'transport',
      parts: [{ on: 'r', material: 'm', method }],
      conditions: [
        { type: 'fixed', on: SIDES, value: 0 },
        { type: 'source', on: 'r', value: '64*pi*(x*(1 - x) + y*(1 - y))' },
        ...spots,
      ],
    },
    mesh: { cells: 'quad', local: [{ on: 'r', divisions: [divisions, divisions] }] },
    studies: {
      s: { type: 'envelope', combinations: Object.fromEntries(names.map((name) => [name, { default: 1, [name]: 1 }])) },
    },
    outputs: { u: { quantity: 'u', at: [0.5, 0.5] } },
  }
}

export function run(bench) {
  for (const [name, conductivity, cases] of [
    ['unlike cells, 1 case', OSCILLATING, 1],
    ['unlike cells, 100 cases', OSCILLATING, 100],
    ['alike cells, 100 cases', PERIODIC, 100],
  ]) {
    const fine = bench.solve(
      `${name}, direct`,
      project(conductivity, { type: 'lagrange', order: 1 }, CELLS * SUBMESH, cases),
    )
    const coarse = bench.solve(`${name}, acms`, project(conductivity, { type: 'acms', submesh: SUBMESH }, CELLS, cases))
    bench.check('u at the centre', coarse.result.s.outputs.u.at(-1), fine.result.s.outputs.u.at(-1), 0.02)
    bench.ratio('unknowns, direct / acms', fine.result.s.unknowns / coarse.result.s.unknowns)
    bench.ratio('time, acms / direct', coarse.seconds / fine.seconds)
  }
  const large = project(OSCILLATING, { type: 'acms', submesh: SUBMESH }, 2 * CELLS, 1)
  const [one, two] = [1, 2].map((cores) =>
    bench.solve(`${4 * CELLS ** 2} unlike cells, ${cores} core(s)`, large, {}, { CAMBER_THREADS: String(cores) }),
  )
  bench.check('u at the centre', two.result.s.outputs.u, one.result.s.outputs.u, 0)
  bench.ratio('speed, two cores / one', one.seconds / two.seconds)
}
