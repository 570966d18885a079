import { fieldsNamed } from '../../../continuum/fields'
import { discretiseOnGrid, type OnGrid } from '../../../defects/grid/fictitious-domain'
import { FICTITIOUS_DOMAIN, refusesDrawing } from '../../../defects/grid/options'
import type { GridState } from '../../../defects/grid/reading'
import { PRESSURE_JUMP } from '../../../defects/jumps'
import { refusesCondition } from '../../../defects/refusals'
import { acousticQuantities } from '../quantities'
import { resolveAcoustics } from '../resolve'
import { AcousticResults } from '../results'
import type { AcousticInput, AcousticMethod } from '../schema'
import { warnOfApproximations } from '../warnings'
import { CONDITIONS, acousticWaves } from './waves'

const onGrid: OnGrid<AcousticInput> = (problem, reader) => {
  const acoustics = resolveAcoustics(problem, 1)
  warnOfApproximations(acoustics)
  const slope = new Float64Array(3)
  const results = new AcousticResults<GridState>(acoustics, {
    value: {
      complex: false,
      evaluate: (state, points, re) => reader.values(state, points, re, 1),
    },
    gradient(state, points, re) {
      for (let q = 0; q < points.count; q++) {
        reader.gradient(state, points, q, slope)
        for (let d = 0; d < 3; d++) re[3 * q + d] = slope[d]
      }
    },
  })
  return {
    waves: acousticWaves(acoustics),
    probe: (output) => results.probe(output),
    shown: fieldsNamed(results.fields, acousticQuantities(problem.model)),
  }
}

export const fictitiousDomainMethod: AcousticMethod = {
  ...FICTITIOUS_DOMAIN,
  refuses: (model) =>
    model.physics.axisymmetric
      ? 'it needs a plane model'
      : (refusesDrawing(model) ?? refusesCondition(model, CONDITIONS)),
  quantities: () => PRESSURE_JUMP,
  discretise: (problem) => discretiseOnGrid(problem, onGrid),
}
