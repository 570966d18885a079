import type { Canvas } from '../../results/result'

/** A canvas as segments, triangles or tetrahedra, whichever fills it. */
export class Simplices {
  readonly corners: number
  readonly indices: Uint32Array
  readonly count: number
  private readonly edges = new Float64Array(9)
  private readonly rows = new Float64Array(12)

  constructor(readonly canvas: Canvas) {
    const { tetrahedra, triangles, strips = [] } = canvas
    const segments = (): number[] =>
      strips.flatMap(({ first, count }) =>
        Array.from({ length: count - 1 }, (_, i) => [first + i, first + i + 1]).flat(),
      )
    ;[this.corners, this.indices] = tetrahedra?.length
      ? [4, tetrahedra]
      : triangles?.length
        ? [3, triangles]
        : [2, Uint32Array.from(segments())]
    this.count = this.indices.length / this.corners
  }

  coordinate(cell: number, corner: number, axis: number): number {
    return this.canvas.points[3 * this.indices[cell * this.corners + corner] + axis]
  }

  centre(cell: number): number[] {
    return [0, 1, 2].map((axis) => {
      let sum = 0
      for (let corner = 0; corner < this.corners; corner++) sum += this.coordinate(cell, corner, axis)
      return sum / this.corners
    })
  }

  /**
   * Fills `weights` with the barycentric coordinates of the nearest point of the cell's plane, from the normal
   * equations of its edges. Returns their determinant's root, which is in proportion to the cell's size.
   */
  barycentric(cell: number, point: readonly number[], weights: Float64Array): number {
    const { edges, rows } = this
    const n = this.corners - 1
    for (let i = 0; i < 3 * n; i++)
      edges[i] = this.coordinate(cell, 1 + Math.floor(i / 3), i % 3) - this.coordinate(cell, 0, i % 3)
    rows.fill(0)
    for (let i = 0; i < n; i++) {
      for (let axis = 0; axis < 3; axis++) {
        for (let j = 0; j < n; j++) rows[4 * i + j] += edges[3 * i + axis] * edges[3 * j + axis]
        rows[4 * i + 3] += edges[3 * i + axis] * (point[axis] - this.coordinate(cell, 0, axis))
      }
    }
    let determinant = 1
    for (let i = 0; i < n; i++) {
      determinant *= rows[5 * i]
      for (let other = 0; other < n; other++) {
        const factor = other === i ? 0 : rows[4 * other + i] / rows[5 * i]
        for (let j = 0; j < 4; j++) rows[4 * other + j] -= factor * rows[4 * i + j]
      }
    }
    weights[0] = 1
    for (let i = 0; i < n; i++) weights[0] -= weights[i + 1] = rows[4 * i + 3] / rows[5 * i]
    return Math.sqrt(determinant) || 0
  }

  /** Every cell shrunk onto its quadrature points of degree 2, and what reads a linear field there. */
  inner(): { canvas: Canvas; read: (values: Float32Array) => Float32Array } {
    const { corners, indices, count } = this
    const shrink = 1 / Math.sqrt(corners + 1)
    const inside = (values: Float32Array, width: number): Float32Array =>
      Float32Array.from({ length: width * indices.length }, (_, k) => {
        const [corner, axis] = [Math.floor(k / width), k % width]
        const first = corner - (corner % corners)
        let mean = 0
        for (let i = first; i < first + corners; i++) mean += values[width * indices[i] + axis] / corners
        return mean + shrink * (values[width * indices[corner] + axis] - mean)
      })
    const own = indices.map((_, i) => i)
    const strips = (): Canvas['strips'] =>
      Array.from({ length: count }, (_, i) => ({ name: '', first: 2 * i, count: 2 }))
    const cells = corners === 4 ? { tetrahedra: own } : corners === 3 ? { triangles: own } : { strips: strips() }
    return {
      canvas: { dimension: this.canvas.dimension, points: inside(this.canvas.points, 3), ...cells },
      read: (values) => inside(values, 1),
    }
  }

  /** The share of the whole that each point stands for, unnormalised. */
  pointWeights(): Float64Array {
    const [shares, scratch] = [new Float64Array(this.canvas.points.length / 3), new Float64Array(4)]
    for (let cell = 0; cell < this.count; cell++) {
      const size = this.barycentric(cell, [0, 0, 0], scratch)
      for (let corner = 0; corner < this.corners; corner++) shares[this.indices[cell * this.corners + corner]] += size
    }
    return shares
  }
}
