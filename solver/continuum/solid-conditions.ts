/** The supports and tractions that every physics with elastic solids offers. */
import type { z } from 'zod'
import { facetPatches, outerFacets, type Domain } from '../fem/domain'
import { ANY_KIND, select, selectOuterSides } from '../fem/selection'
import { facetVertices } from '../mesh/adjacency'
import { complexVarying, loadKeys, names, variant } from '../model/fields'
import { placeOf } from '../model/place'
import { UNIT_VECTORS } from './orientation'
import type { ValuedRestraint } from './prescribed'

export const supportCondition = variant('support', 'Support', 'Holds each motion that has a value; 0 fixes it.', {
  on: names(['point', 'curve', 'region', 'solid']),
  ux: complexVarying('length', 'ux', 'The prescribed displacement along x.').optional(),
  uy: complexVarying('length', 'uy', 'The prescribed displacement along y.').optional(),
  uz: complexVarying('length', 'uz', 'The prescribed displacement along z, in a solid model.').optional(),
  un: complexVarying('length', 'un', 'Along the outward normal of a side; 0 makes rollers.').optional(),
  ...loadKeys,
})

export const tractionCondition = variant('traction', 'Traction', 'A force per area on a side.', {
  on: names(['curve'], 'On', 'Sides: curves in the plane, or faces of a solid.'),
  tx: complexVarying('pressure', 'tx', 'Along x.').optional(),
  ty: complexVarying('pressure', 'ty', 'Along y.').optional(),
  tz: complexVarying('pressure', 'tz', 'Along z, in a solid model.').optional(),
  ...loadKeys,
})

export type ElasticRestraint = ValuedRestraint

export function normalRestraint(domain: Domain, condition: { readonly on: string[] }): ElasticRestraint {
  const patches = selectOuterSides(domain, condition.on, placeOf(condition, 'on'))
  return { condition, patches, direction: (normal) => normal }
}

export function supportRestraints(domain: Domain, condition: z.output<typeof supportCondition>): ElasticRestraint[] {
  const patches = select(domain, condition.on, ANY_KIND, placeOf(condition, 'on'))
  const alongAxes = (['x', 'y', 'z'] as const).slice(0, domain.mesh.dimension).flatMap((axis) => {
    const value = condition[`u${axis}`]
    return value ? [{ condition, patches, direction: UNIT_VECTORS[axis], value, scaling: condition }] : []
  })
  if (!condition.un) return alongAxes
  return [...alongAxes, { ...normalRestraint(domain, condition), value: condition.un, scaling: condition }]
}

/** A body of revolution cannot open along its axis. */
export function axisRestraint(domain: Domain): ElasticRestraint[] {
  if (!domain.axisymmetric) return []
  const { coordinates } = domain.mesh
  const radius = coordinates.reduce((most, x, i) => (i % 3 ? most : Math.max(most, x)), 0)
  const onAxis = outerFacets(domain).filter((facet) =>
    facetVertices(facet).every((vertex) => coordinates[3 * vertex] < 1e-9 * radius),
  )
  return [{ patches: facetPatches(onAxis), direction: UNIT_VECTORS.x }]
}
