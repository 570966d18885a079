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

/** The ordering and the fronts of a factorisation, which serve every matrix with the same pattern. */
export interface Analysis {
  readonly pattern: Pattern
  readonly structure: Structure
  /** The entries of L. */
  readonly fill: number
  /** The floating-point operations of a real Cholesky factorisation. */
  readonly operations: number
  readonly largestFront: number
}

/** What the workspace of `analyse` will hold, roughly. */
export function analysisBytes({ rows, index }: Pattern): number {
  return 24 * index.length + 160 * rows
}

/** Clears the workspace. */
export function analyse(space: Workspace, A: Pattern, coordinates?: Float64Array): Analysis {
  const { rows: size, columns, symmetry, start, index } = A
  const entries = start[size]
  space.clear()
  const inputs = [space.put(start), space.put(index)]
  const places = coordinates?.length === 3 * size ? putCoordinates(space, coordinates) : 0
  space.reserve(analysisBytes(A) * (entries < SHARED_ENTRIES ? 4 : 8))
  const threads = entries < SHARED_ENTRIES ? 1 : team().threads()
  const address = space.run(threads, (kernels) =>
    kernels.analyse(size, inputs[0], inputs[1], symmetry === 'general', places),
  )

  const [, fronts, rowCount, ...addresses] = space.ints(address, 3 + ARRAYS.length)
  const lengths = [size, size, size, entries, fronts + 1, fronts + 1, rowCount, fronts, entries]
  const structure = {} as Structure
  ARRAYS.forEach((name, i) => (structure[name] = space.ints(addresses[i], lengths[i]).slice()))
  return { pattern: { rows: size, columns, symmetry, start, index }, structure, ...measure(structure) }
}

/** Copies the structure into a workspace. Returns its record, and the arrays that only the factorisation reads. */
export function putStructure(
  space: Workspace,
  { structure }: Analysis,
): { record: Address; order: Address; transient: Address[] } {
  const [order, ...transient] = ARRAYS.slice(0, -1).map((name) => space.put(structure[name]))
  const counts = [structure.order.length, structure.parent.length, structure.rows.length]
  return { record: space.put(Int32Array.of(...counts, order, ...transient)), order, transient }
}

/** Centred and scaled, so that single precision is enough wherever the model lies and whatever its units. */
function putCoordinates(space: Workspace, coordinates: Float64Array): Address {
  const address = space.allocate(4 * coordinates.length)
  const places = new Float32Array(space.buffer, address, coordinates.length)
  let extent = 0
  for (let k = 0; k < coordinates.length; k++) extent = Math.max(extent, Math.abs(coordinates[k] - coordinates[k % 3]))
  if (!(extent > 0 && extent < Infinity)) return 0
  // Rounding to a fine grid puts points that differ by round-off in one plane.
  const scale = 2 ** 22 / extent
  for (let k = 0; k < coordinates.length; k++)
    places[k] = Math.floor((coordinates[k] - coordinates[k % 3]) * scale + 0.37)
  return address
}

function measure({ pivotStart, rowStart, parent }: Structure): Pick<Analysis, 'fill' | 'operations' | 'largestFront'> {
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
  return { fill, operations, largestFront }
}
