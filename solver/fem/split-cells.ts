/** Cuts every cell of a plane mesh into straight ones, which keep its names. The pieces of a cell stand together. */
import { facetsAt } from '../mesh/adjacency'
import { CellMap } from '../mesh/cell-map'
import type { CellBlock, CellShape, Mesh } from '../mesh/mesh'
import { topBlocks } from '../mesh/select'
import { cellCount, cellVertices } from '../mesh/topology'
import { latticeOf } from './lattice'
import { numberNodes } from './numbering'
import { smallSimplices } from './subdivision'

/** The pieces of one cell, by their corners in its lattice. */
interface Pieces {
  readonly shape: CellShape
  readonly corners: ArrayLike<number>
}

/** Each cell becomes `divisions`² of its own shape. New vertices lie on the curved sides. */
export function splitEvenly(mesh: Mesh, divisions: number): Mesh {
  return split(mesh, divisions, divisions, (shape) =>
    shape === 'quad' ? squares(divisions, 1) : { shape, corners: smallSimplices(shape, divisions) },
  )
}

/** Each triangle becomes three quadrilaterals, and each quadrilateral four. */
export function splitIntoQuads(mesh: Mesh): Mesh {
  const lattice = latticeOf('triangle', 6)
  const kites = ['00 30 22 03', '60 33 22 30', '06 03 22 33'].flatMap((kite) =>
    kite.split(' ').map(([i, j]) => lattice.indexOf([Number(i), Number(j), 0])),
  )
  return split(mesh, 6, 2, (shape) => (shape === 'quad' ? squares(6, 3) : { shape: 'quad', corners: kites }))
}

function squares(order: number, step: number): Pieces {
  const corners: number[] = []
  const up = step * (order + 1)
  for (let j = 0; j < order; j += step) {
    for (let i = 0, at = j * (order + 1); i < order; i += step, at += step)
      corners.push(at, at + step, at + step + up, at + up)
  }
  return { shape: 'quad', corners }
}

function split(mesh: Mesh, order: number, segments: number, piecesOf: (shape: CellShape) => Pieces): Mesh {
  const tops = topBlocks(mesh)
  const { count, nodes } = numberNodes(mesh, tops, order)
  const vertexOf = new Int32Array(count).fill(-1)
  const coordinates = new Float64Array(3 * count)
  let used = 0

  function splitCells(block: CellBlock): CellBlock {
    const { points } = latticeOf(block.shape, order)
    const { shape, corners } = piecesOf(block.shape)
    const own = nodes.get(block)!
    const map = new CellMap(mesh, block)
    const vertices = new Int32Array(cellCount(block) * corners.length)
    for (let cell = 0, at = 0; at < vertices.length; cell++) {
      map.setCell(cell)
      for (let c = 0; c < corners.length; c++) {
        const node = own[cell * points.length + corners[c]]
        if (vertexOf[node] < 0) {
          const [i, j] = points[corners[c]]
          coordinates.set(map.evaluate(i / order, j / order).x, 3 * used)
          vertexOf[node] = used++
        }
        vertices[at++] = vertexOf[node]
      }
    }
    return { shape, vertices, names: block.names }
  }

  /** Lines and points that lie on no cell are left out. */
  function splitSides(named: CellBlock): CellBlock {
    const vertices: number[] = []
    const kept: number[] = []
    for (let side = 0; side < cellCount(named); side++) {
      const ends = cellVertices(named, side)
      const [owner] = facetsAt(mesh, ends)
      if (!owner) continue
      const lattice = latticeOf(owner.block.shape, order)
      const corners = Array.from(ends, (end) => cellVertices(owner.block, owner.cell).indexOf(end))
      const chain = lattice
        .on(named.shape, corners)
        .filter((_, i) => i % (order / segments) === 0)
        .map((point) => vertexOf[nodes.get(owner.block)![owner.cell * lattice.points.length + point]])
      if (named.shape === 'point') vertices.push(chain[0])
      else for (let i = 0; i < segments; i++) vertices.push(chain[i], chain[i + 1])
      kept.push(side)
    }
    const spans = named.spans?.map(({ curve, s }) => ({
      curve,
      s: Float64Array.from({ length: 2 * segments * kept.length }, (_, at) => {
        const side = kept[Math.floor(at / (2 * segments))]
        const share = Math.ceil((at % (2 * segments)) / 2) / segments
        return (1 - share) * s[2 * side] + share * s[2 * side + 1]
      }),
    }))
    return { shape: named.shape, vertices: Int32Array.from(vertices), names: named.names, spans }
  }

  const cells = tops.map(splitCells)
  const sides = mesh.blocks.filter((block) => !nodes.has(block)).map(splitSides)
  return { ...mesh, coordinates: coordinates.slice(0, 3 * used), blocks: [...cells, ...sides] }
}
