import { vonMises } from '../../continuum/stress-measures'
import type { Vector } from '../../linalg'
import type { Piece } from './cell'
import { Rows, type PlateElement } from './element'
import { product5 } from './matrices'
import { centreOf, type Stencil, type Stencils } from './recovery'

/** The fields of a plate, in the order in which `Response` holds them. */
export const FIELD_NAMES = ['w', 'thetax', 'thetay', 'Mx', 'My', 'Mxy', 'Qx', 'Qy', 'mises'] as const

const [FIRST_MOMENT, FIRST_SHEAR] = [FIELD_NAMES.indexOf('Mx'), FIELD_NAMES.indexOf('Qx')]
const MISES = FIELD_NAMES.indexOf('mises')

/** Every field at one point. In a harmonic study `mises` is the peak over the cycle. */
export class Response {
  readonly re = new Float64Array(FIELD_NAMES.length)
  readonly im = new Float64Array(FIELD_NAMES.length)
  private readonly rows = new Rows()
  private readonly strain = new Float64Array(5)

  /** The fields at the centres of cells, for the real and imaginary unknowns that were read last. */
  private readonly atCentres = new Map<Float64Array, Map<PlateElement, Float64Array>>()

  constructor(
    private readonly harmonic: boolean,
    private readonly stencils: Stencils,
  ) {}

  isComplex(field: number): boolean {
    return this.harmonic && field !== MISES
  }

  at(element: PlateElement, xi: number, eta: number, piece: Piece, unknowns: Vector): this {
    const { re, im, rows } = this
    element.evaluate(xi, eta, piece, rows)
    const { x, y } = rows.map
    const { stiffness, thickness, solid } = piece.section.at(x, y)
    this.interpolate(element, stiffness, unknowns.re, re.fill(0))
    im.fill(0)
    if (unknowns.im) this.interpolate(element, stiffness, unknowns.im, im)
    const stencil = this.stencils.of(element)
    if (stencil) this.recover(stencil, x, y, unknowns.re, re)
    if (stencil && unknowns.im) this.recover(stencil, x, y, unknowns.im, im)
    // A lossy stiffness is D(1 − iη).
    for (let k = FIRST_MOMENT; this.harmonic && k < MISES; k++) {
      ;[re[k], im[k]] = [re[k] + solid.lossFactor * im[k], im[k] - solid.lossFactor * re[k]]
    }
    const moments = (part: Float64Array): Float64Array => Float64Array.of(part[3], part[4], 0, part[5], 0, 0)
    re[MISES] = (6 / thickness ** 2) * vonMises(moments(re), 0, this.harmonic ? moments(im) : undefined)
    return this
  }

  /** Moments keep their value at the cell's own centre. Shears scatter there in a thin plate, so they take the plane's. */
  private recover({ shares, middle }: Stencil, x: number, y: number, unknowns: Float64Array, out: Float64Array): void {
    const centre = centreOf(shares[0].element)
    out.fill(0, FIRST_MOMENT)
    shares.forEach(({ element, slopeX, slopeY }, i) => {
      const values = this.atCentre(element, unknowns)
      const ofMoment = Number(i === 0) + slopeX * (x - centre[0]) + slopeY * (y - centre[1])
      const ofShear = 1 / shares.length + slopeX * (x - middle[0]) + slopeY * (y - middle[1])
      for (let k = FIRST_MOMENT; k < MISES; k++) out[k] += (k < FIRST_SHEAR ? ofMoment : ofShear) * values[k]
    })
  }

  private atCentre(element: PlateElement, unknowns: Float64Array): Float64Array {
    if (!this.atCentres.has(unknowns)) {
      if (this.atCentres.size > 1) this.atCentres.clear()
      this.atCentres.set(unknowns, new Map())
    }
    const known = this.atCentres.get(unknowns)!
    let values = known.get(element)
    if (!values) {
      const [piece] = element.cell.pieces
      element.evaluate(0.5, 0.5, piece, this.rows)
      known.set(element, (values = new Float64Array(MISES)))
      this.interpolate(element, piece.section.at(this.rows.map.x, this.rows.map.y).stiffness, unknowns, values)
    }
    return values
  }

  private interpolate({ nodes }: PlateElement, D: Float64Array, unknowns: Float64Array, out: Float64Array): void {
    const { shapes, strains } = this.rows
    const strain = this.strain.fill(0)
    for (let i = 0; i < nodes.length; i++) {
      for (let c = 0; c < 3; c++) {
        const value = unknowns[3 * nodes[i] + c]
        out[c] += shapes[i] * value
        for (let k = 0; k < 5; k++) strain[k] += strains[15 * i + 5 * c + k] * value
      }
    }
    for (let k = 0; k < 5; k++) out[FIRST_MOMENT + k] = product5(D, 5 * k, strain, 0)
  }
}
