import { expect, test } from 'vitest'
import { solve } from '../../support/solve'
import { verify } from '../../support/verify'
import { BUMP, GRID, LAGRANGE, PATCHES, expectAgreement, plate } from './agreement'
import { FLUID, SOLID, gapBetween, hole, line, output, rectangle, waveModel } from './models'

const RICKER = 'ricker(t, 0.8, 1.3)'

/** It vanishes before the free sides. A tail that strained them would send out a jump in stress, which no mesh follows. */
const CLEAR_BUMP = 'max(0, 1 - ((x - 0.65)^2 + (y - 1.1)^2)/0.42)^4'

test('a hole in a solid', () =>
  expectAgreement(
    {
      material: SOLID,
      regions: { plate, hole: hole([1.61, 1.02], 0.25) },
      conditions: [{ type: 'initial', ux: CLEAR_BUMP, vy: `3*${CLEAR_BUMP}` }],
      duration: 1,
      outputs: {
        ux: output('ux', [1.1, 0.8]),
        uy: output('uy', [2, 1.6]),
        before: output('sxx', [1.1, 0.8]),
        beside: output('sxx', [1.6, 1.45]),
        beyond: output('sxx', [2, 1.6]),
      },
    },
    [LAGRANGE[0], 0.1],
    [GRID[0], 0.007, 0.04],
    [{ type: 'arlequin', order: 3 }, 0.11, 0.02],
  ))

test.each([
  [
    'a point source and yielding sides',
    [
      { type: 'point-source', on: 'S', perDepth: 1, history: RICKER },
      { type: 'absorbing', on: 'plate.left' },
      { type: 'impedance', on: 'plate.top', value: 6 },
    ],
  ],
  [
    'a wall and a soft side',
    [
      { type: 'velocity', on: 'plate.left', value: 's^2', history: RICKER },
      { type: 'pressure', on: 'plate.top', value: 0 },
    ],
  ],
  [
    'a held pressure and a spread source',
    [
      { type: 'pressure', on: 'plate.bottom', value: `sin(x)*${RICKER}` },
      { type: 'source', on: 'plate', value: 'x*y', history: RICKER },
    ],
  ],
  [
    'an incident wave',
    [
      { type: 'incident', direction: [2, 1], history: RICKER },
      { type: 'absorbing', on: ['plate.left', 'plate.right', 'plate.top', 'plate.bottom'] },
    ],
  ],
])('in a fluid: %s', (_, conditions) =>
  expectAgreement(
    {
      material: { ...FLUID, density: 2 },
      regions: { plate, hole: hole([1.8, 1], 0.2) },
      points: { S: [0.51, 0.77] },
      conditions,
      duration: 3.2,
      outputs: { inside: output('p', [1.2, 1.4]), wall: output('p', [0, 1.5]) },
    },
    LAGRANGE,
    [...GRID, 0.04],
    [...PATCHES, 0.02],
  ),
)

const QUICK = 'ricker(t, 1.3, 0.8)'

test.each([
  [
    'a point load and dashpots',
    SOLID,
    [
      { type: 'line-load', on: 'S', qx: 1, qy: -2, history: QUICK },
      { type: 'absorbing', on: ['plate.left', 'plate.bottom'] },
    ],
  ],
  [
    'tractions, a clamp and rollers',
    SOLID,
    [
      { type: 'traction', on: 'plate.top', tx: 'sin(pi*s)^2', history: QUICK },
      { type: 'pressure', on: 'plate.top', value: 'x', history: QUICK },
      { type: 'support', on: 'plate.bottom', ux: 0, uy: 0 },
      { type: 'symmetry', on: 'plate.left' },
    ],
  ],
  [
    'a driven side and a body force',
    { ...SOLID, density: '1 + x/3' },
    [
      { type: 'support', on: 'plate.left', un: 'y', history: QUICK },
      { type: 'body-force', by: '20*x', history: QUICK },
    ],
  ],
])('in a solid: %s', (_, material, conditions) =>
  expectAgreement(
    {
      material,
      regions: { plate },
      points: { S: [0.51, 0.77] },
      conditions,
      duration: 1.7,
      outputs: { inside: output('ux', [1.2, 1.4]), surface: output('uy', [1.5, 2]), shear: output('sxy', [1.6, 0.7]) },
    },
    [LAGRANGE[0], 0.12],
    [GRID[0], 0.015, 0.03],
  ),
)

