import { valueAt, type Coefficient } from './coefficient'
import type { Patch } from './domain'
import type { Space } from './space'

export interface Prescription {
  readonly patches: readonly Patch[]
  readonly component?: number
}

/** The unknowns that conditions hold. Where two hold the same one, the later wins. */
export class Prescribed<Entry extends Prescription> {
  /** Ascending. */
  readonly held: Int32Array
  private readonly holders: { entry: Entry; x: number; y: number; z: number; s: number }[]

  constructor(
    space: Space,
    private readonly entries: readonly Entry[],
  ) {
    const holders = new Map<number, (typeof this.holders)[number]>()
    for (const entry of entries) {
      space.forEachNode(entry.patches, (node, { positions, s }, q) => {
        const unknown = space.offset + space.components * node + (entry.component ?? 0)
        holders.set(unknown, { entry, x: positions[3 * q], y: positions[3 * q + 1], z: positions[3 * q + 2], s: s[q] })
      })
    }
    this.held = Int32Array.from(holders.keys()).sort()
    this.holders = Array.from(this.held, (unknown) => holders.get(unknown)!)
  }

  /** The value of each held unknown, in the order of `held`. */
  values(valueOf: (entry: Entry) => Coefficient): Float64Array {
    const coefficients = new Map(this.entries.map((entry) => [entry, valueOf(entry)]))
    const values = new Float64Array(this.held.length)
    this.holders.forEach(({ entry, x, y, z, s }, i) => (values[i] = valueAt(coefficients.get(entry)!, x, y, z, s)))
    return values
  }
}

/** Sets one component of a field to a value at the nodes of the patches. */
export function interpolateOn(
  space: Space,
  field: Float64Array,
  patches: readonly Patch[],
  value: Coefficient,
  component = 0,
): void {
  space.forEachNode(patches, (node, points, q) => {
    field[space.offset + space.components * node + component] = points.value(value, q)
  })
}
