import { linearAlgorithms } from '../../../algorithms/linear'
import type { LinearState } from '../../../algorithms/operators'
import { commonOrder, highestOrder, orderKey } from '../../../continuum/field-model'
import { Space } from '../../../fem/space'
import { choice, variant } from '../../../model/fields'
import type { Discretisation } from '../../discretisation'
import { resolveTransport } from '../resolve'
import type { TransportMethod, TransportProblem } from '../schema'
import { TransportOperators } from './operators'
import { NodalResults } from './results'
import { smearingChecks } from './smearing'

const schema = variant('lagrange', 'Lagrange', 'Standard finite elements of any order, for every model.', {
  order: orderKey,
  stabilisation: choice(
    ['supg', 'none'],
    'Stabilisation',
    'Streamline upwinding (SUPG) keeps a result with a velocity from oscillating on a coarse mesh.',
  ).default('supg'),
})

export const lagrangeMethod: TransportMethod = {
  schema,
  sources: [
    {
      authors: 'A. N. Brooks, T. J. R. Hughes',
      title:
        'Streamline upwind/Petrov-Galerkin formulations for convection dominated flows with particular emphasis on the incompressible Navier-Stokes equations',
      year: 1982,
    },
  ],
  limits: 'A layer or a feature of the material that is thinner than a cell is smeared over that cell.',
  studies: ['static', 'transient'],
  meshRequest: (model) => ({ order: highestOrder(model), defaultDivisions: 32 }),
  discretise: (problem) => discretise(problem) as Discretisation,
}

function discretise(problem: TransportProblem): Discretisation<LinearState> {
  const order = commonOrder(problem)
  const transport = resolveTransport(problem, order)
  const space = new Space(transport.domain, order)
  const operators = new TransportOperators(transport, space, problem.warn)
  const results = new NodalResults(problem.model, transport, space, operators)
  return {
    ...linearAlgorithms(operators, problem.warn),
    unknowns: space.size - operators.held.length,
    probe: (output) => results.probe(output),
    sampler: () => results.sampler(),
    checks: (state) => [
      ...(state.time === undefined ? [results.imbalance(state)] : []),
      ...smearingChecks(space, operators, state),
    ],
  }
}
