import { boundsOf } from '../../geometry/plane'
import { CellMap } from '../../mesh/cell-map'
import type { CellBlock, Mesh } from '../../mesh/mesh'
import { CELLS, cellCount, cellVertices } from '../../mesh/topology'
import type { Point } from '../../model/values'
import { latticeWeights } from './curved'
import { completeType } from './element-types'

/** Every cell takes the mesh's highest order, so that neighbours share the nodes on their sides. */
function numberNodes(mesh: Mesh, order: number): { positions: string[]; cells: number[][][] } {
  const positions = Array.from({ length: mesh.coordinates.length / 3 }, (_, v) =>
    mesh.coordinates.subarray(3 * v, 3 * v + 3).join(' '),
  )
  const tags = new Map<string, number>()
  const cells = mesh.blocks.map((block) => {
    const { shape } = block
    const type = completeType(shape, order)
    const inner = type.nodes.slice(CELLS[shape].corners.length)
    const weights = inner.map((node) => latticeWeights(shape, order, node))
    const map = new CellMap(mesh, block)
    return Array.from({ length: cellCount(block) }, (_, cell) => {
      const corners = [...cellVertices(block, cell)]
      if (inner.length) map.setCell(cell)
      const others = inner.map(([i, j, k], n) => {
        // The weights of the corners about a node are the same from every cell that has it.
        const shares = weights[n].map((weight) => Math.round(weight * order ** 3))
        const key = corners
          .flatMap((vertex, c) => (shares[c] ? [`${vertex}:${shares[c]}`] : []))
          .sort()
          .join()
        if (!tags.has(key)) tags.set(key, positions.push(map.evaluate(i / order, j / order, k / order).x.join(' ')))
        return tags.get(key)!
      })
      return [...corners.map((vertex) => vertex + 1), ...others]
    })
  })
  return { positions, cells }
}

/** The mesh as MSH 4.1 text. Each block is an entity, and each name a physical group. */
export function writeMsh(source: Mesh): string {
  const dimensionOf = (block: CellBlock): number => CELLS[block.shape].dimension
  // An entity of dimension 0 is a single point.
  const blocks = source.blocks
    .flatMap((block) =>
      block.shape === 'point' ? Array.from(block.vertices, (v) => ({ ...block, vertices: Int32Array.of(v) })) : [block],
    )
    .filter(cellCount)
    .sort((a, b) => dimensionOf(a) - dimensionOf(b))
  const mesh = { ...source, blocks }
  const order = Math.min(
    9,
    blocks.reduce((most, block) => Math.max(most, block.curved?.order ?? 1), 1),
  )
  const { positions, cells } = numberNodes(mesh, order)

  const groups = new Map<string, { tag: number; line: string }>()
  const entities = blocks.map((block, n) => {
    const dimension = dimensionOf(block)
    const tags = block.names.map((name) => {
      const [key, tag] = [`${dimension} ${name}`, groups.size + 1]
      if (!groups.has(key)) groups.set(key, { tag, line: `${dimension} ${tag} "${name.replace(/["\n\r]/g, "'")}"` })
      return groups.get(key)!.tag
    })
    const { min, max } = boundsOf(
      Array.from(block.vertices, (v): Point => [
        mesh.coordinates[3 * v],
        mesh.coordinates[3 * v + 1],
        mesh.coordinates[3 * v + 2],
      ]),
    )
    return (dimension ? [n + 1, ...min, ...max, tags.length, ...tags, 0] : [n + 1, ...min, tags.length, ...tags]).join(
      ' ',
    )
  })

  let elementCount = 0
  const elements = blocks.flatMap((block, n) => [
    `${dimensionOf(block)} ${n + 1} ${completeType(block.shape, order).code} ${cells[n].length}`,
    ...cells[n].map((nodes) => `${++elementCount} ${nodes.join(' ')}`),
  ])
  const count = positions.length
  const sections = {
    MeshFormat: ['4.1 0 8'],
    PhysicalNames: [groups.size, ...[...groups.values()].map((group) => group.line)],
    Entities: [
      [0, 1, 2, 3].map((d) => blocks.filter((block) => dimensionOf(block) === d).length).join(' '),
      ...entities,
    ],
    Nodes: [
      `1 ${count} 1 ${count}`,
      `${mesh.dimension} ${blocks.length} 0 ${count}`,
      ...positions.map((_, n) => n + 1),
      ...positions,
    ],
    Elements: [`${blocks.length} ${elementCount} 1 ${elementCount}`, ...elements],
  }
  return Object.entries(sections)
    .map(([name, lines]) => `$${name}\n${lines.join('\n')}\n$End${name}\n`)
    .join('')
}
