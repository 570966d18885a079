/** The loads of a frame under given factors, as numbers. */
import { InputError } from '../../../errors'
import { placeOf } from '../../../model/place'
import { fromSI } from '../../../model/unit-systems'
import { constantValue, type ComplexVarying, type Varying } from '../../../model/values'
import { valueAt, varyingValues, type Where } from '../../../sections/dimensions'
import type { Loading } from '../../../algorithms/operators'
import { ofType, type Condition, type ConditionOf } from '../conditions'
import type { MemberLoad, Triple } from '../elements/element'
import { merged } from '../../../maths/breaks'
import type { FreeStrain } from '../model/cross-section'
import type { Member, Station } from '../model/member'
import type { Joint } from './joints'
import type { Structure } from './structure'

export type Load = Extract<Condition, { case: string }>

/** Which loads to take, how much of each, and which part of a complex one. */
export interface LoadView {
  factor(load: Load): number
  readonly time: number
  readonly part: 're' | 'im'
  /** A number to take in place of a value. */
  replace?(value: Varying): number | undefined
}

export interface JointLoad {
  readonly joint: Joint
  /** In global axes. */
  readonly force: Triple
}

export const NO_LOAD: MemberLoad = { uniform: false, points: [], breaks: [] }

const STANDARD_GRAVITY = 9.80665

export function viewOf({ loads, time }: Loading, part: LoadView['part'] = 're'): LoadView {
  const history = (load: Load): number => (time === undefined || !load.history ? 1 : load.history.at(0, 0, 0, time, 0))
  return {
    factor: (load) => (Object.hasOwn(loads, load.case) ? loads[load.case] * history(load) : 0),
    time: time ?? 0,
    part,
  }
}

/** Only the loads that follow the structure, or only the others. */
export function followers(view: LoadView, following = true): LoadView {
  return { ...view, factor: (load) => (('follower' in load && !!load.follower) === following ? view.factor(load) : 0) }
}

function readLoad(value: ComplexVarying | undefined, where: Where, { part, time, replace }: LoadView): number {
  const varying = value?.[part]
  return varying ? (replace?.(varying) ?? valueAt(varying, where, time)) : 0
}

/** Point forces on joints, and the weight of point masses. */
export function jointLoads(structure: Structure, view: LoadView): JointLoad[] {
  const { model, layout, joints } = structure
  const loads = structure.jointForces.flatMap(({ condition, where, joint }) =>
    view.factor(condition) ? [{ joint, force: forceOf(condition, where, view) }] : [],
  )
  for (const gravity of structure.masses.length ? ofType(model.physics.conditions, 'gravity') : []) {
    const factor = view.factor(gravity)
    if (factor === 0) continue
    const [gx, gy] = gravityOf(gravity, structure)
    const named = gravity.on && layout.select(gravity.on, placeOf(gravity, 'on')).vertices
    const chosen = named && new Set(named.map((vertex) => joints[vertex]))
    for (const {
      joints: [joint],
      matrix,
    } of structure.masses) {
      if (chosen && !chosen.has(joint)) continue
      const [fx, fy] = [matrix[0] * readLoad(gx, joint, view), matrix[4] * readLoad(gy, joint, view)]
      loads.push({ joint, force: [factor * fx, factor * fy, 0] })
    }
  }
  return loads
}

/** The values of the held unknowns, in the order of `held`. */
export function prescribedValues({ held, holds }: Structure, view: LoadView): Float64Array {
  return Float64Array.from(held, (unknown) => {
    const { joint, values = [] } = holds.get(unknown) ?? {}
    return values.reduce((sum, { condition, value }) => sum + view.factor(condition) * readLoad(value, joint!, view), 0)
  })
}

export function memberLoad(structure: Structure, member: Member, view: LoadView): MemberLoad {
  const active = member.conditions.filter(
    (condition): condition is Load => 'case' in condition && view.factor(condition) !== 0,
  )
  const points = (structure.memberForces.get(member) ?? []).flatMap(({ condition, where }) =>
    view.factor(condition) ? [{ s: where.s, force: forceOf(condition, where, view) }] : [],
  )
  if (active.length === 0) return points.length ? { ...NO_LOAD, points } : NO_LOAD
  const spread = ofType(active, 'line-load', 'gravity').map((load) => lineLoad(load, structure, member, view))
  const climate = ofType(active, 'temperature', 'moisture')
  const uneven = active.flatMap(unevenValues)
  const sum = (station: Station): Triple =>
    spread.map((line) => line(station)).reduce((a, b) => [a[0] + b[0], a[1] + b[1], a[2] + b[2]])
  return {
    line: spread.length > 1 ? sum : spread[0],
    uniform: member.straight && member.prismatic && uneven.length === 0,
    points,
    freeStrain: climate.length ? (station) => freeStrain(climate, member, station, view) : undefined,
    breaks: uneven.length ? merged(...uneven.map((value) => profileOf(member, value, view.time).breaks)) : [],
  }
}

