import Flatbush from 'flatbush'
import type { Point } from '../model/values'
import { facetVertices, facetsAt, isOnBoundary, type CellFacet } from './adjacency'
import { CellMap } from './cell-map'
import type { CellBlock, CellShape, Mesh } from './mesh'
import { topBlocks } from './select'
import { CELLS, cellCount, referenceCentre } from './topology'

export interface Location {
  readonly block: CellBlock
  readonly cell: number
  readonly reference: Point
}

interface Approach extends Location {
  /** The distance from the cell, over the cell's size. */
  readonly miss: number
  readonly curved: boolean
}

// All are fractions of the cell's size.
const ROUND_OFF = 1e-9
const TYPING_SLACK = 1e-3
const CURVED_SLACK = 0.02
const BOX_MARGIN = 0.15
/** An index costs about as much as this many passes over the cells. */
const SCANS_BEFORE_INDEX = 8
/** A boundary that turns by more than this at a vertex has a corner there, and is not a chain of chords. */
const CORNER_ANGLE = 0.9

/** Finds the cells that hold a point. */
export class PointLocator {
  private readonly maps = new Map<CellBlock, CellMap>()
  private readonly box = new Float64Array(6)
  private index?: { tree: Flatbush; blocks: Int32Array; cells: Int32Array }
  private scans = 0

  constructor(
    private readonly mesh: Mesh,
    private readonly blocks: readonly CellBlock[] = topBlocks(mesh),
  ) {}

  /**
   * Every cell that holds the point: several on a side or at a vertex, none outside. A point of a curved boundary that
   * the cells just miss gets the nearest point of the nearest cell.
   */
  locate(point: Point): Location[] {
    const near = this.candidates(point).map(([block, cell]) => this.approach(block, cell, point))
    const holding = near.filter(({ miss }) => miss <= ROUND_OFF)
    const found = holding.length ? holding : this.nearMiss(near)
    return found.map(({ block, cell, reference }) => ({ block, cell, reference }))
  }

  private nearMiss(near: Approach[]): Approach[] {
    const [best] = near.filter(({ miss }) => miss < BOX_MARGIN).sort((a, b) => a.miss - b.miss)
    if (!best) return []
    const slack = best.curved ? CURVED_SLACK : TYPING_SLACK
    return best.miss <= slack || (!best.curved && best.miss <= chordSlack(this.mesh, best)) ? [best] : []
  }

  private candidates(point: Point): [CellBlock, number][] {
    const found: [CellBlock, number][] = []
    const { box } = this
    const [x, y, z] = point
    const consider = (block: CellBlock, cell: number): void => {
      this.setBox(block, cell)
      if (x >= box[0] && x <= box[3] && y >= box[1] && y <= box[4] && z >= box[2] && z <= box[5])
        found.push([block, cell])
    }
    if (++this.scans > SCANS_BEFORE_INDEX) this.index ??= this.buildIndex()
    if (this.index) {
      const { tree, blocks, cells } = this.index
      for (const item of tree.search(x, y, x, y).sort((a, b) => a - b)) consider(this.blocks[blocks[item]], cells[item])
    } else {
      for (const block of this.blocks) for (let cell = 0, n = cellCount(block); cell < n; cell++) consider(block, cell)
    }
    return found
  }

  private buildIndex(): PointLocator['index'] {
    const total = this.blocks.reduce((sum, block) => sum + cellCount(block), 0)
    if (!total) return undefined
    const index = { tree: new Flatbush(total), blocks: new Int32Array(total), cells: new Int32Array(total) }
    this.blocks.forEach((block, number) => {
      for (let cell = 0, n = cellCount(block); cell < n; cell++) {
        this.setBox(block, cell)
        const item = index.tree.add(this.box[0], this.box[1], this.box[3], this.box[4])
        index.blocks[item] = number
        index.cells[item] = cell
      }
    })
    index.tree.finish()
    return index
  }

