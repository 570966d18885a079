import type { CellBlock, Mesh } from './mesh'
import { CELLS } from './topology'

const indices = new WeakMap<Mesh, Map<string, number[]>>()

function blockIndex(mesh: Mesh): Map<string, number[]> {
  const known = indices.get(mesh)
  if (known) return known
  const index = new Map<string, number[]>()
  mesh.blocks.forEach((block, number) => {
    const isTop = CELLS[block.shape].dimension === mesh.dimension
    for (const name of isTop ? ['*', ...block.names] : block.names) {
      if (!index.has(name)) index.set(name, [])
      index.get(name)!.push(number)
    }
  })
  indices.set(mesh, index)
  return index
}

/** The blocks that answer to any of the names, each once and in the mesh's order. `*` is every top cell. */
export function blocksNamed(mesh: Mesh, names: readonly string[], dimension?: number): CellBlock[] {
  const index = blockIndex(mesh)
  return [...new Set(names.flatMap((name) => index.get(name) ?? []))]
    .sort((a, b) => a - b)
    .map((number) => mesh.blocks[number])
    .filter((block) => dimension === undefined || CELLS[block.shape].dimension === dimension)
}

export function topBlocks(mesh: Mesh): CellBlock[] {
  return blocksNamed(mesh, ['*'])
}

/** Every name that has cells, `*` included. */
export function meshNames(mesh: Mesh): string[] {
  return [...blockIndex(mesh).keys()]
}
