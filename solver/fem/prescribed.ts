import { valueAt, type Coefficient } from './coefficient'
import type { Patch } from './domain'
import type { Space } from './space'

export interface Prescription {
  readonly patches: readonly Patch[]
  readonly component?: number
  readonly case?: string
}

/** Of the conditions that hold one place, those whose values add: within a load case the later one wins. */
export function lastOfEachCase<Entry extends Pick<Prescription, 'case'>>(entries: readonly Entry[]): Entry[] {
  return [...new Map(entries.map((entry) => [entry.case, entry])).values()]
}

/** Whether both are on the same named cells somewhere. Two that merely meet at a corner do not add there. */
export function overlap(a: Pick<Prescription, 'patches'>, b: Pick<Prescription, 'patches'>): boolean {
  return a === b || a.patches.some(({ named }) => b.patches.some((patch) => patch.named === named))
}

/** A value without a case is no load but a state, which replaces an earlier one or is replaced. */
function areInTwoCases(a: Prescription, b: Prescription): boolean {
  return a.case !== undefined && b.case !== undefined && a.case !== b.case
}

interface Holder<Entry> {
  readonly entry: Entry
  readonly at: readonly [x: number, y: number, z: number, s: number]
}

/** The unknowns that conditions hold. Where two hold the same one, the later wins, but load cases add. */
export class Prescribed<Entry extends Prescription> {
  /** Ascending. */
  readonly held: Int32Array
  private readonly holders: Holder<Entry>[][]

  constructor(
    space: Space,
    private readonly entries: readonly Entry[],
  ) {
    const holders = new Map<number, Holder<Entry>[]>()
    for (const entry of entries) {
      space.forEachNode(entry.patches, (node, { positions, s }, q) => {
        const unknown = space.offset + space.components * node + (entry.component ?? 0)
        const at = [positions[3 * q], positions[3 * q + 1], positions[3 * q + 2], s[q]] as const
        const others = holders.get(unknown)?.filter((other) => areInTwoCases(other.entry, entry)) ?? []
        holders.set(unknown, [...others.filter((other) => overlap(other.entry, entry)), { entry, at }])
      })
    }
    this.held = Int32Array.from(holders.keys()).sort()
    this.holders = Array.from(this.held, (unknown) => holders.get(unknown)!)
  }

  /** The value of each held unknown, in the order of `held`. */
  values(valueOf: (entry: Entry) => Coefficient): Float64Array {
    const coefficients = new Map(this.entries.map((entry) => [entry, valueOf(entry)]))
    const values = new Float64Array(this.held.length)
    this.holders.forEach((holders, i) => {
      for (const { entry, at } of holders) values[i] += valueAt(coefficients.get(entry)!, at[0], at[1], at[2], at[3])
    })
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
