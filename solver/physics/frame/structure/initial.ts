import { InputError } from '../../../errors'
import { placeOf } from '../../../model/place'
import type { Varying } from '../../../model/values'
import { valueAt, type Where } from '../../../sections/dimensions'
import { ofType } from '../conditions'
import type { Triple } from '../elements/element'
import type { Member, Station } from '../model/member'
import { placedJoint, scatter } from './assembly'
import type { Placed, Structure } from './structure'

const SLOPE_STEP = 1e-6

/** The initial displacements or velocities. Where conditions overlap, the later one holds. */
export function initialValues(
  structure: Structure,
  keys: readonly ['ux', 'uy', 'rz'] | readonly ['vx', 'vy', 'vr'],
): Float64Array {
  const { model, layout, size } = structure
  const values = new Float64Array(size)
  const set = (placed: Placed, motion: ArrayLike<number>, offset = 0): void => {
    const unknowns = Array.from(placed.unknowns).slice(offset, offset + motion.length)
    for (const unknown of unknowns) values[unknown] = 0
    scatter({ joints: placed.joints.slice(offset / 3, offset / 3 + 1), unknowns }, motion, values)
  }
  for (const condition of ofType(model.physics.conditions, 'initial')) {
    const [x, y, turn] = keys.map((key) => condition[key])
    if (!x && !y && !turn) continue
    const { members, vertices } = layout.select(condition.on ?? ['*'], placeOf(condition, 'on'))
    for (const member of members) {
      const motion = (station: Station): Triple => [
        read(x, station),
        read(y, station),
        turn ? read(turn, station) : slope(member, station, x, y),
      ]
      for (const index of structure.elementsOf.get(member)!) {
        const placed = structure.elements[index]
        const { element } = placed
        if (element.internal && !element.interpolate) {
          const cause = `The method "${member.part.method.type}" cannot start from a given state.`
          throw new InputError(placeOf(condition), cause, 'Use the method "exact" or "lagrange".')
        }
        set(placed, motion(member.station(element.from)))
        set(placed, motion(member.station(element.to)), 3)
        if (element.internal) set(placed, element.interpolate!(motion), 6)
      }
    }
    for (const joint of vertices.map((vertex) => structure.joints[vertex])) {
      set(placedJoint(joint), [read(x, joint), read(y, joint), read(turn, joint)])
    }
  }
  return values
}

function read(value: Varying | undefined, where: Where): number {
  return value ? valueAt(value, where) : 0
}

/** n·du/ds */
function slope(member: Member, { s, tx, ty }: Station, x?: Varying, y?: Varying): number {
  const [before, after] = [Math.max(0, s - SLOPE_STEP), Math.min(1, s + SLOPE_STEP)].map((at) => member.station(at))
  const change = (value?: Varying): number => read(value, after) - read(value, before)
  return (change(y) * tx - change(x) * ty) / ((after.s - before.s) * member.path.length)
}
