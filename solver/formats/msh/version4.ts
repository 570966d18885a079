import type { MshContents } from './contents'
import type { Cursor } from './cursor'

/** The sections of MSH 4.1, where physical groups belong to entities and elements stand in blocks by entity. */
export function version4(cursor: Cursor, contents: MshContents, binary: Cursor['binary']): Map<string, () => void> {
  const groupsOfEntity = new Map<string, number[]>()
  const readSize = (): number => cursor.size()
  const readCount = (things: string, numbersEach: number): number => cursor.count(cursor.size(), things, numbersEach)
  const readTags = (): number[] => Array.from({ length: readCount('tags', 1) }, () => Math.abs(cursor.int()))

  function readEntities(): void {
    cursor.startBinary(binary)
    const counts = Array.from({ length: 4 }, () => readCount('entities', 5))
    for (const [dimension, count] of counts.entries()) {
      for (let n = 0; n < count; n++) {
        const tag = cursor.int()
        for (let bound = dimension ? 6 : 3; bound > 0; bound--) cursor.real()
        groupsOfEntity.set(`${dimension}:${tag}`, readTags())
        if (dimension) readTags()
      }
    }
  }

  /** `readBlock` returns how many things it has read. */
  function readBlocks(things: string, readBlock: (dimension: number, entity: number) => number): void {
    cursor.startBinary(binary)
    const [blocks, claimed] = [readCount('blocks', 4), readCount(things, 2), readSize(), readSize()]
    let found = 0
    for (let n = 0; n < blocks; n++) found += readBlock(cursor.int(), cursor.int())
    if (found !== claimed) cursor.fail(`The header claims ${claimed} ${things}, but there are ${found}`)
  }

  function readNodeBlock(dimension: number): number {
    const parameters = cursor.int() ? Math.min(dimension, 3) : 0
    const count = readCount('nodes', 4)
    for (let n = 0; n < count; n++) contents.addNodeTag(readSize())
    for (let n = 0; n < count; n++) {
      contents.readPosition()
      for (let i = 0; i < parameters; i++) cursor.real()
    }
    return count
  }

  function readElementBlock(dimension: number, entity: number): number {
    const set = contents.setOf(contents.typeOf(cursor.int()), groupsOfEntity.get(`${dimension}:${entity}`) ?? [])
    const count = readCount('elements', 1 + set.type.nodes.length)
    for (let n = 0; n < count; n++) contents.addElement(set, readSize(), readSize)
    return count
  }

  return new Map([
    ['Entities', readEntities],
    ['Nodes', () => readBlocks('nodes', readNodeBlock)],
    ['Elements', () => readBlocks('elements', readElementBlock)],
    ['PartitionedEntities', () => cursor.fail('The mesh is partitioned', 'Unpartition it in Gmsh, and save it again.')],
  ])
}
