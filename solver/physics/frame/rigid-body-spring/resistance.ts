/** A spring under large rotations, which may become a plastic hinge. */
import { axpy } from '../../../linalg'
import type { Field, FrameElement, SectionState } from '../elements/element'
import { times3 } from '../elements/matrix3'
import { addOuter } from '../elements/shaped-element'
import { rotated } from '../nonlinear/chord'
import { refusePrestress } from '../nonlinear/natural-law'
import type { Resistance, Setting, SplitLoad } from '../nonlinear/resistance'
import { balancedField, deadParts, hasForces, mapForces, turnedLoad, type Motion } from '../nonlinear/span-loads'
import { SectionStresses } from '../results/stresses'
import { strengthOf, type Strength } from './capacity'
import type { Spring, SpringMotion } from './spring'
import { excessOf, returnToSurface, type Capacity } from './yield'

/** This share of the elastic stiffness stays in a hinge's tangent, so that a node between two hinges is still held. */
const RESIDUAL_STIFFNESS = 1e-8
const ON_SURFACE = 1e-10

export interface SpringBodies extends FrameElement {
  readonly spring: Spring
  motion(values: Float64Array, large: boolean): Motion
}

/** The loads on the two bodies, and the spring's free deformation. */
interface BodyLoads {
  /** Of each of `deadParts`. */
  readonly dead?: Float64Array[]
  readonly follower?: Float64Array
  readonly free: readonly number[]
}

/** Bᵀ·force */
export function nodalOf({ B }: SpringMotion, force: readonly number[]): Float64Array {
  const nodal = new Float64Array(6)
  B.forEach((row, k) => axpy(force[k], row, nodal))
  return nodal
}

export class SpringResistance implements Resistance {
  residual: Float64Array = new Float64Array(6)
  load: Float64Array = new Float64Array(6)
  readonly tangent = new Float64Array(36)
  readonly inelastic: boolean
  readonly unsymmetric = false
  eventful = false
  /** (N, Q, M) of the last response, and how far its trial force lay beyond the surface. */
  force: readonly number[] = [0, 0, 0]
  excess = -1
  /** As committed. */
  plastic: readonly number[] = [0, 0, 0]
  yielded = false
  private flow?: readonly number[]
  private values: Float64Array = new Float64Array(6)
  private loads: BodyLoads[] = []
  private readonly capacity?: Capacity & Strength
  private readonly unstressed: readonly number[]
  private readonly large: boolean

  constructor(
    readonly element: SpringBodies,
    surface: Capacity['surface'],
    { large, imperfection, warn }: Setting,
  ) {
    const { member, spring, from, to } = element
    refusePrestress(member)
    // Just inside the element, so that at a change of section each spring has its own side's.
    const strength = strengthOf(
      member,
      member.station(spring.station.s + 1e-6 * (from + to - 2 * spring.station.s)),
      warn,
    )
    this.capacity = strength && { ...strength, surface }
    this.inelastic = strength !== undefined
    this.large = large
    this.unstressed = spring.move(imperfection ?? this.values, large).deformation
  }

  stage(standing: SplitLoad, growing: SplitLoad): void {
    const { element } = this
    this.loads = [standing, growing].map(({ dead, follower }) => ({
      dead: hasForces(element, dead) ? deadParts(dead).map((part) => element.load(part)) : undefined,
      follower: hasForces(element, follower) ? element.load(mapForces(follower, (force) => force)) : undefined,
      free: element.spring.freeDeformation(dead),
    }))
  }

  respond(values: Float64Array, factor: number): boolean {
    const { capacity, tangent, plastic, unstressed } = this
    const { spring } = this.element
    const [standing, growing] = this.loads
    const motion = spring.move(values, this.large)
    const strained = motion.deformation.map(
      (value, k) => value - unstressed[k] - plastic[k] - (standing?.free[k] ?? 0) - factor * (growing?.free[k] ?? 0),
    )
    const trial = times3(spring.stiffness, strained)
    let D = spring.stiffness
    this.values = values
    this.force = trial
    this.flow = undefined
    this.excess = capacity ? excessOf(capacity, trial) : -1
    if (this.excess > ON_SURFACE) {
      const hinge = returnToSurface(capacity!, spring.flexibility, trial)
      if (!hinge) return false
      this.force = hinge.force
      this.flow = times3(spring.flexibility, hinge.force).map((elastic, k) => strained[k] - elastic)
      D = D.map((elastic, i) => hinge.tangent[i] + RESIDUAL_STIFFNESS * elastic)
    }
    this.eventful = this.flow !== undefined && !this.yielded
    this.residual = nodalOf(motion, this.force)
    this.load = nodalOf(motion, times3(D, growing?.free ?? [0, 0, 0]))
    tangent.fill(0)
    motion.B.forEach((row, k) => addOuter(tangent, 1, row, nodalOf(motion, D.slice(3 * k, 3 * k + 3))))
    if (this.large) spring.addStressStiffness(tangent, motion, this.force[0], this.force[1])
    this.addLoads(standing, -1, this.residual, tangent)
    this.addLoads(growing, -factor, this.residual, tangent)
    this.addLoads(growing, 1, this.load)
    return true
  }

  commit(): number {
    const { flow, force } = this
    if (!flow) return 0
    this.plastic = this.plastic.map((value, k) => value + flow[k])
    this.yielded = true
    return force[0] * flow[0] + force[2] * flow[2]
  }

  field({ dead, follower }: SplitLoad): Field {
    const { element, values, large } = this
    // In global axes it is the follower loads that have turned.
    const load = turnedLoad({ dead: follower, follower: dead }, -(values[2] + values[5]) / 2)
    const field = balancedField(element, this.residual, load, element.motion(values, large), large)
    const limit = this.capacity?.yieldStress
    if (!limit) return field
    return (s): SectionState => {
      const [state, station] = [field(s), element.member.station(s)]
      const elastic = new SectionStresses(element, station, state, dead.freeStrain?.(station)).summary()
      const capped = (['sTop', 'sBottom', 'sMax', 'sMin'] as const).map((name) => [
        name,
        Math.max(-limit, Math.min(limit, elastic[name])),
      ])
      return { ...state, own: Object.fromEntries(capped) }
    }
  }

  /** A dead load keeps its direction while its arm turns with the body; a follower load turns as a whole. */
  private addLoads(loads: BodyLoads | undefined, weight: number, forces: Float64Array, tangent?: Float64Array): void {
    const { dead, follower } = loads ?? {}
    for (let at = 0; at < 6; at += 3) {
      const angle = this.large ? this.values[at + 2] : 0
      if (dead) {
        const [rate, moment] = rotated(angle, dead[1][at + 2], dead[0][at + 2])
        forces[at] += weight * dead[0][at]
        forces[at + 1] += weight * dead[0][at + 1]
        forces[at + 2] += weight * (moment + dead[2][at + 2])
        if (tangent && this.large) tangent[7 * (at + 2)] += weight * rate
      }
      if (!follower) continue
      const [fx, fy] = rotated(angle, weight * follower[at], weight * follower[at + 1])
      forces[at] += fx
      forces[at + 1] += fy
      forces[at + 2] += weight * follower[at + 2]
      if (!tangent) continue
      tangent[7 * at + 2] -= fy
      tangent[7 * at + 8] += fx
    }
  }
}
