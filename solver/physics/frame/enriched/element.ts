import { once } from '../../../algorithms/once'
import { axpy, dot } from '../../../linalg'
import { forEachWavePoint } from '../../../maths/wave-rule'
import { lengthOf, type Field, type MemberLoad, type Span } from '../elements/element'
import { smoothCuts } from '../elements/quadrature'
import { ShapedElement, addOuter, emptyShape, type Shape } from '../elements/shaped-element'
import { restraintOf } from '../model/cross-section'
import type { Station } from '../model/member'
import { AXIAL_FUNCTIONS, BENDING_FUNCTIONS, LEAST_POINTS, type ElementFunctions, type LocalWaves } from './functions'

/** Straight pieces that draw one wavelength. */
const PIECES_PER_WAVE = 16

/** The motion, and the stretch ε = t·u′, the shear γ = n·u′ − θ and the curvature κ = θ′, for each unknown. */
interface Rows extends Shape {
  readonly stretch: Float64Array
  readonly shear: Float64Array
  readonly curvature: Float64Array
}

/** K = ∫ (EA εε − ES (εκ + κε) + EI κκ + kGA γγ) ds, with functions that hold the waves of one frequency. */
export class EnrichedElement extends ShapedElement {
  private readonly functions = once((): ElementFunctions => this.waves.at(this.omega))
  private readonly chord: readonly [number, number]

  /** `highest` is the highest frequency of the study, for which it is drawn. */
  constructor(
    span: Span,
    private readonly waves: LocalWaves,
    private readonly omega: number,
    private readonly highest: number,
  ) {
    const along = span.member.straight ? AXIAL_FUNCTIONS : BENDING_FUNCTIONS
    super(span, along + 2 * BENDING_FUNCTIONS - 6, LEAST_POINTS)
    const { tx, ty } = span.member.station((span.from + span.to) / 2)
    this.chord = [tx, ty]
  }

  get pieces(): number {
    return Math.ceil(PIECES_PER_WAVE * Math.max(2, this.waves.at(this.highest).phase / (2 * Math.PI)))
  }

  /** That of its shortest wave, from end to end. */
  get phase(): number {
    return this.functions().phase
  }

  atFrequency(omega: number): EnrichedElement {
    return new EnrichedElement(this, this.waves, omega, this.highest)
  }

  shape(station: Station): Rows {
    const { size, from, to } = this
    const t = (2 * (station.s - from)) / (to - from) - 1
    const rate = 2 / lengthOf(this)
    const [along, across, turn] = this.functions().fields
    const { ux, uy, rz, dux, duy } = emptyShape(size)
    const curvature = new Float64Array(size)
    const [cx, cy] = this.chord
    let own = 6
    for (const [field, x, y] of [[along, cx, cy] as const, [across, -cy, cx] as const]) {
      const { values, slopes } = field.moveTo(t)
      const add = (unknown: number, i: number, share: number): void => {
        ux[unknown] += x * share * values[i]
        uy[unknown] += y * share * values[i]
        dux[unknown] += x * share * rate * slopes[i]
        duy[unknown] += y * share * rate * slopes[i]
      }
      for (let end = 0; end < 2; end++) {
        add(3 * end, end, x)
        add(3 * end + 1, end, y)
      }
      for (let i = 2; i < values.length; i++) add(own++, i, 1)
    }
    const { values, slopes } = turn.moveTo(t)
    for (let i = 0; i < values.length; i++) {
      const unknown = i < 2 ? 3 * i + 2 : own++
      rz[unknown] = values[i]
      curvature[unknown] = rate * slopes[i]
    }
    const { tx, ty } = station
    const stretch = dux.map((slope, i) => tx * slope + ty * duy[i])
    const shear = duy.map((slope, i) => tx * slope - ty * dux[i] - rz[i])
    return { ux, uy, rz, dux, duy, stretch, shear, curvature }
  }

  stiffness(): Float64Array {
    return this.matrix((K, station, weight) => {
      const { EA, ES, EI, GA } = this.rigidity(station)
      const { stretch, shear, curvature } = this.shape(station)
      addOuter(K, weight * EA, stretch, stretch)
      addOuter(K, weight * EI, curvature, curvature)
      addOuter(K, weight * GA, shear, shear)
      if (ES === 0) return
      addOuter(K, -weight * ES, stretch, curvature)
      addOuter(K, -weight * ES, curvature, stretch)
    })
  }

  elasticForce(values: Float64Array): Float64Array {
    const force = new Float64Array(this.size)
    this.integrate((station, weight) => {
      const rows = this.shape(station)
      const { N, V, M } = this.forces(station, rows, values)
      axpy(weight * N, rows.stretch, force)
      axpy(-weight * V, rows.shear, force)
      axpy(weight * M, rows.curvature, force)
    })
    return force
  }

  field(values: Float64Array, { freeStrain }: MemberLoad): Field {
    return (s) => {
      const station = this.member.station(s)
      const rows = this.shape(station)
      const { N, V, M } = this.forces(station, rows, values)
      const [freeN, freeM] = restraintOf(this.member.section(station), freeStrain?.(station))
      const [ux, uy, rz] = [rows.ux, rows.uy, rows.rz].map((row) => dot(row, values))
      return { ux, uy, rz, N: N - freeN, V, M: M - freeM }
    }
  }

  protected strainLoad({ freeStrain, breaks }: MemberLoad): Float64Array {
    const nodal = new Float64Array(this.size)
    this.integrate((station, weight) => {
      const [N, M] = restraintOf(this.member.section(station), freeStrain!(station))
      const { stretch, curvature } = this.shape(station)
      axpy(weight * N, stretch, nodal)
      axpy(weight * M, curvature, nodal)
    }, breaks)
    return nodal
  }

  protected override integrate(visit: (station: Station, weight: number) => void, breaks?: readonly number[]): void {
    const { member } = this
    forEachWavePoint(smoothCuts(this, breaks), this.phase, LEAST_POINTS, (s, weight) =>
      visit(member.station(s), weight * member.path.length),
    )
  }

  private forces(station: Station, rows: Rows, values: Float64Array): Record<'N' | 'V' | 'M', number> {
    const { EA, ES, EI, GA } = this.rigidity(station)
    const [stretch, curvature] = [dot(rows.stretch, values), dot(rows.curvature, values)]
    return { N: EA * stretch - ES * curvature, V: -GA * dot(rows.shear, values), M: EI * curvature - ES * stretch }
  }
}
