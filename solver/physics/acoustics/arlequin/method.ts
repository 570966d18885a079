import { dimensionOf, highestOrder } from '../../../continuum/field-model'
import { PRESSURE_JUMP } from '../../../defects/jumps'
import { discretiseWithPatches, type OnLayers } from '../../../defects/patch/arlequin'
import { ARLEQUIN } from '../../../defects/patch/options'
import { divisionsFor } from '../../../fem/sampler'
import { Space } from '../../../fem/space'
import { AcousticOperators } from '../lagrange/operators'
import { Stepping, nodalPressure } from '../lagrange/stepping'
import { acousticMedium } from '../medium'
import { waveMeshRequest } from '../mesh-size'
import { resolveAcoustics } from '../resolve'
import { AcousticResults } from '../results'
import type { AcousticInput, AcousticMethod } from '../schema'
import { warnOfApproximations } from '../warnings'

const onLayers: OnLayers<AcousticInput> = (problem, order, proberOf) => {
  const acoustics = resolveAcoustics(problem, order)
  const { domain } = acoustics
  warnOfApproximations(acoustics)
  const space = new Space(domain, order)
  const stepping = new Stepping()
  const results = new AcousticResults({ ...acoustics, prober: proberOf(domain) }, nodalPressure(space, stepping, false))
  return {
    space,
    operators: new AcousticOperators(acoustics, space, stepping),
    medium: acousticMedium(acoustics),
    turning: (target) => target,
    valuesOf: (state) => state.values.re,
    follow: (marcher) => stepping.follow(marcher),
    probe: (output) => results.probe(output),
    sampler: () => results.sampler(divisionsFor(domain, order), true),
  }
}

export const arlequinMethod: AcousticMethod = {
  ...ARLEQUIN,
  refuses(model) {
    const isSolid = dimensionOf(model) === 3 && !model.mesh.file
    if (isSolid || model.physics.axisymmetric) return 'it needs a plane model or a straight duct'
    return model.mesh.file && dimensionOf(model) === 1 ? 'it needs a duct to be drawn' : undefined
  },
  quantities: (model) => (dimensionOf(model) === 1 ? {} : PRESSURE_JUMP),
  meshRequest: (model) => (model.mesh.file ? { order: highestOrder(model) } : undefined),
  discretise(problem) {
    const { model, analysis, geometry } = problem
    return discretiseWithPatches(problem, waveMeshRequest(model, analysis, geometry, highestOrder(model)), onLayers)
  },
}
