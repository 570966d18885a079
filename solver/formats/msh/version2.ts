import type { MshContents } from './contents'
import type { Cursor } from './cursor'
import type { ElementType } from './element-types'

/** The sections of MSH 2.2. In a binary file the count that opens each is still text. */
export function version2(cursor: Cursor, contents: MshContents, binary: Cursor['binary']): Map<string, () => void> {
  const readInt = (): number => cursor.int()

  function readNodes(): void {
    const count = cursor.count(cursor.int(), 'nodes', 4)
    cursor.startBinary(binary)
    for (let n = 0; n < count; n++) {
      contents.addNodeTag(cursor.int())
      contents.readPosition()
    }
  }

  /** The first label is the physical group, or 0. */
  function readElement(tag: number, type: ElementType, labelCount: number): void {
    const group = labelCount > 0 ? Math.abs(cursor.int()) : 0
    for (let n = 1; n < labelCount; n++) cursor.int()
    contents.addElement(contents.setOf(type, group ? [group] : []), tag, readInt)
  }

  function readElements(): void {
    let left = cursor.count(cursor.int(), 'elements', 3)
    cursor.startBinary(binary)
    for (; left > 0 && !binary; left--) readElement(cursor.int(), contents.typeOf(cursor.int()), cursor.int())
    while (left > 0) {
      const [type, count, labelCount] = [contents.typeOf(cursor.int()), cursor.int(), cursor.int()]
      if (count < 1 || count > left) cursor.fail(`A block claims ${count} of the last ${left} elements`)
      for (let n = 0; n < count; n++) readElement(cursor.int(), type, labelCount)
      left -= count
    }
  }

  return new Map([
    ['Nodes', readNodes],
    ['Elements', readElements],
    ['ParametricNodes', () => cursor.fail('The nodes are parametric', 'Save the mesh without parametric coordinates.')],
  ])
}
