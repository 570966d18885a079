/**
 * An element in axes that turn with its chord, so that it may turn any number of times while its own law stays that of
 * small displacements. Forces and tangents are first formed on y = (natural deformations, the chord's rotation α).
 */
import { axpy } from '../../../linalg'
import type { Field, FrameElement } from '../elements/element'
import { Bowing } from './bowing'
import { chordOf, heldValues, rotated, type Chord } from './chord'
import type { NaturalLaw } from './natural-law'
import type { Resistance, Setting, SplitLoad } from './resistance'
import { balancedField, hasForces, turnedLoad, type Motion } from './span-loads'
import { DeadLoad, FollowerLoad } from './turning-loads'

/** The change of the load factor that measures the rate of thermal forces. */
const FACTOR_STEP = 1e-6

export class Corotated implements Resistance {
  readonly residual: Float64Array
  readonly load: Float64Array
  readonly tangent: Float64Array
  readonly inelastic: boolean
  readonly unsymmetric: boolean
  private readonly large: boolean
  private readonly initial: Chord
  private readonly chord: { length: number; cos: number; sin: number }
  private readonly bowing?: Bowing
  /** α, and the displacement of the start. */
  private readonly rigid = { angle: 0, ux: 0, uy: 0 }
  private readonly deformation: Float64Array
  /** With bowing, and less that of the imperfection. */
  private readonly strained: Float64Array
  private readonly unstressed: Float64Array
  /** On y: the residual, the load, and the tangent. */
  private readonly force: Float64Array
  private readonly rate: Float64Array
  private readonly stiffness: Float64Array
  /** The tangent with rows by unknown and columns by y. */
  private readonly mixed: Float64Array
  /** The standing load and the growing one. */
  private dead: (DeadLoad | undefined)[] = []
  private followers: (FollowerLoad | undefined)[] = []
  private warming = false

  constructor(
    readonly element: FrameElement,
    readonly law: NaturalLaw,
    { large, imperfection, scratch }: Setting,
  ) {
    const [size, count] = [6 + element.internal, 3 + element.internal]
    this.residual = new Float64Array(size)
    this.load = scratch('load', size)
    this.tangent = scratch('tangent', size * size)
    this.inelastic = law.inelastic
    this.unsymmetric = law.unsymmetric
    this.large = large
    this.initial = chordOf(element)
    this.chord = { ...this.initial }
    this.bowing = large ? new Bowing(element, this.initial) : undefined
    this.deformation = new Float64Array(count)
    this.strained = new Float64Array(count)
    this.unstressed = new Float64Array(count)
    this.force = scratch('force', count + 1)
    this.rate = scratch('rate', count + 1)
    this.stiffness = scratch('stiffness', (count + 1) ** 2)
    this.mixed = scratch('mixed', size * (count + 1))
    if (imperfection) this.deform(imperfection)
    this.unstressed.set(this.strained)
  }

  stage(standing: SplitLoad, growing: SplitLoad): void {
    const { element, initial } = this
    const both = [standing, growing]
    this.dead = both.map(({ dead }) => (hasForces(element, dead) ? new DeadLoad(element, initial, dead) : undefined))
    this.followers = both.map(({ follower }) =>
      hasForces(element, follower) ? new FollowerLoad(element, initial, follower) : undefined,
    )
    this.law.heat(standing.dead, growing.dead)
    this.warming = growing.dead.freeStrain !== undefined
  }

  respond(values: Float64Array, factor: number): boolean {
    const { law, force, rate, stiffness, mixed, residual, load, deformation } = this
    const count = deformation.length
    const width = count + 1
    this.deform(values)
    if (!this.respondLaw(factor)) return false
    stiffness.fill(0)
    for (let i = 0; i < count; i++) {
      force[i] = law.force[i]
      for (let j = 0; j < count; j++) stiffness[i * width + j] = law.tangent[i * count + j]
    }
    force[count] = 0
    this.bowing?.pullBack(force, stiffness, width)

    const angle = this.large ? this.rigid.angle : 0
    const d = this.large ? deformation : undefined
    const [standing, growing] = this.dead
    standing?.add(-1, angle, d, force, stiffness)
    growing?.add(-factor, angle, d, force, stiffness)
    growing?.add(1, angle, d, rate)
    this.expand(force, 0, 1, residual)
    this.expand(rate, 0, 1, load)
    for (let i = 0; i < 2; i++) {
      load[i] += growing?.resultant[i] ?? 0
      residual[i] -= (standing?.resultant[i] ?? 0) + factor * (growing?.resultant[i] ?? 0)
    }
    for (let j = 0; j < width; j++) this.expand(stiffness, j, width, mixed)
    this.followers[0]?.add(-1, angle, deformation, residual, mixed)
    this.followers[1]?.add(-factor, angle, deformation, residual, mixed)
    this.followers[1]?.add(1, angle, deformation, load)
    for (let i = 0; i < residual.length; i++) this.expand(mixed, i * width, 1, this.tangent, i * residual.length)
    if (this.large) this.addTurningStiffness(force[0], force[1] + force[2] - force[count])
    return true
  }

