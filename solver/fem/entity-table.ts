const WIDTH = 4

/** A number for each edge or face, which three vertices identify. Entries hang in a short list from their first vertex. */
export class EntityTable {
  private head?: Int32Array
  /** Second vertex, third vertex, value, and where the next record of the list starts; record 0 is none. */
  private records = new Int32Array(0)
  private end = WIDTH

  constructor(private readonly vertexCount: number) {}

  /** The value kept for this entity; a new one is given `value`. */
  findOrAdd(first: number, second: number, third: number, value: number): number {
    const head = (this.head ??= new Int32Array(this.vertexCount))
    let { records } = this
    for (let at = head[first]; at !== 0; at = records[at + 3]) {
      if (records[at] === second && records[at + 1] === third) return records[at + 2]
    }
    if (this.end >= records.length) {
      records = new Int32Array(Math.max(2 * records.length, 4 * WIDTH * this.vertexCount))
      records.set(this.records)
      this.records = records
    }
    records[this.end] = second
    records[this.end + 1] = third
    records[this.end + 2] = value
    records[this.end + 3] = head[first]
    head[first] = this.end
    this.end += WIDTH
    return value
  }
}
