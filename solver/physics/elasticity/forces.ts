/** The mechanical loads of a model, whatever the method. */
import { singlePoints } from '../../continuum/single-points'
import { InputError } from '../../errors'
import type { CellPoints } from '../../fem/cell-points'
import { cellPatches, type Patch } from '../../fem/domain'
import type { Density } from '../../fem/forms'
import type { Scaling } from '../../continuum/loads'
import { select, selectOuterSides, type Kind } from '../../fem/selection'
import { placeOf } from '../../model/place'
import { fromSI } from '../../model/unit-systems'
import { constantValue, type ComplexVarying } from '../../model/values'
import type { Condition, ConditionOf } from './conditions'
import { isPerDepth } from './quantities'
import type { ElasticBody } from './resolve'
import type { ElasticityModel } from './schema'

/** One component of a load: value·weight, integrated over the patches and summed over the points. */
export interface Force {
  readonly scaling: Scaling
  readonly value: ComplexVarying
  readonly component: number
  readonly patches: readonly Patch[]
  readonly points: readonly CellPoints[]
  /** 1 if absent. */
  readonly weight?: Density
}

type Site = Partial<Pick<Force, 'patches' | 'points' | 'weight'>>

export function resolveForces(model: ElasticityModel, body: ElasticBody, condition: Condition): Force[] {
  const { domain, solids, components } = body
  const on = (kind: Kind): Patch[] =>
    condition.on ? select(domain, condition.on, [kind], placeOf(condition, 'on')) : cellPatches(domain)
  const vector = (scaling: Scaling, values: readonly (ComplexVarying | undefined)[], site: Site): Force[] =>
    values
      .slice(0, components)
      .flatMap((value, component) => (value ? [{ scaling, value, component, patches: [], points: [], ...site }] : []))

  switch (condition.type) {
    case 'traction':
      return vector(condition, [condition.tx, condition.ty, condition.tz], { patches: on('sides') })
    case 'pressure': {
      const patches = selectOuterSides(domain, condition.on, placeOf(condition, 'on'))
      return vector(condition, Array(3).fill(condition.value), { patches }).map((force) => ({
        ...force,
        weight: ({ normals }, q) => -normals[3 * q + force.component],
      }))
    }
    case 'body-force':
      return vector(condition, [condition.bx, condition.by, condition.bz], { patches: on('cells') })
    case 'gravity': {
      const patches = on('cells')
      for (const { block } of patches) solids.get(block)!.require('density', 'its weight')
      const given = [condition.gx, condition.gy, condition.gz]
      const standard = [undefined, { re: constantValue(-fromSI(9.80665, 'acceleration', model.units)) }]
      const weight: Density = (points, q) => points.inCell(solids.get(points.block)!.density, q)
      return vector(condition, given.some(Boolean) ? given : standard, { patches, weight })
    }
    case 'force': {
      const points = condition.on ? singlePoints(domain, on('points')) : [located(body, condition)]
      return vector(condition, [condition.fx, condition.fy, condition.fz], { points })
    }
    case 'line-load':
      return lineSites(model, body, condition).flatMap((site) =>
        vector(condition, [condition.qx, condition.qy, condition.qz], site),
      )
    default:
      return []
  }
}

function located({ prober }: ElasticBody, load: ConditionOf<'force' | 'line-load'>): CellPoints {
  return prober.locate(load.at!, placeOf(load, 'at'))
}

/** Edges of a solid; in a section, the lines or rings that points stand for, and the sides of a sheet. */
function lineSites(model: ElasticityModel, body: ElasticBody, load: ConditionOf<'line-load'>): Site[] {
  const { domain, components } = body
  if (components === 3) {
    if (load.on) return [{ patches: select(domain, load.on, ['edges'], placeOf(load, 'on')) }]
    throw new InputError(
      placeOf(load, 'at'),
      'In a solid, a line load lies on an edge.',
      'Give "on", or use a "force".',
    )
  }
  const acrossDepth: Density = (points, q) => points.breadth(q)
  if (!load.on) return [{ points: [located(body, load)], weight: acrossDepth }]
  const patches = select(domain, load.on, ['points', 'sides'], placeOf(load, 'on'))
  const sides = patches.filter(({ shape }) => shape !== 'point')
  if (sides.length && (domain.axisymmetric || isPerDepth(model))) {
    throw new InputError(
      placeOf(load, 'on'),
      'A curve of this model stands for a surface, which takes a force per area.',
      domain.axisymmetric ? 'Use a "traction".' : 'Use a "traction", or give the parts a "thickness".',
    )
  }
  const points = singlePoints(
    domain,
    patches.filter(({ shape }) => shape === 'point'),
  )
  return [
    { points, weight: acrossDepth },
    { patches: sides, weight: (at, q) => 1 / at.breadth(q) },
  ]
}
