import { vonMises } from '../../continuum/stress-measures'
import type { Vector } from '../../linalg'
import type { Piece } from './cell'
import { Rows, type PlateElement } from './element'
import { product5 } from './matrices'

/** The fields of a plate, in the order in which `Response` holds them. */
export const FIELD_NAMES = ['w', 'thetax', 'thetay', 'Mx', 'My', 'Mxy', 'Qx', 'Qy', 'mises'] as const

const MISES = FIELD_NAMES.indexOf('mises')

/** Every field at one point. In a harmonic study `mises` is the peak over the cycle. */
export class Response {
  readonly re = new Float64Array(FIELD_NAMES.length)
  readonly im = new Float64Array(FIELD_NAMES.length)
  private readonly rows = new Rows()
  private readonly strain = new Float64Array(5)

  constructor(private readonly harmonic: boolean) {}

  isComplex(field: number): boolean {
    return this.harmonic && field !== MISES
  }

  at(element: PlateElement, xi: number, eta: number, piece: Piece, unknowns: Vector): this {
    const { re, im, rows } = this
    element.evaluate(xi, eta, piece, rows)
    const { stiffness, thickness, solid } = piece.section.at(rows.map.x, rows.map.y)
    this.interpolate(element, stiffness, unknowns.re, re.fill(0))
    im.fill(0)
    if (unknowns.im) this.interpolate(element, stiffness, unknowns.im, im)
    // A lossy stiffness is D(1 − iη).
    for (let k = 3; this.harmonic && k < MISES; k++) {
      ;[re[k], im[k]] = [re[k] + solid.lossFactor * im[k], im[k] - solid.lossFactor * re[k]]
    }
    const moments = (part: Float64Array): Float64Array => Float64Array.of(part[3], part[4], 0, part[5], 0, 0)
    re[MISES] = (6 / thickness ** 2) * vonMises(moments(re), 0, this.harmonic ? moments(im) : undefined)
    return this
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
    for (let k = 0; k < 5; k++) out[3 + k] = product5(D, 5 * k, strain, 0)
  }
}
