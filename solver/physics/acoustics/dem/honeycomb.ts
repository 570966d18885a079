/** The cells and faces of the mesh, as far as they do not depend on the frequency. */
import { InputError } from '../../../errors'
import { CellPoints } from '../../../fem/cell-points'
import type { Domain } from '../../../fem/domain'
import { gaussRule } from '../../../fem/quadrature'
import { length, minus, vectorAt, type Vector3 } from '../../../fem/vector3'
import { facetVertices, facetsAt } from '../../../mesh/adjacency'
import type { CellBlock } from '../../../mesh/mesh'
import { CELLS, cellCount, cellVertices } from '../../../mesh/topology'
import type { Acoustics } from '../resolve'
import type { AcousticPart } from '../schema'
import type { WaveElement } from './elements'
import { centreOf, fingerprint } from './frames'
import { Medium } from './medium'
import { elementOf, type DemOptions } from './options'
import type { Star } from './stars'

/** The facet across a hexahedron from each. */
export const OPPOSITE = [1, 0, 4, 5, 2, 3]

/** What a part gives its cells. */
interface Filling {
  readonly id: number
  readonly part: AcousticPart
  readonly medium: Medium
  readonly element: WaveElement
  readonly options: DemOptions
}

export interface Cell extends Omit<Filling, 'id'> {
  readonly block: CellBlock
  readonly index: number
  readonly corners: readonly Vector3[]
  readonly centre: Vector3
  /** Its longest edge. */
  readonly size: number
  /** The same for the cells of a part that differ by a shift only. */
  readonly shape: number
  /** Across each facet; absent on the outside. */
  readonly neighbours: (CellFace | undefined)[]
  readonly stars: Star[]
}

export interface CellFace {
  readonly cell: Cell
  readonly facet: number
}

export function cornersOf({ cell, facet }: CellFace): Vector3[] {
  return CELLS.hex.facets[facet].map((corner) => cell.corners[corner])
}

export class Honeycomb {
  readonly cells: readonly Cell[]
  /** Each face between two cells, once. */
  readonly joints: (readonly [CellFace, CellFace])[] = []
  private readonly domain: Domain
  private readonly byBlock = new Map<CellBlock, Cell[]>()
  private readonly points = new Map<CellBlock, CellPoints[]>()
  private readonly shapes = new Map<string, number>()

  constructor(acoustics: Acoustics) {
    const { mesh } = acoustics.domain
    this.domain = { mesh, blocks: [...acoustics.parts.keys()] }
    requireHexahedra(this.domain)
    for (const [block, filling] of fillingsOf(acoustics)) {
      this.byBlock.set(
        block,
        Array.from({ length: cellCount(block) }, (_, index) => this.cellOf(block, index, filling)),
      )
    }
    this.cells = [...this.byBlock.values()].flat()
    for (const cell of this.cells) {
      for (let facet = 0; facet < 6; facet++) {
        if (cell.neighbours[facet]) continue
        const other = this.facesAt(facetVertices({ block: cell.block, cell: cell.index, facet })).find(
          (face) => face.cell !== cell,
        )
        if (!other) continue
        cell.neighbours[facet] = other
        this.joints.push([(other.cell.neighbours[other.facet] = { cell, facet }), other])
      }
    }
  }

  cellAt(block: CellBlock, index: number): Cell {
    return this.byBlock.get(block)![index]
  }

  facesAt(vertices: readonly number[]): CellFace[] {
    return facetsAt(this.domain.mesh, vertices).map(({ block, cell, facet }) => ({
      cell: this.cellAt(block, cell),
      facet,
    }))
  }

  /** `count` by `count` Gauss points on a face. They are valid until the same facet of another cell is asked for. */
  pointsOn({ cell: { block, index }, facet }: CellFace, count: number): CellPoints {
    if (!this.points.has(block)) this.points.set(block, [])
    const patch = { block, shape: 'quad' as const, corners: CELLS.hex.facets[facet], count: cellCount(block) }
    const kept = this.points.get(block)!
    const points = (kept[6 * count + facet] ??= new CellPoints(this.domain, patch, gaussRule('quad', 2 * count - 1)))
    return points.piece === index ? points : points.moveTo(index)
  }

  private cellOf(block: CellBlock, index: number, { id, ...filling }: Filling): Cell {
    const corners = Array.from(cellVertices(block, index), (vertex) => vectorAt(this.domain.mesh.coordinates, vertex))
    const centre = centreOf(corners)
    const size = Math.max(...CELLS.hex.edges.map(([a, b]) => length(minus(corners[a], corners[b]))))
    const offsets = (curvedNodes(block, index) ?? corners).flatMap((node) => minus(node, centre))
    const key = `${id} ${fingerprint([Math.log(size)])} ${fingerprint(offsets, size)}`
    if (!this.shapes.has(key)) this.shapes.set(key, this.shapes.size)
    return { ...filling, block, index, corners, centre, size, shape: this.shapes.get(key)!, neighbours: [], stars: [] }
  }
}

function curvedNodes({ curved }: CellBlock, index: number): Vector3[] | undefined {
  if (!curved || curved.slot[index] < 0) return undefined
  const count = (curved.order + 1) ** 3
  return Array.from({ length: count }, (_, node) => vectorAt(curved.coordinates, count * curved.slot[index] + node))
}

function requireHexahedra({ blocks }: Domain): void {
  const other = blocks.find(({ shape }) => shape !== 'hex')
  if (!other) return
  throw new InputError(
    { key: ['mesh'], names: other.names },
    `The method "dem" needs hexahedra, and the mesh has ${other.shape === 'tet' ? 'tetrahedra' : 'no solid cells'}.`,
    'Mesh the model with "hex" cells, or use "lagrange".',
  )
}

function fillingsOf({ problem: { model }, parts, fluids, elastic }: Acoustics): Map<CellBlock, Filling> {
  const media = new Map<string, Medium>()
  const fillings = [...parts].map(([block, part]): [CellBlock, Filling] => {
    const fluid = fluids.get(block)
    const medium =
      media.get(part.material!) ?? (fluid ? Medium.ofFluid(fluid) : Medium.ofSolid(elastic!.solids.get(block)!))
    media.set(medium.name, medium)
    const id = model.physics.parts.indexOf(part)
    return [block, { id, part, medium, element: elementOf(model, part), options: part.method as DemOptions }]
  })
  return new Map(fillings)
}
