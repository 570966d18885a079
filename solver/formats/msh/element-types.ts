import type { CellShape } from '../../mesh/mesh'
import { CELLS } from '../../mesh/topology'

/** Whole-number coordinates (i, j, k) on a cell's lattice. */
export type LatticeNode = readonly number[]

export interface ElementType {
  readonly code: number
  readonly shape: CellShape
  readonly order: number
  /** In the order of the file, corners first. A serendipity element has those on its edges only. */
  readonly nodes: readonly LatticeNode[]
}

/** Gmsh's code for each order, from 1. */
const COMPLETE: Record<CellShape, readonly number[]> = {
  point: [15],
  line: [1, 8, 26, 27, 28, 62, 63, 64, 65, 66],
  triangle: [2, 9, 21, 23, 25, 42, 43, 44, 45, 46],
  quad: [3, 10, 36, 37, 38, 47, 48, 49, 50, 51],
  tet: [4, 11, 29, 30, 31, 71, 72, 73, 74, 75],
  hex: [5, 12, 92, 93, 94, 95, 96, 97, 98],
}
/** From order 2. */
const SERENDIPITY = { quad: [16, 39, 40, 41], hex: [17, 99, 100, 101] }

const digits = (words: string): number[][] => (words.match(/\d+/g) ?? []).map((word) => [...word].map(Number))

/** Corners, edges and faces in the order in which Gmsh numbers their nodes, and the order lost by the interior. */
const LAYOUT: Record<CellShape, { corners: string; edges: string; faces: string; inset: number }> = {
  point: { corners: '000', edges: '', faces: '', inset: Infinity },
  line: { corners: '000 100', edges: '01', faces: '', inset: Infinity },
  triangle: { corners: '000 100 010', edges: '01 12 20', faces: '', inset: 3 },
  quad: { corners: '000 100 110 010', edges: '01 12 23 30', faces: '', inset: 2 },
  tet: { corners: '000 100 010 001', edges: '01 12 20 30 32 31', faces: '021 013 032 312', inset: 4 },
  hex: {
    corners: '000 100 110 010 001 101 111 011',
    edges: '01 03 04 12 15 23 26 37 45 47 56 67',
    faces: '0321 0154 0473 1265 2376 4567',
    inset: 2,
  },
}

/** Corners, then edges, then faces, then the interior; the last two are smaller cells numbered in the same way. */
function gmshNodes(shape: CellShape, order: number, edgesOnly = false): LatticeNode[] {
  if (order <= 0) return order === 0 ? [[0, 0, 0]] : []
  const { edges, faces, inset } = LAYOUT[shape]
  const corners = digits(LAYOUT[shape].corners)
  const from = (origin: number, first: number, i: number, second = origin, j = 0): LatticeNode =>
    corners[origin].map((x, axis) => order * x + i * (corners[first][axis] - x) + j * (corners[second][axis] - x))
  const nodes = corners.map((_, corner) => from(corner, corner, 0))
  for (const [a, b] of digits(edges)) for (let i = 1; i < order; i++) nodes.push(from(a, b, i))
  if (edgesOnly) return nodes
  for (const face of digits(faces)) {
    const side = face.length === 3 ? 'triangle' : 'quad'
    for (const [i, j] of gmshNodes(side, order - LAYOUT[side].inset)) {
      nodes.push(from(face[0], face[1], i + 1, face.at(-1), j + 1))
    }
  }
  const inward = (x: number, axis: number): number => (axis < CELLS[shape].dimension ? x + 1 : 0)
  return [...nodes, ...gmshNodes(shape, order - inset).map((node) => node.map(inward))]
}

function describe(code: number): ElementType | undefined {
  for (const [table, least] of [[COMPLETE, 1] as const, [SERENDIPITY, 2] as const]) {
    for (const [shape, codes] of Object.entries(table) as [CellShape, readonly number[]][]) {
      const order = codes.indexOf(code) + least
      if (order >= least) return { code, shape, order, nodes: gmshNodes(shape, order, table === SERENDIPITY) }
    }
  }
  return undefined
}

const described = new Map<number, ElementType>()

export function elementType(code: number): ElementType | undefined {
  const type = described.get(code) ?? describe(code)
  if (type) described.set(code, type)
  return type
}

export function completeType(shape: CellShape, order: number): ElementType {
  return elementType(COMPLETE[shape][Math.min(order, COMPLETE[shape].length) - 1])!
}

export function describeUnsupported(code: number): string {
  if ([6, 13, 18, 90, 91].includes(code)) return `prisms (element type ${code})`
  if ([7, 14, 19, 118, 119].includes(code)) return `pyramids (element type ${code})`
  if ([20, 22, 24, 32, 33, 137].includes(code)) return `incomplete high-order cells (element type ${code})`
  return `element type ${code}`
}
