import { facetVertices, facetsAt, type CellFacet } from '../mesh/adjacency'
import type { CellBlock, CellShape, Mesh } from '../mesh/mesh'
import { CELLS, cellCount, cellVertices } from '../mesh/topology'
import type { Coefficient } from './coefficient'

/** The cells on which a field lives, and how they are measured. */
export interface Domain {
  readonly mesh: Mesh
  /** Some or all of the mesh's top blocks. */
  readonly blocks: readonly CellBlock[]
  /** x is the radius and y the axis; every integral is over the whole body of revolution. */
  readonly axisymmetric?: boolean
  /** The area of a line's cross-section or the thickness of a plane, which weights every integral. */
  readonly section?: ReadonlyMap<CellBlock, Coefficient>
}

/** The same cells, measured with neither section nor radius. */
export function asDrawn({ mesh, blocks }: Domain): Domain {
  return { mesh, blocks }
}

/** Whether the model stands for a slice of unit depth, so that totals are per length. */
export function isPlane({ mesh, axisymmetric }: Domain): boolean {
  return mesh.dimension === 2 && !axisymmetric
}

/** Pieces to integrate over: whole cells of one block, or the same corner, edge or face of some of its cells. */
export interface Patch {
  /** The top cells that the pieces belong to. */
  readonly block: CellBlock
  readonly shape: CellShape
  /** The cell's corner at each corner of the piece; absent for whole cells. */
  readonly corners?: readonly number[]
  readonly count: number
  /** The cell of each piece; absent if the pieces are all the cells, in turn. */
  readonly cells?: Int32Array
  /** On a drawn curve, s at both ends of each piece. */
  readonly s?: Float64Array
  /** The block of the mesh that the pieces were named by. */
  readonly named?: CellBlock
  /** They are facets with cells of the domain on both sides. */
  readonly inner?: boolean
  /** They are points of weight 1, whatever the section or radius. */
  readonly counted?: boolean
}

/** The cells of a block. On a line that several curves share, s is that of the first of `names` that runs there. */
export function cellPatch(block: CellBlock, names: readonly string[] = []): Patch {
  return { block, shape: block.shape, count: cellCount(block), s: curveParameter(block, names), named: block }
}

export function cellPatches(domain: Domain): Patch[] {
  return domain.blocks.map((block) => cellPatch(block))
}

function curveParameter({ spans }: CellBlock, names: readonly string[]): Float64Array | undefined {
  return (spans?.find(({ curve }) => names.includes(curve)) ?? spans?.[0])?.s
}

/**
 * The cells of a block of sides, edges or points, each as a piece of a cell of the domain that has it.
 * Between two regions that is the one whose side is named: `R.left` is seen from `R`.
 */
export function sidePatches(domain: Domain, named: CellBlock, names: readonly string[] = []): Patch[] {
  const inside = new Set(domain.blocks)
  const isFacet = CELLS[named.shape].dimension === domain.mesh.dimension - 1
  const s = curveParameter(named, names)
  const own = new Set(
    domain.blocks.filter((block) => block.names.some((region) => names.some((name) => name.startsWith(`${region}.`)))),
  )
  const pieces: Piece[] = []
  for (let side = 0; side < cellCount(named); side++) {
    const vertices = cellVertices(named, side)
    const owners = facetsAt(domain.mesh, vertices).filter(({ block }) => inside.has(block))
    if (owners.length === 0) continue
    const { block, cell } = owners.find((owner) => own.has(owner.block)) ?? owners[0]
    const corners = Array.from(vertices, (vertex) => cellVertices(block, cell).indexOf(vertex))
    pieces.push({ block, cell, corners, inner: isFacet && owners.length > 1, s: s && [s[2 * side], s[2 * side + 1]] })
  }
  return gather(pieces, () => named.shape).map((patch) => ({ ...patch, named }))
}

/** Facets as patches, each seen from the cell given. */
export function facetPatches(facets: readonly CellFacet[]): Patch[] {
  const pieces = facets.map(({ block, cell, facet }) => ({ block, cell, corners: CELLS[block.shape].facets[facet] }))
  return gather(pieces, (block) => CELLS[block.shape].facetShape)
}

/** The facets of the domain's cells that have none of its cells on the other side, named or not. */
export function outerFacets({ mesh, blocks }: Domain): CellFacet[] {
  const inside = new Set(blocks)
  const found: CellFacet[] = []
  for (const block of blocks) {
    for (let cell = 0, count = cellCount(block); cell < count; cell++) {
      for (let facet = 0; facet < CELLS[block.shape].facets.length; facet++) {
        const side = { block, cell, facet }
        if (facetsAt(mesh, facetVertices(side)).filter((other) => inside.has(other.block)).length === 1)
          found.push(side)
      }
    }
  }
  return found
}

export function cellOf(patch: Patch, piece: number): number {
  return patch.cells ? patch.cells[piece] : piece
}

export function pieceVertices(patch: Patch, piece: number): number[] {
  const vertices = cellVertices(patch.block, cellOf(patch, piece))
  return patch.corners?.map((corner) => vertices[corner]) ?? Array.from(vertices)
}

/** The vertices of each piece of the patches. */
export function verticesOfPieces(patches: readonly Patch[]): number[][] {
  return patches.flatMap((patch) => Array.from({ length: patch.count }, (_, piece) => pieceVertices(patch, piece)))
}

/** One piece as a patch of its own. */
export function singlePiece(patch: Patch, piece: number): Patch {
  const s = patch.s?.subarray(2 * piece, 2 * piece + 2)
  return { ...patch, count: 1, cells: Int32Array.of(cellOf(patch, piece)), s }
}

interface Piece {
  readonly block: CellBlock
  readonly cell: number
  readonly corners: readonly number[]
  readonly inner?: boolean
  readonly s?: readonly number[]
}

function gather(pieces: readonly Piece[], shapeOf: (block: CellBlock) => CellShape): Patch[] {
  const groups = new Map<CellBlock, Map<string, Piece[]>>()
  for (const piece of pieces) {
    if (!groups.has(piece.block)) groups.set(piece.block, new Map())
    const alike = groups.get(piece.block)!
    const key = `${piece.corners} ${piece.inner}`
    if (!alike.has(key)) alike.set(key, [])
    alike.get(key)!.push(piece)
  }
  return [...groups.values()]
    .flatMap((alike) => [...alike.values()])
    .map((group) => {
      const { block, corners, inner, s } = group[0]
      return {
        block,
        shape: shapeOf(block),
        corners,
        inner,
        count: group.length,
        cells: Int32Array.from(group, ({ cell }) => cell),
        s: s && Float64Array.from(group.flatMap((piece) => piece.s!)),
      }
    })
}
