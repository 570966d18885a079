import { linearAlgorithms } from '../../../algorithms/linear'
import type { LinearState } from '../../../algorithms/operators'
import { nodalField } from '../../../fem/field'
import { commonOrder, highestOrder, orderKey } from '../../../continuum/field-model'
import { FieldSampler, divisionsFor } from '../../../fem/sampler'
import { Space } from '../../../fem/space'
import { choice, variant } from '../../../model/fields'
import type { Discretisation } from '../../discretisation'
import { conductiveFlux, flowDimension, fluxFields } from '../quantities'
import { resolveTransport } from '../resolve'
import type { TransportMethod, TransportProblem } from '../schema'
import { Balance } from './balance'
import { TransportOperators } from './operators'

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
  const { domain, prober, media } = transport
  const space = new Space(domain, order)
  const operators = new TransportOperators(transport, space, problem.warn)
  const flux = conductiveFlux<LinearState>(transport, (state, points, out) =>
    space.at(points).differentiate(state.values.re, out),
  )
  const fields = { u: nodalField<LinearState>(space, (state) => state.values, false), ...fluxFields(flux) }
  const balance = new Balance(transport, space, operators, flux, flowDimension(problem.model, domain.mesh.dimension))
  return {
    ...linearAlgorithms(operators, problem.warn),
    unknowns: space.size - operators.held.length,
    probe: (output) =>
      output.quantity === 'flow' ? balance.probe(output) : prober.probe(output, fields[output.quantity as 'u']),
    sampler() {
      const shown = Object.entries(fields).filter(
        ([name]) => name !== 'qz' || domain.mesh.dimension === 3 || problem.model.mesh.file,
      )
      const sampler = new FieldSampler(domain, Object.fromEntries(shown), {
        divisions: divisionsFor(domain, order),
        groupOf: (block) => media.get(block)!.part.material,
      })
      return {
        canvas: sampler.canvas,
        sample: (state) => ({ ...sampler.sample(state), tables: [balance.table(state)] }),
      }
    },
    checks: (state) => (state.time === undefined ? [balance.check(state)] : []),
  }
}
