import { linearAlgorithms } from '../../../algorithms/linear'
import type { LinearState } from '../../../algorithms/operators'
import { displacementOf } from '../../../continuum/free-motions'
import { requireSupported, type RigidKinematics } from '../../../continuum/loose-body'
import type { Kinematics } from '../../../continuum/solid'
import { straightened } from '../../../continuum/straighten'
import { commonOrder, highestOrder, orderKey } from '../../../continuum/field-model'
import { warnOfUncutCracks } from '../../../defects/cracks'
import { Space } from '../../../fem/space'
import { variant } from '../../../model/fields'
import type { Discretisation } from '../../discretisation'
import { elasticMeshRequest } from '../mesh-size'
import { resolveElasticity } from '../resolve'
import type { ElasticityMethod, ElasticityProblem } from '../schema'
import { ElasticOperators } from './operators'
import { elasticResults } from './results'
import { warnOfStiffCells } from './warnings'

export const lagrangeMethod: ElasticityMethod = {
  schema: variant('lagrange', 'Lagrange', 'Standard finite elements of any order, for every model.', {
    order: orderKey,
  }),
  sources: [{ authors: 'J. Lysmer, R. L. Kuhlemeyer', title: 'Finite dynamic model for infinite media', year: 1969 }],
  limits:
    'First-order cells are too stiff in bending, and low orders lock as ν nears 0.5. Stresses at sharp inner corners and under point loads grow without bound as the mesh is refined.',
  studies: ['static', 'modal', 'harmonic', 'transient'],
  meshRequest: (model, analysis, geometry) => elasticMeshRequest(model, analysis, geometry, highestOrder(model)),
  discretise: (problem) => discretise(problem) as Discretisation,
}

function rigidKinematics(kinematics: Kinematics): RigidKinematics {
  return {
    motions: kinematics === 'solid' ? [0, 1, 2, 3, 4, 5] : kinematics === 'axisymmetric' ? [1] : [0, 1, 5],
    wrenchOf: ({ at, direction }) => ({ at, force: direction }),
    componentsOf: displacementOf,
  }
}

function discretise(problem: ElasticityProblem): Discretisation<LinearState> {
  const { analysis, mesh, warn } = problem
  const order = commonOrder(problem)
  const elasticity = resolveElasticity({ ...problem, mesh: order === 1 ? straightened(mesh) : mesh }, order)
  warnOfUncutCracks(problem)
  warnOfStiffCells(problem, elasticity, order)
  const space = new Space(elasticity.domain, order, { components: elasticity.components })
  const operators = new ElasticOperators(elasticity, space, analysis.type === 'harmonic')
  const algorithms = linearAlgorithms(operators, warn)
  return {
    ...algorithms,
    ...elasticResults(problem, elasticity, space, operators.supports),
    unknowns: space.size - operators.held.length,
    static(combinations) {
      requireSupported(space, operators.supports, operators.coordinates, rigidKinematics(elasticity.kinematics))
      return algorithms.static(combinations)
    },
  }
}
