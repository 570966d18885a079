import { expect, test } from 'vitest'
import { FACES, SIDES, at, box, grid, heat, line, rectangle, ring } from '../../../support/fields'
import { solve } from '../../../support/solve'
import { observedRate } from '../../../support/verify'

/** The root-mean-square error at points that are scattered evenly by the plastic number's sequence. */
async function errorOf(project, place, exact) {
  const points = Array.from({ length: 150 }, (_, i) =>
    place([0.81917, 0.67104, 0.5497].map((step) => ((i + 0.5) * step) % 1)),
  )
  const outputs = Object.fromEntries(points.map((point, i) => [`u${i}`, at('u', ...point)]))
  const result = await solve({ ...project, outputs })
  const errors = points.map((point, i) => result.outputs[`u${i}`] - exact(...point))
  return { error: Math.hypot(...errors), size: Object.values(result.mesh.cells).reduce((sum, count) => sum + count) }
}

async function rateOf(runs, dimension) {
  const done = await Promise.all(runs)
  return observedRate(
    done.map(({ size }) => size ** (-1 / dimension)),
    done.map(({ error }) => error),
  )
}

const wave = (on) => [
  { type: 'fixed', on, value: 'sin(4*x + 2*y + z)' },
  { type: 'source', on: 'r', value: `${{ 2: 16, 4: 20, 6: 21 }[on.length]}*sin(4*x + 2*y + z)` },
]
const exactWave = (x, y, z = 0) => Math.sin(4 * x + 2 * y + z)
const ORDERS = [1, 2, 3, 4, 5, 6, 7, 8]

test.each(ORDERS)('lines of order %i converge at their rate', async (order) => {
  const run = (n) =>
    errorOf(
      heat({ geometry: line(), mesh: grid(undefined, n), order, conditions: wave(['A', 'B']) }),
      ([x]) => [x, 0],
      exactWave,
    )
  expect(Math.abs((await rateOf([run(3), run(6)], 1)) - order - 1)).toBeLessThan(0.35)
})

test.each(['triangle', 'quad'].flatMap((cells) => ORDERS.map((order) => [cells, order])))(
  '%s cells of order %i converge at their rate',
  async (cells, order) => {
    const run = (n) =>
      errorOf(
        heat({ geometry: rectangle(), mesh: grid(cells, n, n), order, conditions: wave(SIDES) }),
        ([x, y]) => [x, y],
        exactWave,
      )
    expect(Math.abs((await rateOf([run(3), run(6)], 2)) - order - 1)).toBeLessThan(0.4)
  },
)

test.each(['tet', 'hex'].flatMap((cells) => [1, 2, 3, 4, 5].map((order) => [cells, order])))(
  '%s cells of order %i converge at their rate',
  async (cells, order) => {
    const run = (n) =>
      errorOf(
        heat({ geometry: box(), mesh: grid(cells, n, n, n), order, conditions: wave(FACES) }),
        (point) => point,
        exactWave,
      )
    expect(await rateOf((order < 3 ? [3, 6] : [2, 3]).map(run), 3)).toBeGreaterThan(order + 0.5)
  },
)

test.each(['triangle', 'quad'])('on a ring of %s cells every two orders gain a factor of 20', async (cells) => {
  // The values on the rims are constant, so that a wrong shape would show.
  const conditions = [
    { type: 'fixed', on: 'hole.rim', value: 0 },
    { type: 'fixed', on: 'r.rim', value: 1 },
  ]
  const place = ([a, b]) => [Math.cos, Math.sin].map((f) => (1.02 + 0.9 * a) * f(2 * Math.PI * b))
  const run = (order) =>
    errorOf(heat({ geometry: ring(1, 2), mesh: { cells, size: 0.6 }, order, conditions }), place, (x, y) =>
      Math.log2(Math.hypot(x, y)),
    )
  const errors = (await Promise.all([2, 4, 6, 8].map(run))).map(({ error }) => error)
  for (const i of [1, 2, 3]) expect(errors[i]).toBeLessThan(errors[i - 1] / 20)
})
