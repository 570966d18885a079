/** The elastic parts of an acoustic model. A plane one is a slice of a long body. */
import { dimensionOf } from '../../continuum/field-model'
import { Solid, type Kinematics } from '../../continuum/solid'
import { axisRestraint, supportRestraints } from '../../continuum/solid-conditions'
import type { SupportedSolids } from '../../continuum/solid-matrices'
import { InputError } from '../../errors'
import { facetPatches, outerFacets, type Domain, type Patch } from '../../fem/domain'
import { Prober } from '../../fem/probe'
import { select, selectBlocks, selectOuterSides } from '../../fem/selection'
import { isOnBoundary } from '../../mesh/adjacency'
import type { CellBlock } from '../../mesh/mesh'
import { cellCount } from '../../mesh/topology'
import { placeOf } from '../../model/place'
import { conditionsOfType, type ConditionOf } from './conditions'
import { isFluid } from './fluid'
import type { Placed } from './resolve'
import type { AcousticModel, AcousticPart, AcousticProblem } from './schema'

export interface ElasticParts extends SupportedSolids {
  readonly domain: Domain
  readonly prober: Prober
  readonly tractions: readonly Placed<'traction'>[]
  /** Where a fluid meets a solid, seen from the fluid. */
  readonly wet: readonly Patch[]
}

/** A material with the constants of both is a fluid. */
export function isElastic({ materials }: AcousticModel, { material: name }: AcousticPart): boolean {
  const material = materials[name ?? '']
  return material !== undefined && !isFluid(material) && (material.E ?? material.orthotropic) !== undefined
}

export function hasSolids(model: AcousticModel): boolean {
  return model.physics.parts.some((part) => isElastic(model, part))
}

export function kinematicsOf(model: AcousticModel, dimension = dimensionOf(model)): Kinematics {
  return dimension === 3 ? 'solid' : model.physics.axisymmetric ? 'axisymmetric' : 'plane-strain'
}

export function resolveSolids(
  problem: AcousticProblem,
  fluid: Domain,
  parts: ReadonlyMap<CellBlock, AcousticPart>,
  order: number,
): ElasticParts | undefined {
  const { model, mesh, geometry } = problem
  const { conditions } = model.physics
  const domain = { ...fluid, blocks: [...parts.keys()].filter((block) => !fluid.blocks.includes(block)) }
  const restraints = conditionsOfType(conditions, 'support').flatMap((support) => supportRestraints(domain, support))
  const tractions = conditionsOfType(conditions, 'traction').map((traction) => {
    const patches = select(domain, traction.on, ['sides'], placeOf(traction, 'on'))
    warnOfLeftOut(problem, traction, patches, 'a fluid')
    return { ...traction, patches }
  })
  if (domain.blocks.length === 0) return undefined
  const used = new Set(domain.blocks.map((block) => parts.get(block)!))
  const solidOf = new Map([...used].map((part) => [part, new Solid(model, part, kinematicsOf(model, mesh.dimension))]))
  const whole = { ...fluid, blocks: [...parts.keys()] }
  return {
    domain,
    prober: new Prober(domain, order, geometry?.points),
    solids: new Map(domain.blocks.map((block) => [block, solidOf.get(parts.get(block)!)!])),
    restraints: [...restraints, ...axisRestraint(domain)],
    tractions,
    absorbing: conditionsOfType(conditions, 'absorbing')
      .flatMap((condition) => selectOuterSides(whole, condition.on, placeOf(condition, 'on')))
      .filter(({ block }) => domain.blocks.includes(block)),
    wet: facetPatches(outerFacets(fluid).filter((facet) => !isOnBoundary(mesh, facet))),
  }
}

export type SideCondition = ConditionOf<'velocity' | 'impedance' | 'absorbing' | 'open' | 'port' | 'traction'>

/** The fluid's share of the outer sides that a condition names. Only `absorbing` has a meaning on a solid too. */
export function fluidSides(problem: AcousticProblem, whole: Domain, fluid: Domain, condition: SideCondition): Patch[] {
  const place = placeOf(condition, 'on')
  const patches = selectOuterSides(whole, condition.on, place).filter(({ block }) => fluid.blocks.includes(block))
  if (condition.type === 'absorbing' || whole.blocks.length === fluid.blocks.length) return patches
  if (patches.length === 0) {
    throw new InputError(
      place,
      `"${condition.type}" needs a side of a fluid, and "${condition.on[0]}" lies on a solid.`,
      'On a solid, use "support", "traction" or "absorbing".',
    )
  }
  warnOfLeftOut(problem, condition, patches, 'a solid')
  return patches
}

function warnOfLeftOut(
  { mesh, warn }: AcousticProblem,
  condition: SideCondition,
  reached: readonly Patch[],
  other: string,
): void {
  const named = selectBlocks(mesh, condition.on, ['sides'], placeOf(condition, 'on'))
  const sides = named.reduce((sum, block) => sum + cellCount(block), 0)
  if (reached.reduce((sum, { count }) => sum + count, 0) === sides) return
  warn(`The "${condition.type}" on "${condition.on.join('", "')}" lies partly on ${other}, where it has no effect.`)
}
