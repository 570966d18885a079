import { describeMotions, displacementOf, freeMotions } from '../../../continuum/free-motions'
import { caseFactor } from '../../../continuum/loads'
import { UNIT_VECTORS } from '../../../continuum/orientation'
import { coefficientOf, valueAt } from '../../../fem/coefficient'
import { lastOfEachCase } from '../../../fem/prescribed'
import { axpy, dot, type DenseMatrix } from '../../../linalg'
import type { Varying } from '../../../model/values'
import { MechanismError, type LoadFactors } from '../../discretisation'
import type { Condition } from '../conditions'
import type { Expansion } from './expansion'
import { areaOf, type SectionPoint } from './section-points'
import { rowOf, type Coefficients, type HeldRow } from './system'

interface HeldMotion extends HeldRow {
  readonly z: number
  /** 0 if absent. */
  readonly value?: Varying
  readonly case?: string
}

/** What the supports at one station apply to the beam; moments are about the centroid of the section. */
export interface Reaction {
  readonly z: number
  readonly force: readonly number[]
  readonly moment: readonly number[]
}

export class BeamSupports {
  /** Where two hold the same motion, the whole section goes before its mean. */
  readonly held: readonly HeldMotion[]
  /** Those whose values add: for each motion, the last of each load case. */
  private readonly adding: readonly HeldMotion[]
  /** The nearest sum of the section's functions to a value over it. */
  private readonly project: (valueAt: (point: SectionPoint) => number) => Float64Array

  constructor(
    private readonly expansion: Expansion,
    conditions: readonly Condition[],
  ) {
    const row = (z: number, component: number, mean = false): HeldMotion => ({
      z,
      component,
      mean,
      node: expansion.axis.nodeAt(z),
    })
    const all = conditions.flatMap((condition): HeldMotion[] => {
      if (condition.type === 'clamped') return [0, 1, 2].map((component) => row(condition.z, component))
      if (condition.type === 'simple') return [0, 1].map((component) => row(condition.z, component))
      if (condition.type !== 'support') return []
      return [condition.ux, condition.uy, condition.uz].flatMap((value, component) =>
        value ? [{ ...row(condition.z, component, condition.mean), value, case: condition.case }] : [],
      )
    })
    const pin = conditions.find((condition) => condition.type === 'simple')
    if (pin && !all.some(({ component }) => component === 2)) all.push(row(pin.z, 2, true))
    const keyOf = ({ node, component }: HeldMotion): number => 3 * node + component
    const groups = [...new Set(all.map(keyOf))].map((key) => lastOfEachCase(all.filter((one) => keyOf(one) === key)))
    this.held = groups.map((group) => group.find(({ mean }) => !mean) ?? group[0])
    this.adding = groups.flat()
    const [integrate, area] = [expansion.integrator(expansion.points), areaOf(expansion.points)]
    this.project = (valueOf) => integrate((point) => valueOf(point) / area)
  }

  heldCount(): number {
    return this.held.reduce((sum, { mean }) => sum + (mean ? 1 : this.expansion.basis.size), 0)
  }

  /** The values of the held unknowns, with zeros elsewhere. */
  prescribed(factors: LoadFactors): DenseMatrix[] {
    const values = this.expansion.zero()
    for (const motion of this.adding) {
      const [coefficient, factor] = [coefficientOf(motion.value), caseFactor(motion, factors)]
      if (coefficient === 0) continue
      const shape = this.project(({ x, y }) => factor * valueAt(coefficient, x, y, motion.z, NaN))
      axpy(1, motion.mean ? shape.fill(0, 1) : shape, rowOf(values[motion.component], motion.node))
    }
    return values
  }

  /** From K·U − loads. */
  reactions(residual: Coefficients): Reaction[] {
    const [cx, cy] = this.expansion.basis.centroid
    const arms = [this.project(({ x }) => x - cx), this.project(({ y }) => y - cy)]
    const nodes = [...new Set(this.held.map(({ node }) => node))].sort((a, b) => a - b)
    return nodes.map((node) => {
      const here = this.held.filter((motion) => motion.node === node)
      const force = [0, 0, 0]
      const levers = force.map(() => [0, 0])
      for (const { component, mean } of here) {
        const row = rowOf(residual[component], node)
        force[component] = row[0]
        if (!mean) levers[component] = arms.map((arm) => dot(arm, row))
      }
      return { z: here[0].z, force, moment: [levers[2][1], -levers[2][0], levers[1][0] - levers[0][1]] }
    })
  }

  /** Refuses a beam that can move as a whole. `stateOf` makes the state that shows how. */
  requireSupported<State>(stateOf: (motion: Coefficients) => State): void {
    const { basis, beam, axis } = this.expansion
    const [cx, cy] = basis.centroid
    const size = beam.length / 2
    // A whole section is held as by three of its points, whatever their distance.
    const wrenches = this.held.flatMap(({ z, component, mean }) => {
      const points = [
        [cx, cy, z],
        [cx + size, cy, z],
        [cx, cy + size, z],
      ]
      return points.slice(0, mean ? 1 : 3).map((at) => ({ at, force: Object.values(UNIT_VECTORS)[component] }))
    })
    const free = freeMotions({ centre: [cx, cy, size], size, motions: [0, 1, 2, 3, 4, 5] }, wrenches)
    if (free.length === 0) return
    const shape = this.expansion.zero()
    shape.forEach((values, component) => {
      const [first, last] = [0, beam.length].map((z) =>
        this.project(({ x, y }) => displacementOf(free[0], [x, y, z])[component]),
      )
      for (let node = 0; node < axis.nodeCount; node++) {
        const t = axis.stationOf(node) / beam.length
        rowOf(values, node).set(first.map((value, r) => value + t * (last[r] - value)))
      }
    })
    throw new MechanismError(
      { key: ['physics', 'conditions'] },
      `The beam is a mechanism: it is free to ${describeMotions(free, size, 3)}.`,
      'Add supports that hold these motions; one with "mean" leaves its section free to turn and warp.',
      stateOf(shape),
    )
  }
}
