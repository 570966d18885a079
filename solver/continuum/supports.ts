import { LatestState } from '../algorithms/latest-state'
import type { LinearState } from '../algorithms/operators'
import { valueAt, type Coefficient } from '../fem/coefficient'
import type { MatrixTarget } from '../fem/forms'
import { lastOfEachCase, overlap } from '../fem/prescribed'
import type { Space } from '../fem/space'
import { dot, length, orthogonalPart, plus, unit, type Vector3 } from '../fem/vector3'
import { denseMatrix, inverse, type Vector } from '../linalg'
import { findHolds, type Hold, type Restraint } from './holds'
import { UNIT_VECTORS } from './orientation'

/** A normal that lies within this sine of what is held already holds nothing more: it is known only so well. */
const DEPENDENT = 0.03
/** But the straight sides of a thin wedge face each other exactly, and hold its tip. */
const DEPENDENT_AT_TIP = 1e-3
const AXES: readonly Vector3[] = Object.values(UNIT_VECTORS)

interface HeldNode<Source extends Restraint> {
  readonly holds: readonly Hold<Source>[]
  /** Independent holds, which set the values. */
  readonly leading: readonly Hold<Source>[]
  /** For each of them the holds whose values add, itself included: one for each load case. */
  readonly adding: readonly (readonly Hold<Source>[])[]
  /** The unknown of each of them. */
  readonly unknowns: readonly number[]
  /** The direction of each of those unknowns. */
  readonly axes: readonly Vector3[]
}

/**
 * The unknowns that supports hold. Where one is slanted, the node's unknowns are turned to lie along and across it, so
 * the system is solved in "local" unknowns. Where two hold the same motion, the later one sets its value, but load cases add.
 */
export class Supports<Source extends Restraint> {
  /** Ascending. */
  readonly held: Int32Array
  private readonly nodes: HeldNode<Source>[] = []
  /** The directions of the unknowns of each turned node. */
  private readonly turned = new Map<number, readonly Vector3[]>()
  private places?: ReadonlyMap<number, number>

  constructor(
    private readonly space: Space,
    private readonly restraints: readonly Source[],
    /** Holds on further nodes, numbered on from those of the space. */
    furtherHolds: (holds: readonly Hold<Source>[]) => Hold<Source>[] = () => [],
  ) {
    const found = findHolds(space, restraints)
    const byNode = new Map<number, Hold<Source>[]>()
    for (const hold of [...found, ...furtherHolds(found)])
      byNode.set(hold.node, [hold, ...(byNode.get(hold.node) ?? [])])
    for (const [node, holds] of byNode) this.nodes.push(this.arrange(node, holds))
    this.held = Int32Array.from(this.nodes.flatMap(({ unknowns }) => unknowns)).sort()
  }

  /** The holds that count: those that others do not imply. */
  independentHolds(): Hold<Source>[] {
    return this.nodes.flatMap(({ leading }) => leading)
  }

  /** Turns a vector from x, y, z to the local unknowns, in place. */
  toLocal(vector: Float64Array): Float64Array {
    for (const [node, axes] of this.turned) this.turn(vector, this.firstUnknown(node), 1, axes, false)
    return vector
  }

  /** Reads the unknowns of a state along x, y, z; those of the last state are kept. */
  globalValues(): (state: LinearState) => Vector {
    if (this.turned.size === 0) return (state) => state.values
    const latest = new LatestState()
    let values: Vector
    return (state) => (latest.changesTo(state) ? (values = this.toGlobal(state.values)) : values)
  }

  toGlobal(local: Vector): Vector {
    if (this.turned.size === 0) return local
    const back = (part: Float64Array): Float64Array => {
      const vector = part.slice()
      for (const [node, axes] of this.turned) this.turn(vector, this.firstUnknown(node), 1, axes, true)
      return vector
    }
    return { re: back(local.re), im: local.im && back(local.im) }
  }

  /** Takes real element matrices in x, y, z and adds them in the local unknowns. */
  turning(target: MatrixTarget): MatrixTarget {
    if (this.turned.size === 0) return target
    const { components, offset } = this.space
    return {
      addBlock: (indices, re) => {
        const width = indices.length
        let matrix: Float64Array | undefined
        for (let first = 0; first < width; first += components) {
          const axes = this.turned.get((indices[first] - offset) / components)
          if (!axes) continue
          matrix ??= Float64Array.from(re)
          for (let k = 0; k < width; k++) this.turn(matrix, k * width + first, 1, axes, false)
          for (let k = 0; k < width; k++) this.turn(matrix, first * width + k, width, axes, false)
        }
        target.addBlock(indices, matrix ?? re)
      },
    }
  }

