import { gaussRule } from '../../fem/quadrature'
import type { PlateSection } from './section'
import { depthIn, doubleArea, type Side } from './zones/pieces'

/** The corners at the ends of the edges η = 0, η = 1, ξ = 0 and ξ = 1, in the sense of ξ or η. */
export const EDGES = [
  [0, 1],
  [3, 2],
  [0, 3],
  [1, 2],
] as const

/** The part of a cell that has one section. A cell that no border cuts is one piece, without triangles. */
export interface Piece extends Side {
  readonly section: PlateSection
}

/** A quadrilateral of the plate. */
export interface PlateCell {
  readonly vertices: Int32Array
  /** x and y of each corner. */
  readonly corners: Float64Array
  /** The borders that cut it, with φ at its corners. */
  readonly cuts: readonly { readonly border: number; readonly phi: readonly number[] }[]
  readonly pieces: readonly Piece[]
}

/** Visits the Gauss points of a piece, with their weights on the reference square. */
export function forEachPoint(
  { triangles }: Piece,
  visit: (xi: number, eta: number, weight: number) => void,
  degree = 3,
): void {
  const { points, weights } = triangles.length ? gaussRule('triangle', 6) : gaussRule('quad', degree)
  if (triangles.length === 0) weights.forEach((weight, q) => visit(points[3 * q], points[3 * q + 1], weight))
  for (const triangle of triangles) {
    const [a, b, c] = triangle
    weights.forEach((weight, q) => {
      const along = (d: number): number => a[d] + points[3 * q] * (b[d] - a[d]) + points[3 * q + 1] * (c[d] - a[d])
      visit(along(0), along(1), weight * doubleArea(triangle))
    })
  }
}

export function pieceAt({ pieces }: PlateCell, xi: number, eta: number): Piece {
  if (pieces.length === 1) return pieces[0]
  const depths = pieces.map(({ triangles }) => depthIn(triangles, [xi, eta]))
  return pieces[depths.indexOf(Math.max(...depths))]
}

export function longestEdge({ corners }: PlateCell): number {
  return Math.max(
    ...EDGES.map(([a, b]) => Math.hypot(corners[2 * b] - corners[2 * a], corners[2 * b + 1] - corners[2 * a + 1])),
  )
}

/** The bilinear map of a cell at one point. */
export class QuadMap {
  /** The four shape functions, and their derivatives along x and y. */
  readonly N = new Float64Array(4)
  readonly Nx = new Float64Array(4)
  readonly Ny = new Float64Array(4)
  /** ∂ξ/∂x, ∂ξ/∂y, ∂η/∂x, ∂η/∂y */
  readonly inverse = new Float64Array(4)
  xi = 0
  eta = 0
  x = 0
  y = 0
  /** Physical area over reference area. */
  area = 0

  at({ corners: c }: PlateCell, xi: number, eta: number): this {
    const { N, Nx, Ny, inverse } = this
    const xXi = (1 - eta) * (c[2] - c[0]) + eta * (c[4] - c[6])
    const yXi = (1 - eta) * (c[3] - c[1]) + eta * (c[5] - c[7])
    const xEta = (1 - xi) * (c[6] - c[0]) + xi * (c[4] - c[2])
    const yEta = (1 - xi) * (c[7] - c[1]) + xi * (c[5] - c[3])
    const area = (this.area = xXi * yEta - xEta * yXi)
    inverse[0] = yEta / area
    inverse[1] = -xEta / area
    inverse[2] = -yXi / area
    inverse[3] = xXi / area
    this.xi = xi
    this.eta = eta
    this.x = this.y = 0
    for (let i = 0; i < 4; i++) {
      const right = i === 1 || i === 2
      const f = right ? xi : 1 - xi
      const g = i > 1 ? eta : 1 - eta
      const alongXi = right ? g : -g
      const alongEta = i > 1 ? f : -f
      N[i] = f * g
      Nx[i] = alongXi * inverse[0] + alongEta * inverse[2]
      Ny[i] = alongXi * inverse[1] + alongEta * inverse[3]
      this.x += N[i] * c[2 * i]
      this.y += N[i] * c[2 * i + 1]
    }
    return this
  }
}