  /** Puts the cell's widened bounds in `box` and returns its size. */
  private setBox(block: CellBlock, cell: number): number {
    const { box } = this
    const curved = block.curved && block.curved.slot[cell] >= 0 ? this.mapOf(block).setCell(cell) : undefined
    const count = curved ? curved.nodeCount : CELLS[block.shape].corners.length
    const source = curved ? curved.nodes : this.mesh.coordinates
    let size = 0
    for (let i = 0; i < 3; i++) {
      let low = Infinity
      let high = -Infinity
      for (let n = 0; n < count; n++) {
        const value = source[3 * (curved ? n : block.vertices[cell * count + n]) + i]
        if (value < low) low = value
        if (value > high) high = value
      }
      box[i] = low
      box[3 + i] = high
      if (high - low > size) size = high - low
    }
    for (let i = 0; i < 3; i++) {
      box[i] -= BOX_MARGIN * size
      box[3 + i] += BOX_MARGIN * size
    }
    return size
  }

  private mapOf(block: CellBlock): CellMap {
    if (!this.maps.has(block)) this.maps.set(block, new CellMap(this.mesh, block))
    return this.maps.get(block)!
  }

  /** Newton's method on x(ξ) = point, held inside the reference cell. */
  private approach(block: CellBlock, cell: number, point: Point): Approach {
    const size = this.setBox(block, cell)
    const map = this.mapOf(block).setCell(cell)
    let reference = referenceCentre(block.shape)
    for (let iteration = 0; iteration < 30; iteration++) {
      const { x, inverse } = map.evaluate(...reference)
      const moved = (j: number): number =>
        reference[j] + point.reduce((sum, value, i) => sum + inverse[3 * j + i] * (value - x[i]), 0)
      const next = clamp(block.shape, [moved(0), moved(1), moved(2)])
      const step = Math.hypot(next[0] - reference[0], next[1] - reference[1], next[2] - reference[2])
      if (!Number.isFinite(step)) break
      reference = next
      if (map.affine || step < 1e-13) break
    }
    const { x } = map.evaluate(...reference)
    const miss = Math.hypot(point[0] - x[0], point[1] - x[1], point[2] - x[2]) / size
    return { block, cell, reference, miss, curved: map.curved }
  }
}

function clamp(shape: CellShape, reference: Point): Point {
  const { simplex } = CELLS[shape]
  const [u, v, w] = reference.map((value) => Math.max(0, simplex ? value : Math.min(1, value)))
  const sum = simplex ? Math.max(1, u + v + w) : 1
  return [u / sum, v / sum, w / sum]
}

/** A chord that turns by α from its neighbours falls short of its curve by α/8 of its length; allow twice that. */
function chordSlack(mesh: Mesh, { block, cell }: Location): number {
  if (mesh.dimension === 1 || CELLS[block.shape].dimension !== mesh.dimension) return 0
  let turn = 0
  for (let facet = 0; facet < CELLS[block.shape].facets.length; facet++) {
    const side = { block, cell, facet }
    if (!isOnBoundary(mesh, side)) continue
    const normal = facetNormal(mesh, side)
    for (const other of facetVertices(side).flatMap((vertex) => facetsAt(mesh, [vertex]))) {
      if (!isOnBoundary(mesh, other)) continue
      const cosine = facetNormal(mesh, other).reduce((sum, value, i) => sum + value * normal[i], 0)
      const angle = Math.acos(Math.min(1, cosine))
      if (angle < CORNER_ANGLE) turn = Math.max(turn, angle)
    }
  }
  return turn / 4
}

function facetNormal({ coordinates }: Mesh, facet: CellFacet): number[] {
  const [origin, ...others] = facetVertices(facet)
  const [a, b = [0, 0, 1]] = others.map((v) =>
    [0, 1, 2].map((i) => coordinates[3 * v + i] - coordinates[3 * origin + i]),
  )
  const normal = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
  const length = Math.hypot(...normal)
  return normal.map((value) => value / length)
}
