import type { CellBlock } from './mesh'

/** Joins the straight blocks that have the same shape and names. */
export function mergeBlocks(blocks: readonly CellBlock[]): CellBlock[] {
  const groups = new Map<string, CellBlock[]>()
  for (const block of blocks) {
    const key = JSON.stringify([block.shape, block.names])
    if (!groups.has(key)) groups.set(key, [])
    groups.get(key)!.push(block)
  }
  return [...groups.values()].map((group) => {
    if (group.length === 1) return group[0]
    const vertices = new Int32Array(group.reduce((sum, block) => sum + block.vertices.length, 0))
    let filled = 0
    for (const block of group) {
      vertices.set(block.vertices, filled)
      filled += block.vertices.length
    }
    return { ...group[0], vertices }
  })
}
