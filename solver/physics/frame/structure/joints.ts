/** The joints of a frame and the numbers of their unknowns. */
import { InputError } from '../../../errors'
import { formatPoint } from '../../../geometry/plane'
import { placeOf } from '../../../model/place'
import type { ComplexVarying } from '../../../model/values'
import { ofType, type Condition, type ConditionOf } from '../conditions'
import type { Layout } from '../model/layout'

export const MOTIONS = ['ux', 'uy', 'rz'] as const

export interface Joint {
  readonly x: number
  readonly y: number
  /** 0, for the formulas of conditions. */
  readonly s: number
  /** Absent on a node within a run. */
  readonly name?: string
  /** The direction of its first axis, which a skew support turns. */
  readonly cos: number
  readonly sin: number
  /** Its translations along its own axes, and its rotation. Tied joints share numbers. */
  readonly unknowns: readonly [number, number, number]
}

/** One motion of a joint that supports hold. Their values add up. */
export interface Hold {
  readonly joint: Joint
  readonly motion: number
  readonly values: { readonly condition: ConditionOf<'support'>; readonly value: ComplexVarying }[]
}

export function jointLabel({ name, x, y }: Joint): string {
  return name ?? formatPoint([x, y, 0])
}

export class Numbering {
  size = 0
  /** By vertex of the layout. */
  readonly joints: readonly Joint[]
  /** By unknown. */
  readonly holds = new Map<number, Hold>()

  constructor(layout: Layout, conditions: readonly Condition[]) {
    const angles = supportAngles(layout, conditions)
    const leader = tiedSlots(layout, conditions, angles)
    const numbers = new Int32Array(3 * layout.vertices.length).fill(-1)
    const number = (slot: number): number => {
      const first = leader(slot)
      return numbers[first] < 0 ? (numbers[first] = this.take(1)) : numbers[first]
    }
    this.joints = layout.vertices.map(({ point: [x, y], names }, vertex) => {
      const angle = ((angles.get(vertex) ?? 0) * Math.PI) / 180
      const unknowns = [number(3 * vertex), number(3 * vertex + 1), number(3 * vertex + 2)] as const
      return { x, y, s: 0, name: names[0], cos: Math.cos(angle), sin: Math.sin(angle), unknowns }
    })
    for (const condition of ofType(conditions, 'support')) {
      for (const vertex of layout.verticesNamed(condition.on, placeOf(condition, 'on'))) this.hold(condition, vertex)
    }
  }

  /** The first of `count` new unknowns. */
  take(count: number): number {
    return (this.size += count) - count
  }

  innerJoint({ x, y }: { x: number; y: number }): Joint {
    const first = this.take(3)
    return { x, y, s: 0, cos: 1, sin: 0, unknowns: [first, first + 1, first + 2] }
  }

  private hold(condition: ConditionOf<'support'>, vertex: number): void {
    const joint = this.joints[vertex]
    MOTIONS.forEach((key, motion) => {
      const value = condition[key]
      if (!value) return
      const hold = this.holds.get(joint.unknowns[motion]) ?? { joint, motion, values: [] }
      if (hold.joint !== joint) {
        throw new InputError(
          placeOf(condition, key),
          `${jointLabel(hold.joint)} and ${jointLabel(joint)} are tied in ${key} and both supported, so their shares of the reaction are unknown.`,
          'Take one of them out of the tie, or free it.',
        )
      }
      hold.values.push({ condition, value })
      this.holds.set(joint.unknowns[motion], hold)
    })
  }
}

function supportAngles(layout: Layout, conditions: readonly Condition[]): Map<number, number> {
  const angles = new Map<number, number>()
  for (const condition of ofType(conditions, 'support')) {
    const { on, ux, uy, angle = 0 } = condition
    for (const vertex of ux || uy ? layout.verticesNamed(on, placeOf(condition, 'on')) : []) {
      if ((angles.get(vertex) ?? angle) !== angle) {
        const cause = `${layout.vertices[vertex].names[0]} has supports at two different angles.`
        throw new InputError(placeOf(condition, 'angle'), cause, 'Give them one angle, or make them one support.')
      }
      angles.set(vertex, angle)
    }
  }
  return angles
}

/** For each motion of each vertex, 3·vertex + motion, the one that stands for all that are tied to it. */
function tiedSlots(
  layout: Layout,
  conditions: readonly Condition[],
  angles: Map<number, number>,
): (slot: number) => number {
  const parent = Int32Array.from({ length: 3 * layout.vertices.length }, (_, slot) => slot)
  const leader = (slot: number): number => {
    while (parent[slot] !== slot) slot = parent[slot] = parent[parent[slot]]
    return slot
  }
  for (const tie of ofType(conditions, 'tie')) {
    const place = placeOf(tie, 'on')
    const vertices = layout.verticesNamed(tie.on, place)
    if (vertices.length < 2) throw new InputError(place, 'A tie needs two different points or more.', 'Name them.')
    for (const dof of [tie.dof].flat()) {
      const skew = dof === 'rz' ? undefined : vertices.find((vertex) => angles.get(vertex))
      if (skew !== undefined) {
        const cause = `${layout.vertices[skew].names[0]} has a skew support, so it cannot be tied in ${dof}.`
        throw new InputError(place, cause, 'Join it with a stiff hinged member, or tie a point beside it.')
      }
      const motion = MOTIONS.indexOf(dof)
      for (const vertex of vertices) parent[leader(3 * vertex + motion)] = leader(3 * vertices[0] + motion)
    }
  }
  return leader
}