test('a slanted crack in a fluid is the same on the grid and in a patch', () =>
  expectAgreement(
    {
      regions: { plate },
      curves: { crack: line([1.9, 1.3], [1.4, 0.7]) },
      conditions: [{ type: 'initial', value: BUMP }],
      duration: 2.2,
      outputs: {
        behind: output('p', [2.2, 0.9]),
        jump: output('jump', [1.65, 1]),
        whole: { quantity: 'jump', over: 'crack', reduce: 'integral' },
      },
    },
    // The tips make the default patch 1.5% wrong, so the reference is a finer one.
    [{ type: 'arlequin', patches: [{ holds: 'crack', size: 0.0125 }] }, 0.11],
    [{ ...GRID[0], element: 'linear' }, 0.015, 0.04],
    [GRID[0], 0.0075, 0.025],
    [...PATCHES, 0.02],
  ))

/** The opening and the sliding in the middle of a crack at 45°, at the end of a slow pull on a square plate. */
async function pulled(method, size, step, half, duration) {
  const history = `t/${duration} - sin(2*pi*t/${duration})/(2*pi)`
  const { outputs } = await solve(
    waveModel({
      method,
      size,
      material: SOLID,
      regions: { plate: rectangle([-half, -half], [half, half]) },
      curves: { crack: line([-0.3, -0.3], [0.3, 0.3]) },
      conditions: [{ type: 'pressure', on: ['plate.top', 'plate.bottom'], value: -1, history }],
      study: { duration, step },
      outputs: { opening: output('opening', [0, 0]), sliding: output('sliding', [0, 0]) },
    }),
  )
  return { opening: outputs.opening.at(-1), sliding: outputs.sliding.at(-1) }
}

const FINE_PATCH = { type: 'arlequin', patches: [{ holds: 'crack', size: 0.05 }] }

test('a crack in a patch opens and slides as Griffith’s does', async () => {
  const exact = (2 * 0.3 * Math.SQRT2 * (1 - SOLID.nu ** 2)) / SOLID.E
  for (const [quantity, value] of Object.entries(await pulled(FINE_PATCH, 0.3, 0.015, 4, 25))) {
    const about = {
      method: 'arlequin',
      case: 'crack at 45° under tension',
      quantity,
      source: 'closed form, infinite plate',
    }
    verify(about, value, exact, { rel: 0.02 })
  }
})

test('a crack on the grid converges at first order, and is too soft by as much as its warning says', async () => {
  const reference = await pulled(FINE_PATCH, 0.14, 0.008, 1.2, 7)
  const [coarse, fine] = [await pulled(GRID[0], 0.03, 0.0096, 1.2, 7), await pulled(GRID[0], 0.015, 0.0048, 1.2, 7)]
  const cells = (0.6 * Math.SQRT2) / 0.015
  const errors = (quantity) => [coarse, fine].map((found) => found[quantity] / reference[quantity] - 1)
  expect(errors('opening')[1]).toBeCloseTo(0.8 / cells, 1.5)
  expect(errors('sliding')[1]).toBeCloseTo(6.5 / cells, 1.5)
  expect(Math.log2(errors('sliding')[0] / errors('sliding')[1])).toBeGreaterThan(0.8)
})

test('a hole under a slow pull converges to that of lagrange, and stays there', async () => {
  const held = (method, size, step) =>
    solve(
      waveModel({
        method,
        size,
        material: SOLID,
        regions: { plate: rectangle([-1.2, -1.2], [1.2, 1.2]), hole: hole([0.007, 0.003], 0.42) },
        conditions: [
          {
            type: 'pressure',
            on: ['plate.top', 'plate.bottom'],
            value: -1,
            history: 't < 7 ? t/7 - sin(2*pi*t/7)/(2*pi) : 1',
          },
        ],
        study: { duration: 21, step },
        outputs: { uy: output('uy', [0, 0.6]) },
      }),
    )
  const reference = await held(LAGRANGE[0], 0.2, 0.003)
  const [coarse, fine] = [await held(GRID[0], 0.06, 0.019), await held(GRID[0], 0.03, 0.0095)]
  expect(gapBetween(fine, reference, 'uy')).toBeLessThan(0.05)
  expect(gapBetween(fine, reference, 'uy') / gapBetween(coarse, reference, 'uy')).toBeLessThan(0.65)
})
