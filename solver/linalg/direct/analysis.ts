import type { Pattern } from '../pattern'
import type { Address } from '../wasm/kernels'
import { team } from '../wasm/team'
import type { Workspace } from '../wasm/workspace'

/** The arrays of Structure in ../assembly/sparse/structure.ts, in its order, after its three counts. */
const ARRAYS = [
  'order',
  'entryBegin',
  'entryEnd',
  'entryLabel',
  'pivotStart',
  'rowStart',
  'rows',
  'parent',
  'destination',
] as const
type Structure = Record<(typeof ARRAYS)[number], Int32Array>

/** From this many entries the ordering is worth sharing among threads. */
const SHARED_ENTRIES = 200_000
/** From this many, the structure is so large that it is kept only once it has been wanted a second time. */
const BULKY_ENTRIES = 2_000_000

/** A structure in a workspace. */
export interface PlacedStructure {
  readonly record: Address
  readonly order: Address
  /** Where each entry of the compressed rows goes among the values that the kernel reads. */
  readonly destination: Int32Array
  /** 0 unless it too is in the workspace. */
  readonly destinationAddress: Address
  /** What only the factorisation reads. */
  readonly transient: readonly Address[]
}

/** The ordering and the fronts of a factorisation, which serve every matrix with the same pattern. */
export class Analysis {
  readonly pattern: Pattern
  /** The entries of L. This and the figures below are known once the analysis has been placed. */
  fill = 0
  /** The floating-point operations of a real Cholesky factorisation. */
  operations = 0
  largestFront = 0
  /** The sizes of all fronts, summed. */
  frontRows = 0
  private kept?: Structure

  constructor(
    { rows, columns, symmetry, start, index }: Pattern,
    private readonly coordinates?: Float64Array,
  ) {
    this.pattern = { rows, columns, symmetry, start, index }
  }

  /** What finding the structure takes, roughly. */
  get bytes(): number {
    return 24 * this.pattern.index.length + 160 * this.pattern.rows
  }

  place(space: Workspace): PlacedStructure {
    if (!this.kept) return this.find(space)
    const { kept } = this
    const [order, ...transient] = ARRAYS.slice(0, -1).map((name) => space.put(kept[name]))
    const record = space.put(
      Int32Array.of(kept.order.length, kept.parent.length, kept.rows.length, order, ...transient),
    )
    return { record, order, destination: kept.destination, destinationAddress: 0, transient }
  }

  private find(space: Workspace): PlacedStructure {
    const { rows: size, symmetry, start, index } = this.pattern
    const entries = start[size]
    const inputs = [space.put(start), space.put(index)]
    const places = this.coordinates?.length === 3 * size ? putCoordinates(space, this.coordinates) : 0
    space.reserve(8 * this.bytes)
    const threads = entries < SHARED_ENTRIES ? 1 : team().threads()
    if (threads > 1 && this.fill === 0) space.kernels.expectGrowth(Math.min(this.bytes, 2 ** 30))
    const record = space.run(threads, (kernels) =>
      kernels.analyse(size, inputs[0], inputs[1], symmetry === 'general', places),
    )

    const [, fronts, rowCount, ...addresses] = space.ints(record, 3 + ARRAYS.length)
    const lengths = [size, size, size, entries, fronts + 1, fronts + 1, rowCount, fronts, entries]
    const views = {} as Structure
    ARRAYS.forEach((name, i) => (views[name] = space.ints(addresses[i], lengths[i])))
    if (entries < BULKY_ENTRIES || this.fill > 0) {
      this.kept = { ...views }
      for (const name of ARRAYS) this.kept[name] = views[name].slice()
    }
    this.measure(views)
    const [order, ...transient] = addresses.slice(0, -1)
    return { record, order, destination: views.destination, destinationAddress: addresses.at(-1)!, transient }
  }

  private measure({ pivotStart, rowStart, parent }: Structure): void {
    let fill = 0
    let operations = 0
    let largestFront = 0
    for (let f = 0; f < parent.length; f++) {
      const pivots = pivotStart[f + 1] - pivotStart[f]
      const rows = rowStart[f + 1] - rowStart[f]
      fill += pivots * ((pivots + 1) / 2 + rows)
      operations += pivots * (pivots * (pivots / 3 + rows) + rows * rows)
      largestFront = Math.max(largestFront, pivots + rows)
    }
    Object.assign(this, { fill, operations, largestFront, frontRows: this.pattern.rows + rowStart[parent.length] })
  }
}

/** Centred and scaled, so that single precision is enough wherever the model lies and whatever its units. */
function putCoordinates(space: Workspace, coordinates: Float64Array): Address {
  const [x, y, z] = coordinates
  const extent = farthestFrom(x, y, z, coordinates)
  if (!(extent > 0 && extent < Infinity)) return 0
  const address = space.allocate(4 * coordinates.length)
  const places = new Float32Array(space.buffer, address, coordinates.length)
  // Rounding to a fine grid puts points that differ by round-off in one plane.
  const scale = 2 ** 22 / extent
  for (let k = 0; k < coordinates.length; k += 3) {
    places[k] = Math.floor((coordinates[k] - x) * scale + 0.37)
    places[k + 1] = Math.floor((coordinates[k + 1] - y) * scale + 0.37)
    places[k + 2] = Math.floor((coordinates[k + 2] - z) * scale + 0.37)
  }
  return address
}

function farthestFrom(x: number, y: number, z: number, coordinates: Float64Array): number {
  let farthest = 0
  for (let k = 0; k < coordinates.length; k += 3) {
    const distance = Math.abs(coordinates[k] - x) + Math.abs(coordinates[k + 1] - y) + Math.abs(coordinates[k + 2] - z)
    if (distance > farthest) farthest = distance
  }
  return farthest
}
