/** The meshes that lie over each other, before they are joined. */
import type { Place } from '../../errors'
import type { CellBlock, Mesh } from '../../mesh/mesh'
import { cellVertices } from '../../mesh/topology'
import type { Point } from '../../model/values'
import type { Figure } from './convex'

/** The name that marks the outer rim among the blocks of a patch. */
export const RIM = '(rim of a patch)'

export interface LaidPatch {
  readonly mesh: Mesh
  readonly outline: Figure
  /** Background cells that reach into this are removed. */
  readonly core: Figure
  readonly holds: readonly string[]
  readonly margin: number
  /** The margin that always leaves room for the bands. */
  readonly safeMargin: number
  /** Of the background's cells here. */
  readonly cellSize: number
  readonly place: Place
}

export interface Layers {
  readonly background: Mesh
  readonly patches: readonly LaidPatch[]
}

export interface Cell {
  readonly block: CellBlock
  readonly cell: number
}

export function vertexAt({ coordinates }: Pick<Mesh, 'coordinates'>, vertex: number): Point {
  return [coordinates[3 * vertex], coordinates[3 * vertex + 1], 0]
}

export function figureOf(mesh: Mesh, { block, cell }: Cell): Figure {
  return Array.from(cellVertices(block, cell), (vertex) => vertexAt(mesh, vertex))
}

export const rounded = (length: number): number => Number(length.toPrecision(3))

export const listed = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(', ')
