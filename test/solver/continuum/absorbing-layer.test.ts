import { expect, test } from 'vitest'
import { solve } from '../../support/solve'
import { gapBetween, output, rectangle, waveModel } from '../defects/models'

/** The pressure beside a pulse in a square, which a margin of this width surrounds. */
function heard(method, size, width, conditions) {
  const half = 1 + width
  return solve(
    waveModel({
      method,
      size,
      regions: { margin: rectangle([-half, -half], [half, half]), core: rectangle([-1, -1], [1, 1]) },
      points: { S: [0, 0] },
      conditions: [{ type: 'point-source', on: 'S', perDepth: 1, history: 'ricker(t, 1, 1)' }, ...conditions],
      study: { duration: 5.5, step: 0.02 },
      outputs: { p: output('p', [0.75, 0]) },
    }),
  )
}

test.each([
  [{ type: 'lagrange', order: 3 }, 0.25, 0.015],
  [{ type: 'fictitious-domain' }, 0.05, 0.0001],
])('a rectangular frame returns little: %o', async (method, size, most) => {
  const framed = await heard(method, size, 1, [{ type: 'layer', on: 'margin' }])
  const unbounded = await heard(method, size, 2.25, [])
  expect(gapBetween(framed, unbounded, 'p')).toBeLessThan(most)
})
