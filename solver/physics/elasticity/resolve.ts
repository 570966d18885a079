/** What a model's parts and conditions mean on a mesh, whatever the method. */
import { requireReal } from '../../continuum/complex-loads'
import { componentsOf } from '../../continuum/quantities'
import { Solid, type Kinematics } from '../../continuum/solid'
import {
  axisRestraint,
  normalRestraint,
  supportRestraints,
  type ElasticRestraint,
} from '../../continuum/solid-conditions'
import { InputError } from '../../errors'
import { coefficientOf } from '../../fem/coefficient'
import { cellPatches, type Domain, type Patch } from '../../fem/domain'
import { Prober } from '../../fem/probe'
import { assignParts, requireHalfPlane, requireSurface, select, selectOuterSides } from '../../fem/selection'
import type { CellBlock } from '../../mesh/mesh'
import { placeOf } from '../../model/place'
import type { Condition, ConditionOf } from './conditions'
import { resolveForces, type Force } from './forces'
import { kinematicsOf, type ElasticityProblem } from './schema'

export interface OnCells<Type extends Condition['type']> {
  readonly condition: ConditionOf<Type>
  readonly patches: readonly Patch[]
}

/** The cells and what they are made of. */
export interface ElasticBody {
  readonly kinematics: Kinematics
  readonly components: 2 | 3
  readonly domain: Domain
  readonly prober: Prober
  readonly solids: ReadonlyMap<CellBlock, Solid>
}

export interface Elasticity extends ElasticBody {
  readonly restraints: readonly ElasticRestraint[]
  readonly forces: readonly Force[]
  readonly temperatures: readonly OnCells<'temperature'>[]
  readonly initial: readonly OnCells<'initial'>[]
  readonly absorbing: readonly Patch[]
  readonly layers: readonly Patch[]
}

/** `order` is that of the polynomials that probes must follow. */
export function resolveElasticity(problem: ElasticityProblem, order: number): Elasticity {
  const body = resolveBody(problem, order)
  const { domain, solids } = body
  const { conditions } = problem.model.physics
  const cellsOf = (condition: Condition): Patch[] =>
    condition.on ? select(domain, condition.on, ['cells'], placeOf(condition, 'on')) : cellPatches(domain)
  const onCells = <Type extends 'temperature' | 'initial'>(type: Type): OnCells<Type>[] =>
    conditions
      .filter((condition): condition is ConditionOf<Type> => condition.type === type)
      .map((condition) => ({ condition, patches: cellsOf(condition) }))
  const temperatures = onCells('temperature')
  for (const { block } of temperatures.flatMap(({ patches }) => patches)) {
    solids.get(block)!.require('alpha', 'a change of temperature')
  }
  const restraints = [...conditions.flatMap((condition) => restraintsOf(body, condition)), ...axisRestraint(domain)]
  if (problem.analysis.type !== 'harmonic') restraints.forEach(({ value }) => requireReal(value))
  const absorbers = conditions.filter((condition) => condition.type === 'absorbing')
  return {
    ...body,
    restraints,
    forces: conditions.flatMap((condition) => resolveForces(problem.model, body, condition)),
    temperatures,
    initial: onCells('initial'),
    layers: conditions.filter(({ type }) => type === 'layer').flatMap(cellsOf),
    absorbing: absorbers.flatMap((condition) => selectOuterSides(domain, condition.on, placeOf(condition, 'on'))),
  }
}

function resolveBody({ model, mesh, geometry }: ElasticityProblem, order: number): ElasticBody {
  const kinematics = kinematicsOf(model)
  const components = componentsOf(kinematics)
  const place = { key: ['physics', 'model'] }
  if (model.mesh.file) requireSurface(mesh)
  if (mesh.dimension !== components) {
    throw new InputError(
      place,
      `A "${kinematics}" model is made of ${components === 3 ? 'solids' : 'plane regions'}, and this one is not.`,
      mesh.dimension === 3 ? 'Choose "solid".' : 'Choose "plane-stress", "plane-strain" or "axisymmetric", on regions.',
    )
  }
  const axisymmetric = kinematics === 'axisymmetric'
  if (axisymmetric) requireHalfPlane(mesh, place)
  const parts = [...assignParts(mesh, model.physics.parts)]
  const solidOf = new Map(model.physics.parts.map((part) => [part, new Solid(model, part, kinematics)]))
  const section = new Map(
    parts.flatMap(([block, { thickness }]) => (thickness ? [[block, coefficientOf(thickness)]] : [])),
  )
  const domain = { mesh, blocks: parts.map(([block]) => block), axisymmetric, section }
  const solids = new Map(parts.map(([block, part]) => [block, solidOf.get(part)!]))
  return { kinematics, components, domain, solids, prober: new Prober(domain, order, geometry?.points) }
}

function restraintsOf({ domain }: ElasticBody, condition: Condition): ElasticRestraint[] {
  if (condition.type === 'symmetry') return [normalRestraint(domain, condition)]
  return condition.type === 'support' ? supportRestraints(domain, condition) : []
}
