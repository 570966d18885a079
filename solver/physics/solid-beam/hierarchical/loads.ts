import { caseFactor } from '../../../continuum/loads'
import { InputError } from '../../../errors'
import { coefficientOf, valueAt } from '../../../fem/coefficient'
import { select, selectOuterSides } from '../../../fem/selection'
import { axpy, type DenseMatrix } from '../../../linalg'
import { placeOf } from '../../../model/place'
import { fromSI } from '../../../model/unit-systems'
import { constantValue, type Varying } from '../../../model/values'
import type { LoadFactors } from '../../discretisation'
import type { Segment } from '../beam'
import type { Condition, ConditionOf } from '../conditions'
import type { SolidBeamModel } from '../schema'
import type { Expansion } from './expansion'
import { areaOf, type SectionPoint } from './section-points'
import { rowOf } from './system'

type Components = readonly (Varying | undefined)[]
/** What multiplies one component of a load at a point. */
type Weight = (point: SectionPoint, component: number, z: number, segment: Segment) => number

/** ∫ load·N_n·F_r for each component. */
export class BeamLoads {
  readonly values: DenseMatrix[]
  private factor = 1

  constructor(
    private readonly model: SolidBeamModel,
    private readonly expansion: Expansion,
    factors: LoadFactors,
  ) {
    this.values = expansion.zero()
    for (const condition of model.physics.conditions) {
      this.factor = 'case' in condition ? caseFactor(condition, factors) : 0
      if (this.factor) this.add(condition)
    }
  }

  private add(load: Condition): void {
    const { expansion } = this
    const { beam } = expansion
    const on = (kind: 'cells' | 'sides', names: readonly string[] = ['*']): SectionPoint[] =>
      expansion.pointsOn(select(beam.domain, names, [kind], placeOf(load, 'on')))
    switch (load.type) {
      case 'traction':
        return this.addAlong(load, on('sides', load.on), [load.tx, load.ty, load.tz])
      case 'pressure': {
        const points = expansion.pointsOn(selectOuterSides(beam.domain, load.on, placeOf(load, 'on')))
        return this.addAlong(load, points, [load.value, load.value], ({ normal }, component) => -normal![component])
      }
      case 'body-force':
        return this.addAlong(load, on('cells', load.on), [load.bx, load.by, load.bz])
      case 'gravity': {
        const given = [load.gx, load.gy, load.gz]
        const standard = [undefined, constantValue(-fromSI(9.80665, 'acceleration', this.model.units))]
        return this.addAlong(load, on('cells', load.on), given.some(Boolean) ? given : standard, densityAt)
      }
      case 'section-traction':
        return this.addAt(load.z, this.existingAt(load, load.z, on('cells', load.on)), [load.tx, load.ty, load.tz])
      case 'force':
        return this.addForce(load)
    }
  }

  private addForce(load: ConditionOf<'force'>): void {
    const components = [load.fx, load.fy, load.fz]
    if (load.at === undefined) {
      const points = this.existingAt(load, load.z!, this.expansion.points)
      const area = areaOf(points)
      return this.addAt(
        load.z!,
        points.map((point) => ({ ...point, weight: point.weight / area })),
        components,
      )
    }
    const { z, point } = this.expansion.beam.locate(load.at, placeOf(load, 'at'))
    const [x, y] = point.positions
    this.addAt(z, [{ x, y, s: NaN, weight: 1, block: point.block }], components)
  }

  private existingAt(load: Condition, z: number, points: readonly SectionPoint[]): SectionPoint[] {
    const segments = this.expansion.beam.segmentsAt(z)
    const existing = points.filter(({ block }) => segments.some(({ solids }) => solids.has(block)))
    if (existing.length) return existing
    throw new InputError(placeOf(load, 'on'), `It has no part at z = ${z}.`, 'Name a region that exists there.')
  }

  private addAt(z: number, points: readonly SectionPoint[], components: Components): void {
    const integrate = this.expansion.integrator(points)
    components.forEach((value, component) => {
      if (!value) return
      const coefficient = coefficientOf(value)
      const sums = integrate(({ x, y, s }) => valueAt(coefficient, x, y, z, s))
      axpy(this.factor, sums, rowOf(this.values[component], this.expansion.axis.nodeAt(z)))
    })
  }

  private addAlong(
    load: ConditionOf<'traction' | 'pressure' | 'body-force' | 'gravity'>,
    points: readonly SectionPoint[],
    components: Components,
    weightOf: Weight = () => 1,
  ): void {
    const { beam, axis } = this.expansion
    const stretch = beam.stretchOf(load)
    for (const segment of beam.segments) {
      const shared = { from: Math.max(stretch.from, segment.from), to: Math.min(stretch.to, segment.to) }
      if (shared.to <= shared.from || beam.isSameStation(shared.from, shared.to)) continue
      const existing = points.filter(({ block, inner }) => inner || segment.solids.has(block))
      if (existing.length < points.length && points[0].normal) {
        const cause = `The side, or some of it, has no part between z = ${shared.from} and ${shared.to}.`
        throw new InputError(placeOf(load, 'on'), cause, 'Give the load a "from" and "to" within those of the part.')
      }
      const integrate = this.expansion.integrator(existing)
      const steady =
        load.type !== 'gravity' || [...segment.solids.values()].every(({ density }) => typeof density === 'number')
      components.forEach((value, component) => {
        if (!value) return
        const coefficient = coefficientOf(value)
        let sums: Float64Array | undefined
        axis.forEachPoint(shared, axis.order + 2, ({ first, values }, z, weight) => {
          if (!sums || !steady || value.uses.space) {
            sums = integrate(
              (point) => weightOf(point, component, z, segment) * valueAt(coefficient, point.x, point.y, z, point.s),
            )
          }
          values.forEach((shape, k) =>
            axpy(this.factor * weight * shape, sums!, rowOf(this.values[component], first + k)),
          )
        })
      })
    }
  }
}

const densityAt: Weight = ({ x, y, block }, _component, z, { solids }) => {
  const solid = solids.get(block)!
  solid.require('density', 'its weight')
  return valueAt(solid.density, x, y, z, NaN)
}
