import { test } from 'vitest'
import { solve } from '../../support/solve'
import { verify } from '../../support/verify'
import { energyDrift, hole, output, rectangle, valueAt, waveModel } from './models'

test('a pulse meets a round hole in a patch', async () => {
  const patches = [{ holds: 'hole', margin: 0.6, size: 0.0175 }]
  const project = waveModel({
    method: { type: 'arlequin', order: 1, patches, clearance: 0.08, tieLength: 0.025, mass: 'consistent' },
    regions: { square: rectangle([-3, -3], [3, 3]), hole: hole([0.013, 0.021], 0.25) },
    conditions: [{ type: 'initial', value: 'exp(-((x + 1.5)^2 + y^2)/0.25^2)' }],
    study: { duration: 3, step: 0.005 },
    outputs: { lit: output('p', [-0.237, 0.021]), behind: output('p', [1, 0]), aside: output('p', [-0.5, 1]) },
  })
  const result = await solve({
    ...project,
    mesh: { cells: 'triangle', local: [{ on: 'square', divisions: [240, 240] }] },
  })
  const about = (quantity, source = 'Bessel series, integrated over frequency') => ({
    method: 'arlequin',
    case: 'round hole',
    quantity,
    source,
  })
  verify(about('peak on the lit side'), valueAt(result, 'lit', 1.1), 0.21081242, { rel: 0.03 })
  verify(about('trough on the lit side'), valueAt(result, 'lit', 1.5), -0.14625181, { rel: 0.03 })
  verify(about('p behind the hole'), valueAt(result, 'behind', 2.5), 0.088760434, { rel: 0.03 })
  verify(about('p beside the hole'), valueAt(result, 'aside', 1.3), 0.13066592, { rel: 0.05 })
  verify(about('drift of the energy', 'closed form'), energyDrift(result), 0, { abs: 1e-10 })
})
