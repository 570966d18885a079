import { linearAlgorithms } from '../../../algorithms/linear'
import type { LinearState } from '../../../algorithms/operators'
import { InputError } from '../../../errors'
import { nodalField } from '../../../fem/field'
import { commonOrder, highestOrder, orderKey } from '../../../continuum/field-model'
import { divisionsFor } from '../../../fem/sampler'
import { Space } from '../../../fem/space'
import { variant } from '../../../model/fields'
import type { Discretisation, Mode } from '../../discretisation'
import type { Pressure } from '../fields'
import { warnOfCoarseMesh, waveMeshRequest } from '../mesh-size'
import { resolveAcoustics, type Acoustics } from '../resolve'
import { AcousticResults } from '../results'
import type { AcousticMethod } from '../schema'
import { warnOfApproximations } from '../warnings'
import { AcousticOperators } from './operators'
import { Stepping } from './stepping'

export const lagrangeMethod: AcousticMethod = {
  schema: variant('lagrange', 'Lagrange', 'Standard finite elements of any order, for every model.', {
    order: orderKey,
  }),
  sources: [{ authors: 'F. Ihlenburg', title: 'Finite element analysis of acoustic scattering', year: 1998 }],
  limits:
    'The phase drifts over many wavelengths unless the order is raised. In a transient study an open side absorbs to first order only.',
  studies: ['modal', 'harmonic', 'transient'],
  meshRequest: (model, analysis, geometry) => waveMeshRequest(model, analysis, geometry, highestOrder(model)),
  discretise: (problem) => discretiseResolved(resolveAcoustics(problem, commonOrder(problem))) as Discretisation,
}

export function discretiseResolved(acoustics: Acoustics): Discretisation<LinearState> {
  const { problem, order } = acoustics
  warnOfApproximations(acoustics)
  if (problem.analysis.type === 'harmonic') warnOfCoarseMesh(acoustics)
  const space = new Space(acoustics.domain, order)
  const stepping = new Stepping()
  const operators = new AcousticOperators(acoustics, space, stepping)
  const algorithms = linearAlgorithms(operators, problem.warn)
  const complex = problem.analysis.type === 'harmonic'
  const pressure: Pressure<LinearState> = {
    value: nodalField(space, (state) => state.values, complex),
    gradient(state, points, re, im) {
      const basis = space.at(points)
      basis.differentiate(state.time === undefined ? state.values.re : stepping.impulse(state), re)
      if (state.values.im) basis.differentiate(state.values.im, im)
      else im.fill(0)
    },
  }
  const results = new AcousticResults(acoustics, pressure, operators.harmonic?.projection)
  return {
    unknowns: operators.size - operators.held.length,
    modal: (count, mass) => algorithms.modal(count, mass).map((mode) => withFrequency(acoustics, mode)),
    harmonic(omega, loads, damping) {
      const state = algorithms.harmonic(omega, loads, damping)
      results.ports.record(state)
      return state
    },
    transient: (settings) => stepping.follow(algorithms.transient(settings)),
    probe: (output) => results.probe(output),
    sampler: () => results.sampler(divisionsFor(acoustics.domain, order), true),
    checks: (state) => (state.omega === undefined || !complex ? [] : [operators.check(state)]),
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
  const omega = fluid.depth ? fluid.frequencyOf(Math.sqrt(eigenvalue) / Number(fluid.speed)) : Math.sqrt(eigenvalue)
  return { eigenvalue: fluid.depth ? omega ** 2 : eigenvalue, state: { ...state, omega } }
}
