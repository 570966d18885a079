/** Loads as an element that has turned sees them, and the section forces that balance them. */
import { pointsOn, type Field, type MemberLoad, type Span, type Triple } from '../elements/element'
import { antiderivative, smoothCuts } from '../elements/quadrature'
import { RESOLVING_ORDER, merged } from '../../../maths/breaks'
import type { Station } from '../model/member'
import { rotated } from './chord'
import type { SplitLoad } from './resistance'

/** (ux, uy, rz) along an element. */
export type Motion = (s: number) => Triple

export function hasForces(span: Span, load: MemberLoad): boolean {
  return load.line !== undefined || pointsOn(span, load).length > 0
}

/** The forces and moments of a load, each changed in the same way, without its heat. */
export function mapForces(
  { line, points, uniform, breaks }: MemberLoad,
  change: (force: Triple) => Triple,
): MemberLoad {
  return {
    line: line && ((station) => change(line(station))),
    points: points.map(({ s, force }) => ({ s, force: change(force) })),
    uniform,
    breaks,
  }
}

/** Seen from axes that have turned by α, a dead load is cos α times the first, sin α times the second, and the third. */
export function deadParts(load: MemberLoad): MemberLoad[] {
  return [
    mapForces(load, ([x, y]) => [x, y, 0]),
    mapForces(load, ([x, y]) => [y, -x, 0]),
    mapForces(load, ([, , m]) => [0, 0, m]),
  ]
}

/** The whole load, in axes that have turned by an angle. */
export function turnedLoad({ dead, follower }: SplitLoad, angle: number): MemberLoad {
  const turned = { ...mapForces(dead, ([x, y, m]) => [...rotated(-angle, x, y), m]), freeStrain: dead.freeStrain }
  if (!follower.line && follower.points.length === 0) return turned
  const line = (station: Station): Triple => {
    const [a, b] = [turned, follower].map((load) => load.line?.(station) ?? [0, 0, 0])
    return [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
  }
  return {
    line: (turned.line ?? follower.line) && line,
    points: [...turned.points, ...follower.points],
    uniform: [turned, follower].every((load) => load.uniform || !load.line),
    freeStrain: dead.freeStrain,
    breaks: merged(dead.breaks, follower.breaks),
  }
}

/** The force of the loads between the span's start and s, and their moment about the start. */
export function resultantOf(span: Span, load: MemberLoad): (s: number) => number[] {
  const { member, from } = span
  const { line, uniform, breaks } = load
  const origin = member.station(from)
  const wrench = ({ x, y }: Station, [fx, fy, mz]: Triple): Triple => [
    fx,
    fy,
    mz + (x - origin.x) * fy - (y - origin.y) * fx,
  ]
  const order = uniform ? 2 : RESOLVING_ORDER
  const spread = line && antiderivative(member, smoothCuts(span, breaks), order, (at) => wrench(at, line(at)))
  const points = pointsOn(span, load)
  return (s) => {
    const sum = spread?.(s) ?? [0, 0, 0]
    for (const point of points) {
      if (point.s <= s) wrench(member.station(point.s), point.force).forEach((value, i) => (sum[i] += value))
    }
    return sum
  }
}

/**
 * Section forces by statics, from the force that the joint at the start applies. If `deformed`, that force acts on the
 * displaced axis, and N and V turn with the section.
 */
export function balancedField(
  span: Span,
  start: ArrayLike<number>,
  load: MemberLoad,
  motion: Motion,
  deformed: boolean,
): Field {
  const { member, from } = span
  const [origin, resultant] = [member.station(from), resultantOf(span, load)]
  const [ux0, uy0] = deformed ? motion(from) : [0, 0]
  return (s) => {
    const [{ x, y, tx, ty }, [ux, uy, rz], loads] = [member.station(s), motion(s), resultant(s)]
    const [fx, fy] = [start[0] + loads[0], start[1] + loads[1]]
    const M = (x - origin.x) * fy - (y - origin.y) * fx - start[2] - loads[2]
    const secondOrder = deformed ? (ux - ux0) * (fy - loads[1] / 2) - (uy - uy0) * (fx - loads[0] / 2) : 0
    const [cos, sin] = deformed ? rotated(rz, tx, ty) : [tx, ty]
    return { ux, uy, rz, N: -fx * cos - fy * sin, V: fy * cos - fx * sin, M: M + secondOrder }
  }
}
