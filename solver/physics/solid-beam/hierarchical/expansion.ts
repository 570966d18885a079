import { InputError } from '../../../errors'
import { cellPatches, type Patch } from '../../../fem/domain'
import { axpy, type DenseMatrix } from '../../../linalg'
import { placeOf } from '../../../model/place'
import { varyingValuesIn } from '../../../model/values'
import type { Beam } from '../beam'
import type { Condition } from '../conditions'
import type { SolidBeamProblem } from '../schema'
import { Axis } from './axis'
import type { Options } from './options'
import { SectionBasis } from './section-basis'
import { sectionPoints, type SectionPoint } from './section-points'
import { rowOf, zeroCoefficients } from './system'

const DEFAULT_ELEMENTS = 40
const MOST_ELEMENTS = 5000
const STEP_WARNING =
  'A formula among the conditions may jump. Unless it does so between elements and cells, its total can be several percent off. Give the load a "from" and "to", or draw a curve or region for it.'

/** u = Σ N_n(z)·F_r(x, y)·U[n, r], for each component. */
export class Expansion {
  readonly axis: Axis
  readonly basis: SectionBasis
  /** Of the whole section. */
  readonly points: readonly SectionPoint[]

  constructor(
    { model, warn }: SolidBeamProblem,
    readonly beam: Beam,
    readonly options: Options,
  ) {
    const { elements, nodes = [], axialOrder, order } = options
    const { size = beam.length / DEFAULT_ELEMENTS, refine = 1 } = model.mesh
    const step = (elements ? beam.length / elements : size) / refine
    if (beam.length / step > MOST_ELEMENTS) {
      const cause = `The axis would have more than ${MOST_ELEMENTS} elements.`
      throw new InputError({ key: ['physics', 'parts'] }, cause, 'Set "elements" in the method to fewer.')
    }
    const breaks = [
      ...nodes.map((z, i) => beam.station(z, placeOf(nodes, i))),
      ...beam.segments.map(({ from }) => from),
      ...model.physics.conditions.flatMap((condition) => stationsOf(beam, condition)),
    ]
    const values = varyingValuesIn(model.physics.conditions)
    for (const { breaks: rows } of values) {
      if (rows?.of === 'z' && rows.at.length <= DEFAULT_ELEMENTS)
        breaks.push(...rows.at.filter((z) => z > 0 && z < beam.length))
    }
    if (values.some(({ branchAt, breaks: rows }) => branchAt && !rows)) warn(STEP_WARNING)
    this.axis = new Axis(beam.distinct(breaks), step, axialOrder)
    this.points = this.pointsOn(cellPatches(beam.domain))
    this.basis = new SectionBasis(this.points, order)
    const { size: kept, fullSize } = this.basis
    if (kept < fullSize) {
      warn(
        `The section is so thin and open that only ${kept} of the ${fullSize} polynomials can be told apart. Lower the order.`,
      )
    }
  }

  pointsOn(patches: readonly Patch[]): SectionPoint[] {
    return sectionPoints(this.beam.domain, patches, 2 * this.options.order)
  }

  zero(): DenseMatrix[] {
    return zeroCoefficients(this.axis.nodeCount, Array(3).fill(this.basis.size))
  }

  /** A function that gives Σ weight·value·F_r over some points, for each r. */
  integrator(points: readonly SectionPoint[]): (valueAt: (point: SectionPoint) => number) => Float64Array {
    const table = this.basis.table(points)
    return (valueAt) => {
      const sums = new Float64Array(this.basis.size)
      points.forEach((point, q) => axpy(point.weight * valueAt(point), rowOf(table, q), sums))
      return sums
    }
  }
}

/** Elements end wherever a condition stands, starts or stops. */
function stationsOf(beam: Beam, condition: Condition): number[] {
  if (condition.type === 'force' && condition.at) return [beam.locate(condition.at, placeOf(condition, 'at')).z]
  if ('z' in condition) return [beam.station(condition.z!, placeOf(condition, 'z'))]
  return Object.values(beam.stretchOf(condition as { from?: number; to?: number }))
}
