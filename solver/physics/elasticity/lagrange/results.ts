import type { LinearState } from '../../../algorithms/operators'
import { fieldsNamed, nodalMotion, solidFields } from '../../../continuum/fields'
import { REACTIONS } from '../../../continuum/quantities'
import { Reactions } from '../../../continuum/reactions'
import type { ElasticRestraint } from '../../../continuum/solid-conditions'
import type { Supports } from '../../../continuum/supports'
import { InputError } from '../../../errors'
import type { Field } from '../../../fem/field'
import { scaledValue } from '../../../continuum/loads'
import { FieldSampler, divisionsFor } from '../../../fem/sampler'
import type { Space } from '../../../fem/space'
import type { CellBlock } from '../../../mesh/mesh'
import { placeOf } from '../../../model/place'
import type { Discretisation } from '../../discretisation'
import { elasticQuantities, forceDimension } from '../quantities'
import type { Elasticity } from '../resolve'
import type { ElasticityProblem } from '../schema'

function fieldsOf(
  { solids, temperatures }: Elasticity,
  space: Space,
  supports: Supports<ElasticRestraint>,
  complex: boolean,
): Record<string, Field<LinearState>> {
  const { displacement, strain } = nodalMotion<LinearState>(space, supports.globalValues())
  return solidFields<LinearState>({
    complex,
    solidOf: (block) => solids.get(block)!,
    displacement,
    strain(state, points, part, out) {
      strain(state, points, part, out)
      for (const { condition, patches } of temperatures) {
        if (part === 'im' || !patches.some(({ block }) => block === points.block)) continue
        const warming = scaledValue(condition, condition.value, state)
        const solid = solids.get(points.block)!
        for (let q = 0; q < points.count; q++) solid.addThermalStrain(points, q, -points.value(warming, q), out, 6 * q)
      }
    },
  })
}

/** The probes and pictures of a Lagrange displacement field. */
export function elasticResults(
  { model, analysis }: ElasticityProblem,
  elasticity: Elasticity,
  space: Space,
  supports: Supports<ElasticRestraint>,
): Pick<Discretisation<LinearState>, 'probe' | 'sampler'> {
  const { domain, prober, solids, temperatures, components } = elasticity
  const fields = fieldsOf(elasticity, space, supports, analysis.type === 'harmonic')
  const reactions = new Reactions(domain, supports, prober)
  const columns = REACTIONS.slice(0, components).map((label) => ({ label, dimension: forceDimension(model) }))

  /** Stresses jump wherever the material, its direction, the thickness or the temperature does. */
  const groupOf = (block: CellBlock): string => {
    const warmed = temperatures.map(({ patches }) => patches.some((patch) => patch.block === block))
    return `${model.physics.parts.findIndex((part) => part === solids.get(block)!.part)} ${warmed}`
  }
  return {
    probe(output) {
      const component = REACTIONS.findIndex((name) => name === output.quantity)
      if (component >= 0) return reactions.probe(output, component)
      if (output.quantity in fields) return prober.probe(output, fields[output.quantity])
      throw new InputError(
        placeOf(output, 'quantity'),
        'A principal stress turns during the cycle, so it has no amplitude in a harmonic study.',
        'Ask for "mises" or for a component.',
      )
    },
    sampler() {
      const shown = fieldsNamed(fields, elasticQuantities(model))
      const sampler = new FieldSampler(domain, shown, { divisions: divisionsFor(domain, space.order), groupOf })
      return {
        canvas: sampler.canvas,
        sample: (state) => ({
          ...sampler.sample(state),
          tables: analysis.type === 'static' ? reactions.table(state, columns) : [],
        }),
      }
    },
  }
}
