import { requireReal } from '../../../continuum/complex-loads'
import type { Drive, InitialField, Waves } from '../../../defects/grid/waves'
import { CellPoints } from '../../../fem/cell-points'
import { gaussRule } from '../../../fem/quadrature'
import { vectorAt } from '../../../fem/vector3'
import { constantValue } from '../../../model/values'
import { elasticMedium } from '../medium'
import type { Elasticity } from '../resolve'

/** The sides of the box lie along the axes, so every restraint on them holds one component. */
function heldSides({ domain, restraints }: Elasticity): Drive[] {
  return restraints.flatMap(({ patches, direction, value, scaling = {} }) =>
    patches.map((patch): Drive => {
      const middle = new CellPoints(domain, patch, gaussRule(patch.shape, 0)).moveTo(0)
      const along = typeof direction === 'function' ? direction(vectorAt(middle.normals, 0)) : direction
      const component = Math.abs(along[0]) > 0.5 ? 0 : 1
      return {
        scaling,
        value: value?.re ?? constantValue(0),
        component,
        patches: [patch],
        weight: () => along[component],
      }
    }),
  )
}

export function elasticWaves(elasticity: Elasticity): Waves {
  const { domain, forces, absorbing, layers } = elasticity
  const initial = (prefix: 'u' | 'v'): InitialField[] =>
    elasticity.initial.flatMap(({ condition, patches }) =>
      (['x', 'y'] as const).flatMap((axis, component) => {
        const value = condition[`${prefix}${axis}`]
        return value ? [{ value, component, patches }] : []
      }),
    )
  for (const { value } of forces) requireReal(value)
  return {
    domain,
    medium: elasticMedium(elasticity),
    displaces: true,
    loads: forces.map((force) => ({ ...force, value: force.value.re })),
    held: heldSides(elasticity),
    yielding: [{ patches: absorbing }],
    layers,
    initialRate: initial('v'),
    initialDisplacement: initial('u'),
  }
}
