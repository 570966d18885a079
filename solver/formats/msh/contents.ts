import type { Cursor } from './cursor'
import { describeUnsupported, elementType, type ElementType } from './element-types'

/** Elements of one type in the same physical groups. */
export interface ElementSet {
  readonly type: ElementType
  readonly groups: readonly number[]
  readonly tags: number[]
  /** For each element, the place of each of its nodes in `coordinates`. */
  readonly nodes: number[]
}

/** Tags below this index a list, which is several times quicker than a map. */
const LISTED_TAGS = 2 ** 25

/** What an MSH file holds, whatever its version. */
export class MshContents {
  readonly coordinates: number[] = []
  readonly sets = new Map<string, ElementSet>()
  /** Keyed by `dimension:tag`. */
  readonly groupNames = new Map<string, string>()
  private nodeCount = 0
  private readonly listed: number[] = []
  private readonly mapped = new Map<number, number>()

  constructor(private readonly cursor: Cursor) {}

  addNodeTag(tag: number): void {
    if (this.indexOf(tag) !== undefined) this.cursor.fail(`Node ${tag} is given twice`)
    if (tag >= 0 && tag < LISTED_TAGS) this.listed[tag] = this.nodeCount++
    else this.mapped.set(tag, this.nodeCount++)
  }

  readPosition(): void {
    this.coordinates.push(this.cursor.coordinate(), this.cursor.coordinate(), this.cursor.coordinate())
  }

  typeOf(code: number): ElementType {
    const remedy = 'Mesh with complete triangles, quadrilaterals, tetrahedra or hexahedra.'
    return elementType(code) ?? this.cursor.fail(`Camber cannot use ${describeUnsupported(code)}, found`, remedy)
  }

  setOf(type: ElementType, groups: readonly number[]): ElementSet {
    const key = `${type.code}:${groups}`
    const set = this.sets.get(key) ?? { type, groups, tags: [], nodes: [] }
    this.sets.set(key, set)
    return set
  }

  addElement(set: ElementSet, tag: number, readNodeTag: () => number): void {
    set.tags.push(tag)
    for (let n = set.type.nodes.length; n > 0; n--) {
      const node = readNodeTag()
      set.nodes.push(this.indexOf(node) ?? this.cursor.fail(`Element ${tag} has the unknown node ${node}`))
    }
  }

  private indexOf(tag: number): number | undefined {
    return tag >= 0 && tag < LISTED_TAGS ? this.listed[tag] : this.mapped.get(tag)
  }
}
