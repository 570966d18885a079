import { QuadMap, type Piece, type PlateCell } from './cell'

/** An element's functions at one point. The arrays are reused, and may be longer than the element needs. */
export class Rows {
  readonly map = new QuadMap()
  /** One function for each node; it serves w, θx and θy. */
  shapes = new Float64Array(4)
  /** χx, χy, χxy, γx and γy for each unknown in turn. */
  strains = new Float64Array(60)

  reserve(nodes: number): void {
    if (this.shapes.length >= nodes) return
    this.shapes = new Float64Array(nodes)
    this.strains = new Float64Array(15 * nodes)
  }

  /** Sets a node's function and the curvatures of its rotations, and clears its shear strains. */
  setFunction(node: number, value: number, slopeX: number, slopeY: number): void {
    const { strains } = this
    const at = 15 * node
    this.shapes[node] = value
    for (let k = at; k < at + 15; k++) strains[k] = 0
    strains[at + 5] = strains[at + 12] = slopeX
    strains[at + 7] = strains[at + 11] = slopeY
  }
}

/** The unknowns of node n are 3n (w), 3n + 1 (θx) and 3n + 2 (θy). */
export interface PlateElement {
  readonly cell: PlateCell
  /** Its corners first. */
  readonly nodes: readonly number[]
  evaluate(xi: number, eta: number, piece: Piece, rows: Rows): void
  /** Adds what its stiffness has beside ∫ strainsᵀ·D·strains, with each piece's share times a factor. */
  stabilise?(matrix: Float64Array, factorOf: (piece: Piece) => number): void
}

/** What an element is built from. */
export interface ElementSite {
  readonly cell: PlateCell
  readonly nodes: readonly number[]
  /** For each of `EDGES`, whether a hard simple support keeps it from shearing. */
  readonly unsheared: readonly boolean[]
}

/** The elements of a method, and the nodes that it adds to the corners. */
export interface ElementSet {
  readonly elements: readonly PlateElement[]
  /** The corner at which each further node stands; they are numbered on from the corners. */
  readonly furtherNodes: readonly number[]
  /** The further nodes that move the edge between two corners. */
  movingEdge(a: number, b: number): readonly number[]
}