  /** The values of the held unknowns, in the order of `held`. */
  values(valueOf: (source: Source) => Coefficient): Float64Array {
    const out = new Float64Array(this.held.length)
    const coefficients = new Map(this.restraints.map((source) => [source, valueOf(source)]))
    if ([...coefficients.values()].every((value) => value === 0)) return out
    const places = (this.places ??= new Map(Array.from(this.held, (unknown, i) => [unknown, i])))
    for (const { leading, adding, unknowns, axes } of this.nodes) {
      let known: Vector3 = [0, 0, 0]
      leading.forEach(({ direction }, k) => {
        let wanted = 0
        for (const { source, at, s, direction: own } of adding[k])
          wanted += Math.sign(dot(own, direction)) * valueAt(coefficients.get(source) ?? 0, at[0], at[1], at[2], s)
        const value = (wanted - dot(direction, known)) / dot(direction, axes[k])
        known = plus(known, axes[k], value)
        out[places.get(unknowns[k])!] = value
      })
    }
    return out
  }

  /** What each hold applies to the body, from the local residual. Holds of the same motion share it evenly. */
  reactions(residual: Float64Array): { hold: Hold<Source>; force: Vector3 }[] {
    return this.nodes.flatMap(({ holds, unknowns, axes }) => {
      const size = axes.length
      const local = holds.map(({ direction }) => axes.map((axis) => dot(axis, direction)))
      const gram = new Float64Array(size * size).map((_, at) =>
        local.reduce((sum, d) => sum + d[Math.floor(at / size)] * d[at % size], 0),
      )
      const spread = size === 1 ? [1 / gram[0]] : inverse(denseMatrix(size, size, gram)).re
      const y = axes.map((_, i) =>
        unknowns.reduce((sum, unknown, j) => sum + spread[i * size + j] * residual[unknown], 0),
      )
      return holds.map((hold, h) => {
        const strength = local[h].reduce((sum, d, i) => sum + d * y[i], 0)
        const force = axes.reduce<Vector3>((sum, axis, i) => plus(sum, axis, strength * local[h][i]), [0, 0, 0])
        return { hold, force }
      })
    })
  }

  private firstUnknown(node: number): number {
    return this.space.offset + this.space.components * node
  }

  /** `holds` has the latest first. Fixed directions are exact, so they go before those that follow a side. */
  private arrange(node: number, holds: readonly Hold<Source>[]): HeldNode<Source> {
    const follows = ({ source }: Hold<Source>): number => Number(typeof source.direction === 'function')
    const leading: Hold<Source>[] = []
    const axes: Vector3[] = []
    for (const hold of holds.toSorted((a, b) => follows(a) - follows(b))) {
      const fresh = orthogonalPart(hold.direction, axes)
      const isTip =
        !hold.rough &&
        leading.every((other) => !other.rough && follows(other) && dot(other.direction, hold.direction) < 0)
      if (length(fresh) < (isTip && follows(hold) ? DEPENDENT_AT_TIP : DEPENDENT)) continue
      leading.push(hold)
      axes.push(unit(fresh))
    }
    const adding = leading.map((hold) => addingTo(hold, holds))
    const first = this.firstUnknown(node)
    const along = axes.map((axis) => axis.findIndex((component) => Math.abs(component) > 1 - 1e-15))
    if (along.every((c) => c >= 0)) {
      return { holds, leading, adding, unknowns: along.map((c) => first + c), axes: along.map((c) => AXES[c]) }
    }
    const all = [...axes]
    while (all.length < this.space.components) {
      const rests = AXES.slice(0, this.space.components).map((axis) => orthogonalPart(axis, all))
      const longest = rests.reduce((most, rest) => (length(rest) > length(most) ? rest : most))
      all.push(unit(longest))
    }
    this.turned.set(node, all)
    return { holds, leading, adding, unknowns: axes.map((_, k) => first + k), axes }
  }

  private turn(values: Float64Array, first: number, stride: number, axes: readonly Vector3[], back: boolean): void {
    const count = axes.length
    const a = values[first]
    const b = values[first + stride]
    const c = count === 3 ? values[first + 2 * stride] : 0
    for (let k = 0; k < count; k++) {
      values[first + k * stride] = back
        ? axes[0][k] * a + axes[1][k] * b + (count === 3 ? axes[2][k] * c : 0)
        : axes[k][0] * a + axes[k][1] * b + axes[k][2] * c
    }
  }
}

/** `holds` has the latest first. */
function addingTo<Source extends Restraint>(leader: Hold<Source>, holds: readonly Hold<Source>[]): Hold<Source>[] {
  if (holds.every(({ source }) => source.scaling?.case === leader.source.scaling?.case)) return [leader]
  const alike = holds.filter(
    ({ source, direction }) => Math.abs(dot(direction, leader.direction)) > 1 - 1e-9 && overlap(source, leader.source),
  )
  const candidates = [...alike.reverse(), leader].map((hold) => ({ hold, case: hold.source.scaling?.case }))
  return lastOfEachCase(candidates).map(({ hold }) => hold)
}
