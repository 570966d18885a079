import { linearAlgorithms } from '../../../algorithms/linear'
import type { LinearState } from '../../../algorithms/operators'
import { warnOfUncutCracks } from '../../../defects/cracks'
import { InputError } from '../../../errors'
import { commonOrder, highestOrder, orderKey } from '../../../continuum/field-model'
import { divisionsFor } from '../../../fem/sampler'
import { Space } from '../../../fem/space'
import { variant } from '../../../model/fields'
import type { Discretisation, Mode } from '../../discretisation'
import { warnOfCoarseMesh, waveMeshRequest } from '../mesh-size'
import { resolveAcoustics, type Acoustics } from '../resolve'
import { AcousticResults } from '../results'
import type { AcousticMethod } from '../schema'
import { warnOfApproximations } from '../warnings'
import { warnOfCoarseSolids, withShearWaves } from './coupled/mesh-size'
import { CoupledOperators } from './coupled/operators'
import { AcousticOperators } from './operators'
import { PowerBalance } from './power'
import { Stepping, nodalPressure } from './stepping'

export const lagrangeMethod: AcousticMethod = {
  schema: variant('lagrange', 'Lagrange', 'Standard finite elements of any order, for every model.', {
    order: orderKey,
  }),
  sources: [{ authors: 'F. Ihlenburg', title: 'Finite element analysis of acoustic scattering', year: 1998 }],
  limits:
    'The phase drifts over many wavelengths unless the order is raised. In a transient study an open side absorbs to first order only.',
  studies: ['modal', 'harmonic', 'transient'],
  meshRequest: (model, analysis, geometry) =>
    withShearWaves(waveMeshRequest(model, analysis, geometry, highestOrder(model)), model, analysis, geometry),
  discretise: (problem) => discretiseResolved(resolveAcoustics(problem, commonOrder(problem))) as Discretisation,
}

export function discretiseResolved(acoustics: Acoustics): Discretisation<LinearState> {
  const { problem, order, elastic } = acoustics
  warnOfApproximations(acoustics)
  warnOfUncutCracks(problem)
  warnOfCoarseSolids(acoustics)
  if (problem.analysis.type === 'harmonic') warnOfCoarseMesh(acoustics)
  const space = new Space(acoustics.domain, order)
  const stepping = new Stepping()
  const complex = problem.analysis.type === 'harmonic'
  const fluid = new AcousticOperators(acoustics, space, stepping)
  const coupled = elastic && new CoupledOperators(elastic, fluid, space, stepping, problem.analysis.type)
  const operators = coupled ?? fluid
  const power = complex ? new PowerBalance(operators, fluid.size) : undefined
  const algorithms = linearAlgorithms(power?.operators ?? operators, problem.warn)
  const pressure = nodalPressure(space, stepping, complex)
  const results = new AcousticResults(acoustics, pressure, fluid.harmonic?.projection, coupled?.response())
  return {
    unknowns: operators.size - operators.held.length,
    modal(count, mass) {
      const modes = algorithms.modal(count, mass).map((mode) => withFrequency(acoustics, mode))
      warnOfCoarseMesh(acoustics, modes.at(-1)?.state.omega)
      return modes
    },
    harmonic(omega, loads, damping) {
      const state = algorithms.harmonic(omega, loads, damping)
      results.ports.record(state)
      results.input.record(state)
      return state
    },
    transient: (settings) => stepping.follow(algorithms.transient(settings)),
    probe: (output) => results.probe(output),
    sampler: () => results.sampler(divisionsFor(acoustics.domain, order), true),
    checks: (state) =>
      state.omega === undefined || !power ? [] : [...(coupled ? [] : [fluid.check(state)]), power.check(state)],
    findings: () => results.findings(),
  }
}

/** The matrices hold the speed of long waves; on water the wavenumber that they give has another frequency. */
function withFrequency({ fluids }: Acoustics, { eigenvalue, state }: Mode<LinearState>): Mode<LinearState> {
  const [fluid, ...others] = fluids.values()
  if (others.some(({ depth }) => depth !== fluid.depth)) {
    throw new InputError(
      { key: ['materials'] },
      'Natural frequencies of water need one depth.',
      'Use one depth, or a harmonic study.',
    )
  }
  const omega = fluid?.depth ? fluid.frequencyOf(Math.sqrt(eigenvalue) / Number(fluid.speed)) : Math.sqrt(eigenvalue)
  // A copy of the state would have its shape made at once.
  return { eigenvalue: fluid?.depth ? omega ** 2 : eigenvalue, state: Object.assign(state, { omega }) }
}