  commit(): number {
    return this.law.commit()
  }

  field(split: SplitLoad): Field {
    const { element, law, large, initial, residual, deformation, strained, unstressed } = this
    const { member, from, to } = element
    const { angle, ux, uy } = this.rigid
    const turn = large ? angle : 0
    const load = turnedLoad(split, turn)
    // The element's own functions see the strained deformations; what bowing added is then taken out evenly.
    const bowed = strained.map((value, k) => value + unstressed[k])
    const own = law.motion(heldValues(initial, bowed), load)
    const [stretch, first, second] = bowed.map((value, k) => value - deformation[k])
    const motion: Motion = (s) => {
      const [[x, y, rz], far] = [own(s), (s - from) / (to - from)]
      return [x - far * stretch * initial.cos, y - far * stretch * initial.sin, rz - first - far * (second - first)]
    }
    const local = balancedField(
      element,
      [...rotated(-turn, residual[0], residual[1]), residual[2]],
      load,
      motion,
      large,
    )
    const origin = member.path.point(from)
    return (s) => {
      const [state, point] = [local(s), member.path.point(s)]
      const [x, y] = [point[0] - origin[0], point[1] - origin[1]]
      const [X, Y] = large
        ? rotated(angle, x + state.ux, y + state.uy)
        : [x + state.ux - angle * y, y + state.uy + angle * x]
      const moved = { ...state, ux: ux + X - x, uy: uy + Y - y, rz: state.rz + angle }
      return law.describe?.(s, moved) ?? moved
    }
  }

  private deform(values: Float64Array): void {
    const { initial, chord, rigid, deformation, strained, unstressed } = this
    const dx = values[3] - values[0]
    const dy = values[4] - values[1]
    const along = initial.cos * dx + initial.sin * dy
    const across = initial.cos * dy - initial.sin * dx
    rigid.ux = values[0]
    rigid.uy = values[1]
    rigid.angle = across / initial.length
    deformation[0] = along
    if (this.large) {
      chord.length = Math.sqrt((initial.length + along) ** 2 + across * across)
      chord.cos = (initial.length * initial.cos + dx) / chord.length
      chord.sin = (initial.length * initial.sin + dy) / chord.length
      deformation[0] = (along * (2 * initial.length + along) + across * across) / (chord.length + initial.length)
      // The chord has made as many whole turns as its ends.
      const angle = Math.atan2(across, initial.length + along)
      rigid.angle = angle + 2 * Math.PI * Math.round(((values[2] + values[5]) / 2 - angle) / (2 * Math.PI))
    }
    deformation[1] = values[2] - rigid.angle
    deformation[2] = values[5] - rigid.angle
    for (let k = 3; k < deformation.length; k++) deformation[k] = values[k + 3]
    for (let k = 0; k < deformation.length; k++) strained[k] = deformation[k] - unstressed[k]
    this.bowing?.add(deformation, strained)
  }

  /** Also starts `rate`, with what growing heat adds to the load. */
  private respondLaw(factor: number): boolean {
    const { law, strained, rate } = this
    rate.fill(0)
    if (!this.warming) return law.respond(strained, factor)
    const step = FACTOR_STEP * Math.max(1, Math.abs(factor))
    for (const share of [1, 0]) {
      if (!law.respond(strained, factor + share * step)) return false
      axpy((share ? -1 : 1) / step, law.force, rate)
    }
    this.bowing?.chain(rate, 0, 1)
    return true
  }

  /** (∂y/∂u)ᵀ times a vector on y. Both have their entries `stride` apart. */
  private expand(source: Float64Array, first: number, stride: number, target: Float64Array, to = first): void {
    const { length, cos, sin } = this.chord
    const count = this.deformation.length
    const axial = source[first]
    const shear = (source[first + count * stride] - source[first + stride] - source[first + 2 * stride]) / length
    target[to] = -(target[to + 3 * stride] = cos * axial - sin * shear)
    target[to + stride] = -(target[to + 4 * stride] = sin * axial + cos * shear)
    target[to + 2 * stride] = source[first + stride]
    for (let k = 2; k < count; k++) target[to + (k + 3) * stride] = source[first + k * stride]
  }

  /** The end forces turn with the chord: (N/L) z zᵀ + (ΣM/L²)(r zᵀ + z rᵀ), with r along it and z across. */
  private addTurningStiffness(axial: number, moments: number): void {
    const { length, cos, sin } = this.chord
    const size = this.residual.length
    const N = axial / length
    const V = moments / (length * length)
    const xx = N * sin * sin - 2 * V * cos * sin
    const xy = V * (cos * cos - sin * sin) - N * cos * sin
    const yy = N * cos * cos + 2 * V * cos * sin
    for (let i = 0; i < 6; i += 3) {
      for (let j = 0; j < 6; j += 3) {
        const sign = i === j ? 1 : -1
        this.tangent[i * size + j] += sign * xx
        this.tangent[i * size + j + 1] += sign * xy
        this.tangent[(i + 1) * size + j] += sign * xy
        this.tangent[(i + 1) * size + j + 1] += sign * yy
      }
    }
  }
}
