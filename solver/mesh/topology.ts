import type { Point } from '../model/values'
import type { CellBlock, CellShape } from './mesh'

type CornerLists = readonly (readonly number[])[]

export interface CellTopology {
  readonly dimension: 0 | 1 | 2 | 3
  readonly simplex: boolean
  /** The reference coordinates of each corner. */
  readonly corners: readonly Point[]
  readonly edges: CornerLists
  /** Anticlockwise as seen from outside; a plane cell is its own only face. */
  readonly faces: CornerLists
  /** The sides, one dimension down: ends, anticlockwise edges, or faces. */
  readonly facets: CornerLists
  readonly facetShape: CellShape
}

function cell(
  dimension: CellTopology['dimension'],
  facetShape: CellShape,
  corners: string,
  edges = '',
  faces = '',
): CellTopology {
  const digits = (words: string): number[][] => (words ? words.split(' ').map((word) => [...word].map(Number)) : [])
  const points = digits(corners).map(([u, v, w]): Point => [u, v, w])
  return {
    dimension,
    simplex: points.length === dimension + 1,
    corners: points,
    edges: digits(edges),
    faces: digits(faces),
    facets: digits(['', '0 1', edges, faces][dimension]),
    facetShape,
  }
}

export const CELLS: Readonly<Record<CellShape, CellTopology>> = {
  point: cell(0, 'point', '000'),
  line: cell(1, 'point', '000 100', '01'),
  triangle: cell(2, 'line', '000 100 010', '01 12 20', '012'),
  quad: cell(2, 'line', '000 100 110 010', '01 12 23 30', '0123'),
  tet: cell(3, 'triangle', '000 100 010 001', '01 12 20 03 13 23', '021 013 032 123'),
  hex: cell(
    3,
    'quad',
    '000 100 110 010 001 101 111 011',
    '01 12 23 30 45 56 67 74 04 15 26 37',
    '0321 4567 0154 1265 2376 3047',
  ),
}

export function cellCount(block: CellBlock): number {
  return block.vertices.length / CELLS[block.shape].corners.length
}

export function cellVertices(block: CellBlock, cell: number): Int32Array {
  const corners = CELLS[block.shape].corners.length
  return block.vertices.subarray(cell * corners, (cell + 1) * corners)
}

/** The (i, j, k) of the nodes of a curved cell, in their order; divide by `order` for reference coordinates. */
export function lattice(shape: CellShape, order: number): Point[] {
  const { dimension, simplex } = CELLS[shape]
  const last = (axis: number): number => (axis < dimension ? order : 0)
  const nodes: Point[] = []
  for (let k = 0; k <= last(2); k++)
    for (let j = 0; j <= last(1); j++)
      for (let i = 0; i <= last(0); i++) if (!simplex || i + j + k <= order) nodes.push([i, j, k])
  return nodes
}

export function referenceCentre(shape: CellShape): Point {
  const { dimension, simplex } = CELLS[shape]
  const middle = (axis: number): number => (axis >= dimension ? 0 : simplex ? 1 / (dimension + 1) : 0.5)
  return [middle(0), middle(1), middle(2)]
}

/** The same for both directions of the edge between two nodes. */
export function edgeKey(a: number, b: number): number {
  return Math.min(a, b) * 2 ** 26 + Math.max(a, b)
}
