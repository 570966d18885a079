import type { CellBlock } from '../mesh/mesh'
import { cellCount } from '../mesh/topology'
import type { Canvas, FieldValues, Snapshot } from '../results/result'
import { drawCanvas, layOutCanvas, type CanvasLayout } from './canvas'
import { CellPoints } from './cell-points'
import { asDrawn, cellPatches, type Domain } from './domain'
import type { Field } from './field'
import { gradedSamples, smallSimplices } from './subdivision'

/** Cells are not cut into more small ones than this in all, by the dimension of the mesh. */
const BUDGETS = { 1: 50_000, 2: 300_000, 3: 400_000 }

export interface SamplingOptions {
  /** Into how many steps to cut each edge; fewer are taken on a large mesh. */
  readonly divisions: number
  /**
   * The material of a block. Cells of one material share their points, which get the mean of the cells' values: this
   * smooths gradients, but never across materials. Without it every cell keeps its own values.
   */
  readonly groupOf?: (block: CellBlock) => unknown
  /** Moves the steps along each axis of a line, quadrilateral or hexahedron: an increasing map of [0, 1] onto itself. */
  readonly grading?: (t: number) => number
}

/** Enough steps along an edge to show a polynomial of this order. */
export function divisionsFor({ mesh }: Domain, order: number): number {
  if (order === 1) return 1
  return mesh.dimension === 1 ? 3 * order : mesh.dimension === 2 ? order + Math.floor(order / 2) : order
}

/** The `Sampler` of any fields on a domain. */
export class FieldSampler<State> {
  readonly canvas: Canvas
  readonly layout: CanvasLayout
  private readonly cells: CellPoints[]
  /** How many cells meet at each point. */
  private readonly sharers: Uint16Array

  constructor(
    domain: Domain,
    private readonly fields: Readonly<Record<string, Field<State>>>,
    options: SamplingOptions,
  ) {
    const divisions = affordable(domain, options.divisions)
    const plain = asDrawn(domain)
    this.layout = layOutCanvas(domain, divisions, options.groupOf)
    this.cells = cellPatches(domain).map(
      (patch) => new CellPoints(plain, patch, gradedSamples(patch.shape, divisions, options.grading)),
    )
    this.sharers = new Uint16Array(this.layout.count)
    const points = new Float32Array(3 * this.layout.count)
    this.forEachCell(({ count, positions }, indices, first) => {
      for (let q = 0; q < count; q++) {
        const point = indices[first + q]
        this.sharers[point]++
        for (let d = 0; d < 3; d++) points[3 * point + d] = positions[3 * q + d]
      }
    })
    this.canvas = drawCanvas(this.layout, points)
  }

  sample(state: State): Snapshot {
    const { sharers } = this
    const fields = Object.values(this.fields)
    const blank = (): Float32Array => new Float32Array(sharers.length)
    const sums = fields.map(({ complex }): FieldValues => (complex ? { re: blank(), im: blank() } : { re: blank() }))
    const longest = this.cells.reduce((most, { count }) => Math.max(most, count), 0)
    const [re, im] = [new Float64Array(longest), new Float64Array(longest)]
    this.forEachCell((points, indices, first) => {
      for (let f = 0; f < fields.length; f++) {
        fields[f].evaluate(state, points, re, im)
        const { re: sumRe, im: sumIm } = sums[f]
        for (let q = 0; q < points.count; q++) {
          const point = indices[first + q]
          sumRe[point] += re[q] / sharers[point]
          if (sumIm) sumIm[point] += im[q] / sharers[point]
        }
      }
    })
    return { fields: Object.fromEntries(Object.keys(this.fields).map((name, f) => [name, sums[f]])) }
  }

  private forEachCell(visit: (points: CellPoints, indices: Int32Array, first: number) => void): void {
    for (const points of this.cells) {
      const indices = this.layout.indices.get(points.block)!
      for (let cell = 0; cell < points.patch.count; cell++) visit(points.moveTo(cell), indices, cell * points.count)
    }
  }
}

function affordable({ mesh: { dimension }, blocks }: Domain, divisions: number): number {
  const simplicesIn = (block: CellBlock): number => smallSimplices(block.shape, 1).length / (dimension + 1)
  const undivided = blocks.reduce((sum, block) => sum + cellCount(block) * simplicesIn(block), 0)
  return Math.max(1, Math.min(divisions, Math.floor((BUDGETS[dimension] / undivided) ** (1 / dimension))))
}
