/** An arc as two straight beams that meet at its middle, with the geometric stiffness of a rigid bar on its chord. */
import { gaussLegendre } from '../../../maths/gauss'
import type { Field, MemberLoad, Span, Triple } from '../elements/element'
import { invertDefinite3, times3 } from '../elements/matrix3'
import { addOuter } from '../elements/shaped-element'
import { restraintOf, strainsUnder, type Rigidity } from '../model/cross-section'
import type { Station } from '../model/member'
import { ChordElement, beamShape, type NaturalShape } from '../nonlinear/chord-element'
import { resultantOf } from '../nonlinear/span-loads'
import { NO_LOAD } from '../structure/loads'

/** Below this angle, in radians, the axial forces at the ends no longer tell the force across the chord. */
const STRAIGHT = 1e-6

export class RigidArchElement extends ChordElement {
  private inverse?: number[]

  /** If `lumped`, its section forces are those of its end forces alone, as its geometric stiffness needs them. */
  constructor(
    span: Span,
    private readonly lumped: boolean,
  ) {
    super(span, 0)
  }

  /** The angle that the arc subtends, 2|φ|. */
  get opening(): number {
    return 4 * Math.atan((2 * Math.abs(this.placeOf(this.stationAt(0.5))[1])) / this.chord.length)
  }

  override rigidity(station: Station): Rigidity {
    const { EA, ES, EI, mass } = this.member.section(station)
    return { EA, ES, EI, GA: Infinity, mass, massMoment: 0, rotary: 0 }
  }

  naturalShape(x: number): NaturalShape {
    return beamShape(x, this.chord.length, 0)
  }

  /** Forces at the ends that are statically equivalent. A pressure gives each end half, at right angles to the chord. */
  override load(load: MemberLoad): Float64Array {
    const { length, cos, sin } = this.chord
    const [fx, fy, moment] = resultantOf(this, load)(this.to)
    const nodal = load.freeStrain ? this.strainLoad(load) : new Float64Array(6)
    const [along, across] = [(cos * fx + sin * fy) / 2, moment / length]
    const far = [cos * along - sin * across, sin * along + cos * across]
    for (const [i, total] of [fx, fy].entries()) {
      nodal[i] += total - far[i]
      nodal[3 + i] += far[i]
    }
    return nodal
  }

  override field(values: Float64Array, load: MemberLoad): Field {
    return super.field(values, this.lumped ? { ...NO_LOAD, freeStrain: load.freeStrain, breaks: load.breaks } : load)
  }

  /** (N/L) z zᵀ − (V/L)(r zᵀ + z rᵀ), with N and V the force at the end, along and across the chord. */
  override geometricStiffness(axial: (station: Station) => number): Float64Array {
    const { length, cos, sin } = this.chord
    const [a, b] = [0, 1].map((share) => {
      const station = this.stationAt(share)
      return { force: axial(station), x: cos * station.tx + sin * station.ty, y: cos * station.ty - sin * station.tx }
    })
    const bend = a.x * b.y - a.y * b.x
    const [N, V] =
      Math.abs(bend) < STRAIGHT
        ? [(a.force + b.force) / 2, 0]
        : [(a.force * b.y - b.force * a.y) / bend, (a.x * b.force - b.x * a.force) / bend]
    const [r, z] = [Float64Array.of(-cos, -sin, 0, cos, sin, 0), Float64Array.of(sin, -cos, 0, -sin, cos, 0)]
    const K = new Float64Array(36)
    addOuter(K, N / length, z, z)
    addOuter(K, -V / length, r, z)
    addOuter(K, -V / length, z, r)
    return K
  }

  /** The force at each end turns and stretches with the chord. */
  override loadStiffness(load: MemberLoad): Float64Array {
    const { length, cos, sin } = this.chord
    const nodal = this.load({ ...load, freeStrain: undefined })
    const K = new Float64Array(36)
    for (const row of [0, 3]) {
      const along = (cos * nodal[row] + sin * nodal[row + 1]) / length
      const across = (cos * nodal[row + 1] - sin * nodal[row]) / length
      K.set([along, -across, 0, -along, across, 0, across, along, 0, -across, -along, 0], 6 * row)
    }
    return K
  }

  protected makeStiffness(): Float64Array {
    return this.nodalMatrix(this.naturalStiffness())
  }

  protected strainLoad({ freeStrain }: MemberLoad): Float64Array {
    const free = this.deformationUnder((station) => restraintOf(this.member.section(station), freeStrain!(station)))
    return this.nodalForces(times3(this.naturalStiffness(), free))
  }

  private naturalStiffness(): number[] {
    return (this.inverse ??= invertDefinite3(
      [0, 1, 2].flatMap((k) => this.deformationUnder((_, N, M) => [N[k], M[k]])),
    ))
  }

  /** By virtual work on the two beams. `forces` is also given N and M under each unit natural force. */
  private deformationUnder(forces: (station: Station, N: Triple, M: Triple) => [number, number]): number[] {
    const { length } = this.chord
    const corners = [[0, 0], this.placeOf(this.stationAt(0.5)), [length, 0]]
    const { points, weights } = gaussLegendre(2)
    const sum = [0, 0, 0]
    for (const half of [0, 1]) {
      const [[x0, y0], [x1, y1]] = corners.slice(half)
      const size = Math.hypot(x1 - x0, y1 - y0)
      const N: Triple = [(x1 - x0) / size, (y0 - y1) / (size * length), (y0 - y1) / (size * length)]
      points.forEach((point, p) => {
        const [station, far] = [this.stationAt((half + point) / 2), (x0 + point * (x1 - x0)) / length]
        const M: Triple = [y0 + point * (y1 - y0), far - 1, far]
        const [strain, curvature] = strainsUnder(this.rigidity(station), ...forces(station, N, M))
        for (let k = 0; k < 3; k++) sum[k] += weights[p] * size * (N[k] * strain + M[k] * curvature)
      })
    }
    return sum
  }
}
