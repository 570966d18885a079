/** The loads along an element that turns with its chord. */
import { dot } from '../../../linalg'
import type { FrameElement, MemberLoad } from '../elements/element'
import { naturalForces, naturalRows, type Chord } from './chord'
import { deadParts, mapForces } from './span-loads'

/**
 * A load of fixed direction. Its work is F·u(start) + ∫m(α) dα + p(α)·d, where p holds its natural forces and m is its
 * moment about the start, both in the axes of the chord, which has turned by α.
 */
export class DeadLoad {
  /** F */
  readonly resultant: readonly number[]
  /** p and then m, for each of `deadParts`. */
  private readonly parts: Float64Array[]

  constructor(element: FrameElement, chord: Chord, load: MemberLoad) {
    const nodal = deadParts(load).map((part) => element.load(part))
    this.resultant = [nodal[0][0] + nodal[0][3], nodal[0][1] + nodal[0][4]]
    this.parts = nodal.map((p) =>
      Float64Array.of(...naturalForces(chord, p), p[2] + p[5] + chord.length * (chord.cos * p[4] - chord.sin * p[3])),
    )
  }

  /** Adds `weight` times the derivatives of the work by d and α. With no `tangent` and no d, to first order. */
  add(weight: number, angle: number, d: Float64Array | undefined, force: Float64Array, tangent?: Float64Array): void {
    const [along, across, moments] = this.parts
    const cos = weight * Math.cos(angle)
    const sin = weight * Math.sin(angle)
    const width = force.length
    const last = width - 1
    for (let k = 0; k < width; k++) {
      const value = cos * along[k] + sin * across[k]
      const rate = cos * across[k] - sin * along[k]
      force[k] += value + weight * moments[k]
      if (d && k < last) force[last] += rate * d[k]
      if (!d || !tangent) continue
      tangent[k * width + last] += rate
      if (k === last) continue
      tangent[last * width + k] += rate
      tangent[last * width + last] -= value * d[k]
    }
  }
}

/** A load that turns and stretches with the axis: its nodal forces are R(α)·(p − K d). */
export class FollowerLoad {
  private readonly nodal: Float64Array
  private readonly stiffness: Float64Array[]

  constructor(element: FrameElement, chord: Chord, load: MemberLoad) {
    const forces = mapForces(load, (force) => force)
    this.nodal = element.load(forces)
    this.stiffness = naturalRows(chord, element.loadStiffness!(forces) as Float64Array)
  }

  /** Adds `weight` times the nodal forces, and to each row of `rates` their derivatives by d and α. */
  add(weight: number, angle: number, d: Float64Array, force: Float64Array, rates?: Float64Array): void {
    const { nodal, stiffness } = this
    const width = d.length + 1
    const spread = (row: number, from: number, share: number, shareRate: number): void => {
      const value = weight * (nodal[from] - dot(stiffness[from], d))
      force[row] += share * value
      if (!rates) return
      for (let k = 0; k < d.length; k++) rates[row * width + k] -= weight * share * stiffness[from][k]
      rates[row * width + d.length] += shareRate * value
    }
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
    for (let row = 0; row < nodal.length; row++) {
      if (row > 4 || row === 2) spread(row, row, 1, 0)
      else {
        const sign = row % 3 === 0 ? -1 : 1
        spread(row, row, cos, -sin)
        spread(row, row - sign, sign * sin, sign * cos)
      }
    }
  }
}
