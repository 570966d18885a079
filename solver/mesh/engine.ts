/** One face of the geometry with its sides already divided. */
export interface FacePatch {
  /** x, y of the nodes on its sides and of the embedded ones. */
  readonly xy: Float64Array
  /** Chains of nodes with the face on their left, the outer one first. The first node is not repeated at the end. */
  readonly loops: readonly (readonly number[])[]
  /** The pieces of embedded curves, as pairs of nodes. Each curve has an even number of them for quadrilaterals. */
  readonly segments: readonly number[]
  readonly points: readonly number[]
  /** The nodes at which the boundary runs on nearly straight. One cell alone would be flat there once it is curved. */
  readonly wide: ReadonlySet<number>
  size(x: number, y: number): number
}

export interface FilledFace {
  /** The patch's nodes, unchanged, then the new ones. None is added on a side or a segment. */
  readonly xy: Float64Array
  /** The corners of each cell, anticlockwise. */
  readonly cells: Int32Array
}

/** What fills the faces that have no grid. Sizes, sides, grids, names and curving are the same for every engine. */
export interface MeshEngine {
  readonly name: 'built-in' | 'gmsh'
  /** Undefined leaves this face to the built-in mesher. */
  fillFace(patch: FacePatch, cells: 'triangle' | 'quad'): FilledFace | undefined
  /** Undefined keeps the layers of tetrahedra that were drawn out from the plane. */
  fillVolume?(patch: VolumePatch): FilledVolume | undefined
}

/** One volume of the geometry with its skin already meshed. */
export interface VolumePatch {
  readonly xyz: Float64Array
  /** A closed surface. */
  readonly triangles: Int32Array
  size(x: number, y: number, z: number): number
}

export interface FilledVolume {
  /** The patch's nodes, unchanged, then the new ones. */
  readonly xyz: Float64Array
  /** Positive tetrahedra that have every triangle of the skin as a face. */
  readonly cells: Int32Array
}
