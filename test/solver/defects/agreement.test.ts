import { test } from 'vitest'
import { BUMP, GRID, LAGRANGE, PATCHES, expectAgreement, plate } from './agreement'
import { hole, output, rectangle } from './models'

test('a hole and an inclusion in a fluid', () =>
  expectAgreement(
    {
      regions: { plate, hole: hole([1.61, 1.02], 0.25), drop: rectangle([2.1, 0.81], [2.4, 1.2]) },
      parts: { drop: { density: 3, soundSpeed: 0.8 } },
      conditions: [{ type: 'initial', value: BUMP }],
      duration: 2.5,
      outputs: {
        lit: output('p', [1.2, 1]),
        behind: output('p', [2.7, 1.3]),
        flow: output('vx', [1.1, 1.5]),
        total: { quantity: 'p', over: 'plate', reduce: 'integral' },
      },
    },
    LAGRANGE,
    [...GRID, 0.04],
    [...PATCHES, 0.02],
  ))
