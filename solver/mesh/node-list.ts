/** The nodes of a mesh as it grows. */
export class NodeList {
  count = 0
  private store = new Float64Array(3 * 256)

  /** x, y, z of each node; good until the next one is added. */
  get coordinates(): Float64Array {
    return this.store.subarray(0, 3 * this.count)
  }

  add(x: number, y: number, z = 0): number {
    this.reserve(1)
    this.store[3 * this.count] = x
    this.store[3 * this.count + 1] = y
    this.store[3 * this.count + 2] = z
    return this.count++
  }

  reserve(further: number): void {
    const needed = 3 * (this.count + further)
    if (needed <= this.store.length) return
    const larger = new Float64Array(Math.max(needed, 2 * this.store.length))
    larger.set(this.store)
    this.store = larger
  }
}
