/**
 * Reference cells. Simplices are the unit ones and tensor cells are [0, 1]^d. Corners stand in Gmsh's order:
 * triangle (0,0) (1,0) (0,1); quad (0,0) (1,0) (1,1) (0,1); tet the origin, then the three unit points; hex the quad at
 * ζ = 0, then at ζ = 1.
 */
export type CellShape = 'point' | 'line' | 'triangle' | 'quad' | 'tet' | 'hex'

/**
 * The geometry of those cells of a block that are not straight. A curved cell has its own equally spaced lattice of
 * (i, j, k)/order, i running fastest (on a simplex, those with i + j + k ≤ order), corners included.
 */
export interface CurvedCells {
  readonly order: number
  /** For each cell of the block its number among the curved ones, or −1 if it is straight. */
  readonly slot: Int32Array
  /** x, y, z of each lattice node of each curved cell. */
  readonly coordinates: Float64Array
}

/** Which drawn curve the cells of a line block lie on. They run the way of the block's first span. */
export interface CurveSpan {
  /** A curve's name, or a side's such as `R.left`. */
  readonly curve: string
  /** s at both ends of each cell: the fraction of the whole curve's length. It falls if this curve runs the other way. */
  readonly s: Float64Array
}

/** Cells of one shape that carry the same names. No cell stands in two blocks. */
export interface CellBlock {
  readonly shape: CellShape
  /** The corner vertices of each cell. Cells of the top dimension are positively oriented. */
  readonly vertices: Int32Array
  /** Every name that these cells answer to, groups included. */
  readonly names: readonly string[]
  readonly curved?: CurvedCells
  /** On line blocks of a drawn geometry: one span for each curve that runs here. */
  readonly spans?: readonly CurveSpan[]
}

/** A conforming mesh. Lower-dimensional blocks hold the sides, embedded curves and named points. */
export interface Mesh {
  /** That of the top cells: 1 for frames and ducts, which lie in the plane. */
  readonly dimension: 1 | 2 | 3
  /** x, y, z of each corner vertex. */
  readonly coordinates: Float64Array
  readonly blocks: readonly CellBlock[]
  readonly mesher: 'built-in' | 'gmsh' | 'file'
  readonly warnings: readonly string[]
}

/** What a physics asks of the mesher. The user's own settings win over the defaults. */
export interface MeshRequest {
  /** The degree of the geometry of cells on curved sides; 1 gives chords. */
  readonly order: number
  readonly defaultCells?: 'triangle' | 'quad' | 'tet' | 'hex'
  readonly defaultSize?: number
  /** Cells along a full turn of a curved side, when the user sets no size. */
  readonly defaultCurvature?: number
  /** Cells on each curve of a line model, from one joint to the next. With `defaultSize` too, the finer holds. */
  readonly defaultDivisions?: number
  /** Cells on the whole of a curve, by its key in `Geometry.curves`. It wins over the two defaults above. */
  readonly curveDivisions?: ReadonlyMap<string, number>
  /** Mesh only the curves and the sides of the regions. */
  readonly linesOnly?: boolean
}