/** Where the member's distributed loads jump, whatever their factors. */
export function loadJumps(member: Member): number[] {
  const steady = member.conditions
    .flatMap((load) => ('case' in load ? unevenValues(load) : []))
    .filter(({ uses }) => !uses.time)
  return steady.flatMap((value) => profileOf(member, value, 0).jumps)
}

const unevenCache = new WeakMap<Load, Varying[]>()
const profiles = new WeakMap<Member, Map<Varying, ReturnType<Member['profileOf']> & { time: number }>>()

function unevenValues(load: Load): Varying[] {
  if (!unevenCache.has(load))
    unevenCache.set(
      load,
      varyingValues(load).filter(({ uses }) => uses.space || uses.s),
    )
  return unevenCache.get(load)!
}

function profileOf(member: Member, value: Varying, time: number): ReturnType<Member['profileOf']> {
  const known = profiles.get(member) ?? profiles.set(member, new Map()).get(member)!
  const last = known.get(value)
  if (!last || (value.uses.time && last.time !== time)) known.set(value, { ...member.profileOf(value, time), time })
  return known.get(value)!
}

function forceOf(force: ConditionOf<'force'>, where: Where, view: LoadView): Triple {
  const factor = view.factor(force)
  const read = (value?: ComplexVarying): number => factor * readLoad(value, where, view)
  return [read(force.fx), read(force.fy), read(force.mz)]
}

function gravityOf({ gx, gy }: ConditionOf<'gravity'>, { model }: Structure): (ComplexVarying | undefined)[] {
  return gx || gy
    ? [gx, gy]
    : [undefined, { re: constantValue(-fromSI(STANDARD_GRAVITY, 'acceleration', model.units)) }]
}

function lineLoad(
  load: ConditionOf<'line-load' | 'gravity'>,
  structure: Structure,
  member: Member,
  view: LoadView,
): (station: Station) => Triple {
  const factor = view.factor(load)
  const read = (value: ComplexVarying | undefined, station: Station): number => factor * readLoad(value, station, view)
  if (load.type === 'line-load') {
    return (station) => {
      const [qt, qn, { tx, ty }] = [read(load.qt, station), read(load.qn, station), station]
      return [
        read(load.qx, station) + qt * tx - qn * ty,
        read(load.qy, station) + qt * ty + qn * tx,
        read(load.m, station),
      ]
    }
  }
  const [gx, gy] = gravityOf(load, structure)
  return (station) => {
    const { mass, massMoment } = member.section(station)
    const [ax, ay] = [read(gx, station), read(gy, station)]
    return [mass * ax, mass * ay, -massMoment * (ax * station.tx + ay * station.ty)]
  }
}

function freeStrain(
  changes: readonly ConditionOf<'temperature' | 'moisture'>[],
  member: Member,
  station: Station,
  view: LoadView,
): FreeStrain {
  const { input } = member.section(station)
  const terms = changes.map((change) => {
    const { type, value, gradient, plies } = change
    if (plies && (input.shape !== 'laminate' || input.plies.length !== plies.length)) {
      const cause = `The section of "${member.name}" is not a laminate of ${plies.length} plies.`
      throw new InputError(placeOf(change, 'plies'), cause, 'Give one value for each ply.')
    }
    const factor = view.factor(change)
    return {
      coefficient: type === 'temperature' ? ('alpha' as const) : ('beta' as const),
      value: factor * readLoad(value, station, view),
      gradient: factor * readLoad(gradient, station, view),
      plies: plies?.map((re) => factor * readLoad({ re }, station, view)),
    }
  })
  return (band) => {
    let [strain, gradient] = [0, 0]
    for (const term of terms) {
      strain += band[term.coefficient] * (term.value + (term.plies?.[band.ply!.index] ?? 0))
      gradient += band[term.coefficient] * term.gradient
    }
    return { strain, gradient }
  }
}
