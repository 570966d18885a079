import fc from 'fast-check'
import { describe, it } from 'vitest'
import { gmsh } from '../../../support/gmsh'
import { expectFaithful, meshed } from './meshed'

describe.skipIf(!gmsh)('meshing a drawing with Gmsh', () => {
  it('gives positive cells that add up to every region and side of seeded drawings', async () => {
    const between = (low, high) => fc.noBias(fc.integer({ min: 1000 * low, max: 1000 * high })).map((n) => n / 1000)
    const disc = fc.record({
      type: fc.constant('disc'),
      center: fc.tuple(between(0, 2), between(0, 1)),
      radius: between(0.05, 0.3),
      void: fc.boolean(),
    })
    const wedge = fc.tuple(between(0, 2), between(0, 1), between(0.1, 0.6), between(-0.3, 0.3)).map(([x, y, a, b]) => ({
      type: 'polygon',
      points: [
        [x, y],
        [x + a, y + b],
        [x - b, y + a],
      ],
    }))
    const property = fc.asyncProperty(
      fc.array(fc.oneof(disc, wedge), { minLength: 1, maxLength: 3 }),
      between(0.1, 0.3),
      fc.constantFrom('triangle', 'quad'),
      async (shapes, size, cells) => {
        const regions = {
          plate: { type: 'rectangle', min: [0, 0], max: [2, 1] },
          ...Object.fromEntries(shapes.map((shape, n) => [`s${n}`, shape])),
        }
        expectFaithful(await meshed({ regions }, { size, cells }))
      },
    )
    await fc.assert(property, { seed: 11, numRuns: 100 })
  })
})
