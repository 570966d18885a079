/** An element whose functions are written on its chord. A curved axis rides on the sections of the chord. */
import { dot } from '../../../linalg'
import type { Field, MemberLoad, Span } from '../elements/element'
import { ShapedElement, emptyShape, type Shape } from '../elements/shaped-element'
import { NUDGE } from '../../../maths/breaks'
import type { Station } from '../model/member'
import { applyMatrix } from '../structure/assembly'
import { chordOf, type Chord } from './chord'
import { balancedField, type Motion } from './span-loads'

/** The motion along and across the chord and the rotation, with their rates, for each unit natural deformation. */
export type NaturalShape = Readonly<Record<'u' | 'du' | 'w' | 'dw' | 'turn' | 'dTurn', readonly number[]>>

/** The functions of a beam with no load, where φ = 12 EI/(kGA L²). */
export function beamShape(x: number, L: number, phi: number): NaturalShape {
  const c = 1 / (1 + phi)
  return {
    u: [x, 0, 0],
    du: [1 / L, 0, 0],
    w: [0, c * L * x * (1 - x) * (1 + phi / 2 - x), -c * L * x * (1 - x) * (x + phi / 2)],
    dw: [0, c * (3 * x * x - (4 + phi) * x + 1 + phi / 2), c * (3 * x * x - (2 - phi) * x - phi / 2)],
    turn: [0, c * (3 * x * x - (4 + phi) * x + 1 + phi), c * (3 * x * x - (2 - phi) * x)],
    dTurn: [0, (c * (6 * x - 4 - phi)) / L, (c * (6 * x - 2 + phi)) / L],
  }
}

export abstract class ChordElement extends ShapedElement {
  readonly pieces: number = 4
  readonly chord: Chord
  private known?: Float64Array

  constructor(span: Span, internal: number) {
    super(span, internal, 4)
    this.chord = chordOf(span)
  }

  /** At the share x of the chord. */
  abstract naturalShape(x: number): NaturalShape
  protected abstract makeStiffness(): Float64Array

  stiffness(): Float64Array {
    return (this.known ??= this.makeStiffness())
  }

  /** K·values, with the rigid motion taken out first. */
  elasticForce(values: Float64Array): Float64Array {
    const { cos, sin } = this.chord
    const [stretch, first, second] = this.deformationOf(values)
    const strained = values.slice()
    strained.set([0, 0, first, cos * stretch, sin * stretch, second])
    return applyMatrix(this.stiffness(), strained)
  }

  shape(station: Station): Shape {
    const { length, cos, sin } = this.chord
    const share = this.shareOf(station.s)
    const [along, across] = this.placeOf(station)
    const [offAlong, { u, du, w, dw, turn }] = [along - share * length, this.naturalShape(share)]
    const shape = emptyShape(this.size)
    const spin = [sin / length, -cos / length, 0, -sin / length, cos / length, 0]
    const rows = [u.map((value, k) => value - across * turn[k]), w.map((value, k) => value + offAlong * turn[k])]
    const [U, W, dU, dW, rz] = [...rows, du, dw, turn].map((row) => this.nodalForces(row))
    for (let j = 0; j < this.size; j++) {
      const angle = spin[j] ?? 0
      const [t, n, slope] = [U[j] - across * angle, W[j] + along * angle, dW[j] + angle]
      shape.ux[j] = cos * t - sin * n + (j === 0 ? 1 : 0)
      shape.uy[j] = sin * t + cos * n + (j === 1 ? 1 : 0)
      shape.rz[j] = rz[j] + angle
      shape.dux[j] = dU[j] * station.tx - slope * station.ty
      shape.duy[j] = dU[j] * station.ty + slope * station.tx
    }
    return shape
  }

  motion(values: Float64Array): Motion {
    return (s) => {
      const { ux, uy, rz } = this.shape(this.member.station(s))
      return [dot(ux, values), dot(uy, values), dot(rz, values)]
    }
  }

  field(values: Float64Array, load: MemberLoad): Field {
    const nodal = this.load(load)
    const start = this.elasticForce(values).map((force, i) => force - nodal[i])
    return balancedField(this, start, load, this.motion(values), false)
  }

  shareOf(s: number): number {
    return (s - this.from) / (this.to - this.from)
  }

  /** At an end it is just inside, since the section may change there. */
  stationAt(share: number): Station {
    const { member, from, to } = this
    return member.station(Math.min(to - NUDGE, Math.max(from + NUDGE, from + share * (to - from))))
  }

  /** Along and across the chord, from its start. */
  protected placeOf({ x, y }: Station): [along: number, across: number] {
    const [{ cos, sin }, [x0, y0]] = [this.chord, this.member.path.point(this.from)]
    return [cos * (x - x0) + sin * (y - y0), cos * (y - y0) - sin * (x - x0)]
  }

  /** B·values: the natural deformations of a small motion. */
  protected deformationOf(values: Float64Array): Float64Array {
    const { length, cos, sin } = this.chord
    const [dx, dy] = [values[3] - values[0], values[4] - values[1]]
    const angle = (cos * dy - sin * dx) / length
    return Float64Array.of(cos * dx + sin * dy, values[2] - angle, values[5] - angle, ...values.subarray(6))
  }

  /** Bᵀ·forces */
  protected nodalForces(forces: ArrayLike<number>): Float64Array {
    const { length, cos, sin } = this.chord
    const shear = -(forces[1] + forces[2]) / length
    const [fx, fy] = [cos * forces[0] - sin * shear, sin * forces[0] + cos * shear]
    const nodal = new Float64Array(this.size)
    nodal.set([-fx, -fy, forces[1], fx, fy])
    for (let k = 2; k < forces.length; k++) nodal[k + 3] = forces[k]
    return nodal
  }

  /** Bᵀ·k·B */
  protected nodalMatrix(natural: ArrayLike<number>): Float64Array {
    const { size } = this
    const count = size - 3
    const rows = Array.from({ length: count }, (_, i) =>
      this.nodalForces(Array.from({ length: count }, (_, j) => natural[i * count + j])),
    )
    const matrix = new Float64Array(size * size)
    for (let j = 0; j < size; j++) {
      this.nodalForces(rows.map((row) => row[j])).forEach((value, i) => (matrix[i * size + j] = value))
    }
    return matrix
  }
}
