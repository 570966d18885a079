import { InputError } from '../../errors'
import type { Edge, Geometry } from '../../geometry/geometry'
import { diagonal } from '../../geometry/plane'
import { LIMITS } from '../../model/limits'
import type { Problem } from '../../physics/physics'

const CELLS_ALONG_DIAGONAL = 300
/** Cells that are added beyond a side of the bounding box which the body only touches. */
const PADDING = 3

/** Equal cells over a box. Arrays of cells have a ring of empty ones round them, so that every vertex has four. */
export class Grid {
  /** From one row of cells, or of vertices, to the next; even, so that rows hold whole pairs of sites. */
  readonly stride: number
  /** The length of an array of cells or of vertices. Vertex (i, j) has the index of the cell below and left of it. */
  readonly length: number
  readonly size: number
  readonly area: number

  constructor(
    readonly origin: readonly number[],
    readonly steps: readonly number[],
    readonly counts: readonly number[],
  ) {
    this.stride = counts[0] + 2 + (counts[0] % 2)
    this.length = this.stride * (counts[1] + 2)
    this.size = Math.max(...steps)
    this.area = steps[0] * steps[1]
  }

  cell(i: number, j: number): number {
    return (j + 1) * this.stride + i + 1
  }

  /** The vertex at the corner (a, b) of a cell, each 0 or 1. */
  corner(cell: number, a: number, b: number): number {
    return cell + a - 1 + (b - 1) * this.stride
  }

  /** A coordinate counted in cells from the origin. */
  scaled(axis: number, coordinate: number): number {
    return (coordinate - this.origin[axis]) / this.steps[axis]
  }

  /** The column or row that holds a coordinate, or the nearest one. */
  line(axis: number, coordinate: number): number {
    return Math.max(0, Math.min(this.counts[axis] - 1, Math.floor(this.scaled(axis, coordinate))))
  }

  cellAt(x: number, y: number): number {
    return this.cell(this.line(0, x), this.line(1, y))
  }
}

/** Where an array with `width` slots for each site keeps one of them: see layout.ts. */
export function indexOf(width: number, site: number, slot: number): number {
  return (site & ~1) * width + 2 * slot + (site & 1)
}

/** The side of the bounding box that an edge lies on, as 2·axis + (1 for the upper one); −1 if there is none. */
export function boxSideOf({ path }: Edge, { bounds, tolerance }: Geometry): number {
  if (path.kind !== 'line') return -1
  return [0, 1, 2, 3].findIndex((side) => {
    const level = (side % 2 ? bounds.max : bounds.min)[side >> 1]
    return [path.from, path.to].every((end) => Math.abs(end[side >> 1] - level) <= tolerance)
  })
}

/** Cells are square, but for the stretch that lets a whole number of them fill the box. */
export function layGrid({ model: { mesh }, warn }: Problem, geometry: Geometry): Grid {
  const { min, max } = geometry.bounds
  const unused = (['local', 'grading', 'curvature'] as const).find((key) => [mesh[key] ?? []].flat().length)
  if (unused) warn(`The grid of "fictitious-domain" is uniform, so "mesh.${unused}" has no effect. Set "mesh.size".`)
  const size = (mesh.size ?? diagonal(geometry.bounds) / CELLS_ALONG_DIAGONAL) / (mesh.refine ?? 1)
  const drawn = new Set(geometry.edges.map((edge) => boxSideOf(edge, geometry)))
  const padding = (side: number): number => (drawn.has(side) ? 0 : PADDING)
  const inner = [0, 1].map((axis) => Math.max(2, Math.ceil((max[axis] - min[axis]) / size - 1e-6)))
  const steps = inner.map((count, axis) => (max[axis] - min[axis]) / count)
  const counts = inner.map((count, axis) => count + padding(2 * axis) + padding(2 * axis + 1))
  if (counts[0] * counts[1] > LIMITS.cells) {
    throw new InputError(
      { key: ['mesh', 'size'] },
      `The grid would have ${(counts[0] * counts[1]).toPrecision(2)} cells, and the limit is ${LIMITS.cells.toLocaleString('en')}.`,
      'Use a larger size, and check its unit.',
    )
  }
  const origin = steps.map((step, axis) => min[axis] - padding(2 * axis) * step)
  return new Grid(origin, steps, counts)
}
