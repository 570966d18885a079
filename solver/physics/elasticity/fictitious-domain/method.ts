import { fieldsNamed, solidFields } from '../../../continuum/fields'
import { discretiseOnGrid, type OnGrid } from '../../../defects/grid/fictitious-domain'
import { FICTITIOUS_DOMAIN, refusesDrawing } from '../../../defects/grid/options'
import type { GridState } from '../../../defects/grid/reading'
import { CRACK_MOTIONS } from '../../../defects/jumps'
import { refusesCondition } from '../../../defects/refusals'
import { InputError } from '../../../errors'
import { placeOf } from '../../../model/place'
import { IN_PLANE, WAVE_CONDITIONS, refusesKinematics } from '../medium'
import { elasticQuantities } from '../quantities'
import { resolveElasticity } from '../resolve'
import type { ElasticityInput, ElasticityMethod } from '../schema'
import { elasticWaves } from './waves'

const onGrid: OnGrid<ElasticityInput> = (problem, reader) => {
  const elasticity = resolveElasticity(problem, 1)
  const { prober, solids } = elasticity
  const strain = new Float64Array(3)
  const fields = solidFields<GridState>({
    complex: false,
    solidOf: (block) => solids.get(block)!,
    displacement: (state, points, _part, out) => reader.values(state, points, out, 3),
    strain(state, points, _part, out) {
      for (let q = 0; q < points.count; q++) {
        reader.gradient(state, points, q, strain)
        for (let k = 0; k < 3; k++) out[6 * q + IN_PLANE[k]] += strain[k]
      }
    },
  })
  return {
    waves: elasticWaves(elasticity),
    probe(output) {
      if (Object.hasOwn(fields, output.quantity)) return prober.probe(output, fields[output.quantity])
      throw new InputError(
        placeOf(output, 'quantity'),
        `"fictitious-domain" does not give "${output.quantity}".`,
        'Ask for the integral of a stress over the side, or use "arlequin" or "lagrange".',
      )
    },
    shown: fieldsNamed(fields, elasticQuantities(problem.model)),
  }
}

export const fictitiousDomainMethod: ElasticityMethod = {
  ...FICTITIOUS_DOMAIN,
  refuses: (model) => refusesKinematics(model) ?? refusesDrawing(model) ?? refusesCondition(model, WAVE_CONDITIONS),
  quantities: () => CRACK_MOTIONS,
  discretise: (problem) => discretiseOnGrid(problem, onGrid),
}
