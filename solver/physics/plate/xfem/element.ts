import { denseMatrix, inverse, product } from '../../../linalg'
import { EDGES, forEachPoint, longestEdge, type Piece, type QuadMap } from '../cell'
import { Rows, type ElementSite } from '../element'
import { Mitc4Element, edgeField } from '../mitc4/element'

/** The weight of the stiffness that holds the deflection which the assumed shear strain cannot see. */
const STABILISER = 0.1
/** Lets the shear fields of a sliver, or the ridges of two borders that coincide, be told apart. */
const SEPARATOR = 1e-10

/**
 * A cell that borders cut. For each border every corner has a further node, whose function is N·ψ with the ridge
 * ψ = Σ N|φ| − |Σ Nφ|. The shear strain is γ_E + ρ(γ_P − γ_E): γ_E is that of MITC4 with the ridge in each edge's mean
 * rotation, γ_P is ∇w − θ projected on the MITC4 fields of each piece, and ρ = t/√(t² + h²).
 */
export class CutElement extends Mitc4Element {
  private readonly blend: number
  /** For each piece, the four edge strains of γ_P for each unknown: 4 × unknowns. */
  private readonly projections = new Map<Piece, Float64Array>()
  /** ∇w − θ for each unknown, at the last point. */
  private readonly rawShear: Float64Array

  constructor(site: ElementSite) {
    super(site)
    const rows = new Rows()
    let thickness = Infinity
    this.rawShear = new Float64Array(6 * this.nodes.length)
    for (const piece of this.cell.pieces) {
      this.projections.set(piece, this.project(piece, rows))
      thickness = Math.min(thickness, piece.section.thickness)
    }
    this.blend = thickness / Math.hypot(thickness, longestEdge(this.cell))
  }

  override evaluate(xi: number, eta: number, piece: Piece, rows: Rows): void {
    this.evaluateOnEdges(xi, eta, piece, rows)
    for (let unknown = 0; unknown < 3 * this.nodes.length; unknown++) {
      for (let axis = 0, at = 5 * unknown + 3; axis < 2; axis++, at++) {
        rows.strains[at] += this.blend * (this.projected(piece, rows.map, unknown, axis) - rows.strains[at])
      }
    }
  }

  /** βρ² ∫ rᵀ·D·r on the further deflections, where r = ∇w − γ_P. */
  stabilise(matrix: Float64Array, factorOf: (piece: Piece) => number): void {
    const width = 3 * this.nodes.length
    const further = this.nodes.slice(4).map((_, i) => 3 * (4 + i))
    const rows = new Rows()
    for (const piece of this.cell.pieces) {
      forEachPoint(piece, (xi, eta, weight) => {
        this.evaluateOnEdges(xi, eta, piece, rows)
        const { map } = rows
        const D = piece.section.at(map.x, map.y).stiffness
        const factor = STABILISER * this.blend ** 2 * weight * map.area * factorOf(piece)
        const rests = further.map((unknown) =>
          [0, 1].map((axis) => this.rawShear[2 * unknown + axis] - this.projected(piece, map, unknown, axis)),
        )
        rests.forEach((a, i) =>
          rests.forEach(
            (b, j) => (matrix[further[i] * width + further[j]] += factor * shearWork(D, a[0], a[1], b[0], b[1])),
          ),
        )
      })
    }
    for (let unknown = 12; unknown < width; unknown++) matrix[unknown * (width + 1)] *= 1 + SEPARATOR
  }

  /** Fills the rows with γ_E for the shear strain, and sets `rawShear`. */
  private evaluateOnEdges(xi: number, eta: number, piece: Piece, rows: Rows): void {
    rows.reserve(this.nodes.length)
    super.evaluate(xi, eta, piece, rows)
    const { N, Nx, Ny } = rows.map
    for (let i = 0; i < 4; i++) this.setRawShear(i, N[i], Nx[i], Ny[i])
    this.cell.cuts.forEach(({ phi }, cut) => {
      const first = 4 * (cut + 1)
      const heights = phi.map((value) => Math.abs(value) - piece.signs[cut] * value)
      const [ridge, ridgeX, ridgeY] = [N, Nx, Ny].map((f) => heights.reduce((sum, height, i) => sum + height * f[i], 0))
      for (let i = 0; i < 4; i++) {
        const parts = [N[i] * ridge, Nx[i] * ridge + N[i] * ridgeX, Ny[i] * ridge + N[i] * ridgeY] as const
        rows.setFunction(first + i, ...parts)
        this.setRawShear(first + i, ...parts)
      }
      EDGES.forEach(([a, b], edge) => {
        if (phi[a] * phi[b] >= 0) return
        const fraction = phi[a] / (phi[a] - phi[b])
        const peak = 2 * Math.abs(fraction * phi[b])
        this.addEdgeShear(rows, edge, first + a, 0, (peak * (2 - fraction)) / 6)
        this.addEdgeShear(rows, edge, first + b, 0, (peak * (1 + fraction)) / 6)
      })
    })
  }

  private setRawShear(node: number, value: number, slopeX: number, slopeY: number): void {
    this.rawShear.set([slopeX, slopeY, -value, 0, 0, -value], 6 * node)
  }

  private projected(piece: Piece, map: QuadMap, unknown: number, axis: number): number {
    const projection = this.projections.get(piece)!
    const width = 3 * this.nodes.length
    let sum = 0
    for (let edge = 0; edge < 4; edge++) sum += edgeField(map, edge, axis) * projection[edge * width + unknown]
    return sum
  }

  /** H⁻¹C, with H = ∫ SᵀD S and C = ∫ SᵀD (∇w − θ) over the piece. */
  private project(piece: Piece, rows: Rows): Float64Array {
    const { rawShear } = this
    const width = 3 * this.nodes.length
    const [H, C] = [denseMatrix(4, 4), denseMatrix(4, width)]
    forEachPoint(piece, (xi, eta, weight) => {
      this.evaluateOnEdges(xi, eta, piece, rows)
      const { map } = rows
      const D = piece.section.at(map.x, map.y).stiffness
      for (let i = 0; i < 4; i++) {
        const [x, y] = [0, 1].map((axis) => weight * map.area * edgeField(map, i, axis))
        for (let j = 0; j < 4; j++) H.re[4 * i + j] += shearWork(D, x, y, edgeField(map, j, 0), edgeField(map, j, 1))
        for (let j = 0; j < width; j++) C.re[width * i + j] += shearWork(D, x, y, rawShear[2 * j], rawShear[2 * j + 1])
      }
    })
    for (let i = 0; i < 4; i++) H.re[5 * i] *= 1 + SEPARATOR
    return product(inverse(H), C).re
  }
}

function shearWork(D: Float64Array, ax: number, ay: number, bx: number, by: number): number {
  return ax * (D[18] * bx + D[19] * by) + ay * (D[23] * bx + D[24] * by)
}
