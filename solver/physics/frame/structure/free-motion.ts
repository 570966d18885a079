/**
 * Finds a motion that strains nothing, from geometry alone, so that neither units nor stiffnesses nor the mesh matter.
 * Each element is rigid, which gives three linear equations on the unknowns at its ends. They are eliminated one by one,
 * outwards from the supports. Every unknown is then a short sum of those that are still free.
 */
import { lengthOf } from '../elements/element'
import type { Joint } from './joints'
import type { Attachment, PlacedElement, Structure } from './structure'

/** An equation that is this small beside its terms repeats earlier ones: three hinges this close to a line are in one. */
const REDUNDANT = 1e-6

type Sum = Map<number, number>
type Terms = readonly (readonly [unknown: number, factor: number])[]

const ZERO: Sum = new Map()

export interface Restraints {
  /** Each holds its joint in the directions in which its matrix acts. */
  readonly attachments: readonly Attachment[]
  /** Which further motion an element resists: none, its rotation (a taut one) or all (one with mass). */
  resists(placed: PlacedElement): 'none' | 'rotation' | 'all'
}

class Elimination {
  private readonly sums: (Sum | undefined)[]
  private readonly used: Uint8Array

  constructor(size: number) {
    this.sums = new Array<Sum | undefined>(size)
    this.used = new Uint8Array(size)
  }

  isStill(unknown: number): boolean {
    return this.sums[unknown]?.size === 0
  }

  hold(unknown: number): void {
    if (this.used[unknown]) {
      if (!this.isStill(unknown)) this.impose([[unknown, 1]])
    } else {
      this.sums[unknown] = ZERO
      this.used[unknown] = 1
    }
  }

  /** Imposes Σ factor·unknown = 0. */
  impose(terms: Terms): void {
    const sum: Sum = new Map()
    let [largest, pivot] = [0, -1]
    for (const [unknown, factor] of terms) {
      for (const [free, weight] of this.resolve(unknown) ?? [[unknown, 1]]) {
        sum.set(free, (sum.get(free) ?? 0) + factor * weight)
        largest = Math.max(largest, Math.abs(factor * weight))
      }
    }
    // An unknown that nothing depends on yet is simply defined by the equation.
    for (const [unknown] of terms) {
      if (pivot < 0 && !this.used[unknown] && Math.abs(sum.get(unknown) ?? 0) >= 0.5) pivot = unknown
    }
    if (pivot < 0) {
      let most = REDUNDANT * Math.max(1, largest)
      for (const [free, weight] of sum) if (Math.abs(weight) > most) [pivot, most] = [free, Math.abs(weight)]
      if (pivot < 0) return
    }
    const factor = -1 / sum.get(pivot)!
    for (const [free, weight] of sum) {
      if (free === pivot || Math.abs(weight) <= 1e-13 * Math.max(1, largest)) sum.delete(free)
      else sum.set(free, factor * weight)
      if (sum.has(free)) this.used[free] = 1
    }
    this.sums[pivot] = sum.size ? sum : ZERO
    this.used[pivot] = 1
  }

  /** The unknown as a sum of free ones; undefined if it is free itself. */
  resolve(unknown: number): Sum | undefined {
    const { sums } = this
    if (!sums[unknown]?.size) return sums[unknown]
    const stale = (i: number): number[] => [...sums[i]!.keys()].filter((key) => sums[key])
    for (const stack = [unknown]; stack.length;) {
      const top = stack.at(-1)!
      const bound = stale(top)
      const waiting = bound.filter((key) => stale(key).length > 0)
      if (waiting.length) {
        stack.push(...waiting)
        continue
      }
      const sum = sums[stack.pop()!]!
      for (const key of bound) {
        const factor = sum.get(key)!
        sum.delete(key)
        for (const [free, weight] of sums[key]!) sum.set(free, (sum.get(free) ?? 0) + factor * weight)
      }
    }
    return sums[unknown]
  }
}

/** The values of the unknowns at the elements' ends in one free motion, if there is one. */
export function freeMotion(structure: Structure, { attachments, resists }: Restraints): Float64Array | undefined {
  const { elements, size } = structure
  // Rotations are counted as the motion at the end of an arm of this length.
  const arm = elements.reduce((sum, { element }) => sum + lengthOf(element), 0) / elements.length
  const equations = new Elimination(size)
  const along = ({ unknowns, cos, sin }: Joint, x: number, y: number): Terms => [
    [unknowns[0], x * cos + y * sin],
    [unknowns[1], y * cos - x * sin],
  ]
  for (const unknown of structure.held) equations.hold(unknown)
  for (const { joints, matrix } of attachments) {
    for (const row of [0, 3]) {
      const norm = Math.hypot(matrix[row], matrix[row + 1])
      if (norm > 1e-15 * (matrix[0] + matrix[4]))
        equations.impose(along(joints[0], matrix[row] / norm, matrix[row + 1] / norm))
    }
    if (matrix[8] > 0) equations.hold(joints[0].unknowns[2])
  }
  for (const placed of outwards(structure)) {
    const [{ unknowns }, [start, end]] = [placed, placed.joints]
    const [dx, dy] = [(end.x - start.x) / arm, (end.y - start.y) / arm]
    const resisted = resists(placed)
    const stillAt = (first: number): boolean => [0, 1, 2].every((i) => equations.isStill(unknowns[first + i]))
    if (resisted === 'all' || stillAt(0) || stillAt(3)) {
      for (let i = 0; i < 6; i++) equations.hold(unknowns[i])
      continue
    }
    if (resisted === 'rotation') equations.hold(unknowns[2])
    equations.impose([
      [unknowns[5], 1],
      [unknowns[2], -1],
    ])
    equations.impose([...along(end, 1, 0), ...along(start, -1, 0), [unknowns[2], dy]])
    equations.impose([...along(end, 0, 1), ...along(start, 0, -1), [unknowns[2], -dx]])
  }
  let free = -1
  for (const { unknowns } of elements) {
    for (let i = 0; i < 6 && free < 0; i++) if (!equations.resolve(unknowns[i])) free = unknowns[i]
  }
  if (free < 0) return undefined
  const motion = new Float64Array(size)
  for (const { unknowns } of elements) {
    unknowns.slice(0, 6).forEach((unknown, i) => {
      const value = unknown === free ? 1 : (equations.resolve(unknown)?.get(free) ?? 0)
      motion[unknown] = i % 3 === 2 ? value / arm : value
    })
  }
  return motion
}

/** The elements breadth first from the supports, which keeps the sums short. */
function outwards({ elements, holds }: Structure): Set<PlacedElement> {
  const touching = new Map<Joint, PlacedElement[]>()
  for (const placed of elements) {
    for (const joint of placed.joints) (touching.get(joint) ?? touching.set(joint, []).get(joint)!).push(placed)
  }
  const order = new Set<PlacedElement>()
  const spread = (joints: Set<Joint>): void => {
    for (const joint of joints) {
      for (const placed of touching.get(joint) ?? []) {
        order.add(placed)
        for (const next of placed.joints) joints.add(next)
      }
    }
  }
  const [first] = holds.values()
  if (first) spread(new Set([first.joint]))
  for (const placed of elements) if (!order.has(placed)) spread(new Set(placed.joints))
  return order
}
