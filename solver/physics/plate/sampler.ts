import type { Vector } from '../../linalg'
import { edgeKey } from '../../mesh/topology'
import type { Canvas, FieldValues } from '../../results/result'
import type { Sampler } from '../discretisation'
import { EDGES, QuadMap, type Piece } from './cell'
import type { PlateElement } from './element'
import { FIELD_NAMES, type Response } from './response'
import type { PlateSection } from './section'
import type { Flat } from './zones/distance'
import { SQUARE, borderSegments } from './zones/pieces'

interface Sample {
  readonly element: PlateElement
  readonly piece: Piece
  readonly at: Flat
  readonly point: number
}

/** Draws cut cells piece by piece. Pieces of one section share their points and mean values; two sections never do. */
export class PlateSampler implements Sampler<Vector> {
  readonly canvas: Canvas
  private readonly samples: Sample[] = []
  private readonly sharers: number[] = []
  private readonly points: number[] = []
  private readonly numbers = new Map<PlateSection, Map<string | number, number>>()
  private readonly map = new QuadMap()

  constructor(
    elements: readonly PlateElement[],
    private readonly response: Response,
  ) {
    const triangles: number[] = []
    const edges = new Map<number, number[]>()
    const interfaces: number[] = []
    for (const element of elements) {
      const { cell, nodes } = element
      const corners: number[] = []
      for (const piece of cell.pieces) {
        const own = new Map<string, number>()
        const pointAt = (at: Flat): number => {
          const key = `${at[0].toFixed(9)} ${at[1].toFixed(9)}`
          if (!own.has(key)) own.set(key, this.add(element, piece, at, corners))
          return own.get(key)!
        }
        if (piece.triangles.length) triangles.push(...piece.triangles.flat().map(pointAt))
        else {
          const [a, b, c, d] = SQUARE.map((at) => this.add(element, piece, at, corners))
          triangles.push(a, b, c, a, c, d)
        }
        if (cell.pieces.every(({ section }) => section === piece.section)) continue
        const inside = cell.cuts.flatMap((_, cut) => (piece.signs[cut] < 0 ? borderSegments(piece, cut) : []))
        for (const point of inside.flat().map(pointAt)) interfaces.push(...this.points.slice(3 * point, 3 * point + 3))
      }
      for (const [a, b] of EDGES) {
        edges.set(edgeKey(nodes[a], nodes[b]), [corners[a], corners[b]])
      }
    }
    this.canvas = {
      dimension: 2,
      points: Float32Array.from(this.points),
      triangles: Uint32Array.from(triangles),
      edges: Uint32Array.from([...edges.values()].flat()),
      overlays: interfaces.length ? [{ label: 'Interfaces', segments: Float32Array.from(interfaces) }] : [],
    }
  }

  sample(unknowns: Vector): { fields: Record<string, FieldValues> } {
    const { response, sharers } = this
    const blank = (): Float32Array => new Float32Array(sharers.length)
    const sums = FIELD_NAMES.map((_, f): FieldValues =>
      response.isComplex(f) ? { re: blank(), im: blank() } : { re: blank() },
    )
    for (const { element, piece, at, point } of this.samples) {
      response.at(element, at[0], at[1], piece, unknowns)
      sums.forEach(({ re, im }, f) => {
        re[point] += response.re[f] / sharers[point]
        if (im) im[point] += response.im[f] / sharers[point]
      })
    }
    return { fields: Object.fromEntries(FIELD_NAMES.map((name, f) => [name, sums[f]])) }
  }

  /** Returns the point of the canvas, and notes it in `corners` if it is one of the cell's. */
  private add(element: PlateElement, piece: Piece, at: Flat, corners: number[]): number {
    const { x, y } = this.map.at(element.cell, at[0], at[1])
    const corner = SQUARE.findIndex(([xi, eta]) => xi === at[0] && eta === at[1])
    const key = corner < 0 ? `${x.toPrecision(11)} ${y.toPrecision(11)}` : element.nodes[corner]
    if (!this.numbers.has(piece.section)) this.numbers.set(piece.section, new Map())
    const numbers = this.numbers.get(piece.section)!
    if (!numbers.has(key)) {
      numbers.set(key, this.sharers.push(0) - 1)
      this.points.push(x, y, 0)
    }
    const point = numbers.get(key)!
    if (corner >= 0) corners[corner] = point
    this.sharers[point]++
    this.samples.push({ element, piece, at, point })
    return point
  }
}
