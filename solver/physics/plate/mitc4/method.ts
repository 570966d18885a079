import { variant } from '../../../model/fields'
import { discretisePlate } from '../discretise'
import { plateMeshRequest, refusesCells } from '../mesh-request'
import type { PlateMethod } from '../schema'
import { Mitc4Element } from './element'

export const mitc4Method: PlateMethod = {
  schema: variant('mitc4', 'MITC4', 'Four-node elements that do not lock, for thin and thick plates.', {}),
  sources: [
    {
      authors: 'K.-J. Bathe, E. N. Dvorkin',
      title: 'A four-node plate bending element based on Mindlin/Reissner plate theory and a mixed interpolation',
      year: 1985,
    },
  ],
  limits:
    'Moments and shears are best at the centres of cells and converge as h elsewhere. A zone whose border cuts through cells makes it too stiff.',
  studies: ['static', 'modal', 'harmonic'],
  refuses: refusesCells,
  meshRequest: plateMeshRequest,
  discretise: (problem) =>
    discretisePlate(problem, (sites) => {
      if (sites.some(({ cell }) => cell.cuts.length)) {
        problem.warn(
          'The border of a zone cuts through cells, which makes "mitc4" too stiff. Use "xfem", which follows it.',
        )
      }
      return { elements: sites.map((site) => new Mitc4Element(site)), furtherNodes: [], movingEdge: () => [] }
    }),
}
