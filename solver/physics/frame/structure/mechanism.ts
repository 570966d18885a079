/** Puts a free motion into words. */
import { formatPoint } from '../../../geometry/plane'
import { MechanismError } from '../../discretisation'
import type { Field } from '../elements/element'
import { gather } from './assembly'
import { freeMotion } from './free-motion'
import { jointLabel } from './joints'
import type { FrameState } from './state'
import type { PlacedElement, Structure } from './structure'

/** A motion below this share of the largest counts as rest. */
const AT_REST = 1e-5
const MOST_NAMED = 3

/** The motion of an element as a rigid body: that of the origin, and its rotation. */
interface Body {
  readonly placed: PlacedElement
  readonly ux: number
  readonly uy: number
  readonly rz: number
}

/** For a stiffness that is singular in this motion. If kinematics finds none that is free, round-off is the cause. */
export function singularError(structure: Structure, values: Float64Array): MechanismError<FrameState> {
  if (freeMotion(structure, { attachments: structure.springs, resists: () => 'none' }))
    return mechanismError(structure, values)
  return new MechanismError<FrameState>(
    { key: ['mesh'] },
    'The frame is held, but round-off swamps its stiffness: a member has too many elements, or stiffnesses lie too far apart.',
    'Use fewer elements, or bring the stiffest and the softest parts closer together.',
  )
}

export function mechanismError(structure: Structure, values: Float64Array): MechanismError<FrameState> {
  const { size } = structure.layout
  const [{ x: x0, y: y0 }] = structure.elements[0].joints
  const bodies = structure.elements.map((placed): Body => {
    const [ux, uy, rz] = gather(placed, values)
    return { placed, ux: ux + rz * (placed.joints[0].y - y0), uy: uy - rz * (placed.joints[0].x - x0), rz }
  })
  const apart = (a: Omit<Body, 'placed'>, b = { ux: 0, uy: 0, rz: 0 }): number =>
    Math.hypot(a.ux - b.ux, a.uy - b.uy, size * (a.rz - b.rz))
  const least = AT_REST * bodies.reduce((most, body) => Math.max(most, apart(body)), 0)
  const moving = bodies.filter((body) => apart(body) > least)
  const groups: Body[][] = []
  for (const body of moving) {
    const group = groups.find(([first]) => apart(first, body) <= least)
    if (group) group.push(body)
    else if (groups.length <= MOST_NAMED) groups.push([body])
  }

  const describe = (group: Body[]): string => {
    const [{ ux, uy, rz }] = group
    const names = namesOf(group)
    const subject = group.length === bodies.length && names.length > 1 ? 'the whole frame' : listed(names)
    const s = subject === 'the whole frame' || names.length === 1 ? 's' : ''
    if (size * Math.abs(rz) <= least) return `${subject} slide${s} ${direction(ux, uy)}`
    const [x, y] = [x0 - uy / rz, y0 + ux / rz]
    const centre = structure.joints.find((joint) => Math.hypot(joint.x - x, joint.y - y) < AT_REST * size)
    const tidy = (value: number): number => (Math.abs(value) < 1e-9 * size ? 0 : value)
    return `${subject} turn${s} about ${centre ? jointLabel(centre) : formatPoint([tidy(x), tidy(y), 0])}`
  }
  const clauses = groups.slice(0, MOST_NAMED).map(describe)
  if (groups.length > MOST_NAMED) clauses.push('more members move with them')
  const unsupported = structure.holds.size + structure.springs.length === 0
  const field = ({ index, element }: PlacedElement): Field => {
    const { ux, uy, rz } = bodies[index]
    return (s) => {
      const { x, y } = element.member.station(s)
      return { ux: ux - rz * (y - y0), uy: uy + rz * (x - x0), rz, N: 0, V: 0, M: 0 }
    }
  }
  return new MechanismError<FrameState>(
    { key: ['physics', 'conditions'], names: namesOf(moving) },
    `The frame ${unsupported ? 'has no supports, so it is' : 'is'} a mechanism: ${clauses.join('; ')}.`,
    groups.length > 1 ? 'Add a support or a brace, or remove a hinge.' : 'Add a support that stops this motion.',
    { values: { re: values }, loads: {}, residual: () => ({ re: new Float64Array(values.length) }), field },
  )
}

function namesOf(bodies: readonly Body[]): string[] {
  return [...new Set(bodies.map(({ placed }) => placed.element.member.name))]
}

function listed(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMED).map((name) => `"${name}"`)
  if (names.length > MOST_NAMED) shown.push(`${names.length - MOST_NAMED} more`)
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown[0]
}

function direction(ux: number, uy: number): string {
  const degrees = Number((((Math.atan2(uy, ux) * 180) / Math.PI + 180) % 180).toFixed(1)) % 180
  return degrees === 0 ? 'along x' : degrees === 90 ? 'along y' : `at ${degrees}° to x`
}
