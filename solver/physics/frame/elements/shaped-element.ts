import { axpy } from '../../../linalg'
import type { Rigidity } from '../model/cross-section'
import type { Member, Station } from '../model/member'
import { RESOLVING_ORDER } from '../../../maths/breaks'
import { pointsOn, type Field, type FrameElement, type MemberLoad, type Span, type Triple } from './element'
import { integrate, smoothCuts } from './quadrature'

/** The motion at one station for a unit value of each unknown, in global axes. `dux` and `duy` are rates along the axis. */
export type Shape = Readonly<Record<'ux' | 'uy' | 'rz' | 'dux' | 'duy', Float64Array>>

export function emptyShape(size: number): Shape {
  const all = new Float64Array(5 * size)
  const row = (i: number): Float64Array => all.subarray(i * size, (i + 1) * size)
  return { ux: row(0), uy: row(1), rz: row(2), dux: row(3), duy: row(4) }
}

/** matrix += factor·a·bᵀ */
export function addOuter(matrix: Float64Array, factor: number, a: Float64Array, b: Float64Array): void {
  const n = a.length
  for (let i = 0; i < n; i++) {
    const weight = factor * a[i]
    if (weight !== 0) for (let j = 0; j < n; j++) matrix[i * n + j] += weight * b[j]
  }
}

/** An element whose mass, loads and geometric stiffness follow from its shape functions. */
export abstract class ShapedElement implements FrameElement {
  readonly member: Member
  readonly from: number
  readonly to: number
  abstract readonly pieces: number

  /** `order` Gauss points integrate the product of two shape functions. */
  constructor(
    { member, from, to }: Span,
    readonly internal: number,
    protected readonly order: number,
  ) {
    this.member = member
    this.from = from
    this.to = to
  }

  abstract shape(station: Station): Shape
  abstract stiffness(): Float64Array
  abstract field(values: Float64Array, load: MemberLoad, acceleration?: () => Float64Array): Field
  /** The nodal loads that heat and moisture cause. */
  protected abstract strainLoad(load: MemberLoad): Float64Array

  get size(): number {
    return 6 + this.internal
  }

  rigidity(station: Station): Rigidity {
    return this.member.section(station)
  }

  /** ∫ρ |u − yθt|² dA ds */
  mass(): Float64Array {
    return this.matrix((M, station, weight) => {
      const { mass, massMoment, rotary } = this.rigidity(station)
      if (mass === 0) return
      const { ux, uy, rz } = this.shape(station)
      addOuter(M, weight * mass, ux, ux)
      addOuter(M, weight * mass, uy, uy)
      addOuter(M, weight * rotary, rz, rz)
      if (massMoment === 0) return
      const along = ux.map((value, i) => value * station.tx + uy[i] * station.ty)
      addOuter(M, -weight * massMoment, along, rz)
      addOuter(M, -weight * massMoment, rz, along)
    })
  }

  /** Shares the mass between the ends by the lever rule. */
  lumpedMass(): Float64Array {
    const lumps = new Float64Array(this.size)
    this.integrate((station, weight) => {
      const mass = weight * this.rigidity(station).mass
      const far = (station.s - this.from) / (this.to - this.from)
      lumps[1] = lumps[0] += mass * (1 - far)
      lumps[4] = lumps[3] += mass * far
    })
    return lumps
  }

  load(load: MemberLoad): Float64Array {
    const nodal = load.freeStrain ? this.strainLoad(load) : new Float64Array(this.size)
    this.visitForces(load, (station, [fx, fy, mz]) => {
      const { ux, uy, rz } = this.loadShape(station)
      axpy(fx, ux, nodal)
      axpy(fy, uy, nodal)
      axpy(mz, rz, nodal)
    })
    return nodal
  }

  /** ∫N (n·u′)² ds */
  geometricStiffness(axial: (station: Station) => number): Float64Array {
    return this.matrix((K, station, weight) => {
      const { dux, duy } = this.shape(station)
      const slope = duy.map((value, i) => value * station.tx - dux[i] * station.ty)
      addOuter(K, weight * axial(station), slope, slope)
    }, this.member.loadPoints)
  }

  /** A line load turns and stretches with the axis, δp = qt u′ + qn z × u′; a force turns with its section. */
  loadStiffness(load: MemberLoad): Float64Array {
    const K = new Float64Array(this.size ** 2)
    this.visitForces({ ...load, points: [] }, (station, [fx, fy]) => {
      const { ux, uy, dux, duy } = this.shape(station)
      const [qt, qn] = [fx * station.tx + fy * station.ty, fy * station.tx - fx * station.ty]
      addOuter(K, -qt, ux, dux)
      addOuter(K, -qt, uy, duy)
      addOuter(K, qn, ux, duy)
      addOuter(K, -qn, uy, dux)
    })
    for (const { s, force } of pointsOn(this, load)) {
      const { ux, uy, rz } = this.shape(this.member.station(s))
      addOuter(K, force[1], ux, rz)
      addOuter(K, -force[0], uy, rz)
    }
    return K
  }

  /** The functions that share a load among the unknowns. */
  protected loadShape(station: Station): Shape {
    return this.shape(station)
  }

  protected integrate(
    visit: (station: Station, weight: number) => void,
    breaks?: readonly number[],
    order = this.order,
  ): void {
    integrate(this.member, smoothCuts(this, breaks), order, visit)
  }

  protected matrix(
    add: (matrix: Float64Array, station: Station, weight: number) => void,
    breaks?: readonly number[],
  ): Float64Array {
    const matrix = new Float64Array(this.size ** 2)
    this.integrate((station, weight) => add(matrix, station, weight), breaks)
    return matrix
  }

  /** Visits the point loads, and the line load as forces at Gauss points. */
  private visitForces(load: MemberLoad, visit: (station: Station, force: Triple) => void): void {
    const { line } = load
    if (line) {
      const atPoint = (station: Station, weight: number): void => {
        const [px, py, m] = line(station)
        visit(station, [weight * px, weight * py, weight * m])
      }
      this.integrate(atPoint, load.breaks, load.uniform ? this.order : Math.max(this.order, RESOLVING_ORDER))
    }
    for (const { s, force } of pointsOn(this, load)) visit(this.member.station(s), force)
  }
}
