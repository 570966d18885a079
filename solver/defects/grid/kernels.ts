/** The fields of one run, in the memory of the WebAssembly sweeps that advance them. */
import { InputError } from '../../errors'
import { sweeps } from './bytes.generated'
import type { Coefficients } from './coefficients'
import type { Grid } from './grid'
import type { Materials } from './materials'

const PAGE = 65536
const ADDRESSABLE = 2 ** 32 - PAGE
/** Round each array, since a sweep reads one pair of sites beyond it; and so that arrays start on cache lines. */
const MARGIN = 128
/** A memory up to this size is kept for the next run, since fresh pages cost as much as many steps. */
const KEPT_BYTES = 2 ** 26

/** The exports of assembly/index.ts, where each is described. */
interface Exports {
  setGrid(
    solid: boolean,
    pairs: number,
    rows: number,
    cells: number,
    runs: number,
    records: number,
    parts: number,
  ): void
  setScheme(step: number, hx: number, hy: number, keep: number, slopeShare: number, fade: number): void
  sweep(withCells: boolean, before: number, after: number): void
  weigh(before: number, after: number, energies: number): void
}

let compiled: WebAssembly.Module | undefined
let spare: WebAssembly.Memory | undefined

/** Zeroed arrays of these lengths, in one memory. */
function allocate(lengths: readonly number[]): { memory: WebAssembly.Memory; arrays: Float64Array[] } {
  const starts = [MARGIN]
  for (const length of lengths) starts.push(starts.at(-1)! + MARGIN * (Math.ceil((8 * length) / MARGIN) + 1))
  const bytes = starts.at(-1)!
  if (bytes > ADDRESSABLE) {
    throw new InputError(
      { key: ['mesh', 'size'] },
      `The grid needs ${(bytes / 2 ** 30).toPrecision(2)} GB of memory, and one run can have 4 GB.`,
      'Use a larger size.',
    )
  }
  const kept = spare && spare.buffer.byteLength >= bytes ? spare : undefined
  spare = undefined
  if (kept) new Uint8Array(kept.buffer, 0, bytes).fill(0)
  const memory = kept ?? new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) })
  return { memory, arrays: lengths.map((length, k) => new Float64Array(memory.buffer, starts[k], length)) }
}

export class Kernels {
  readonly cells: Float64Array
  /** σ half a step before the instant, and half a step after it. */
  before: Float64Array
  after: Float64Array
  /** The split fields in the absorbing layers. */
  readonly parts: Float64Array
  private readonly energies: Float64Array
  private readonly exports: Exports
  private readonly memory: WebAssembly.Memory

  constructor(
    private readonly grid: Grid,
    { cellWidth, fluxWidth, solid }: Materials,
    { runs, records, partCount }: Coefficients,
  ) {
    const perSite = [cellWidth, fluxWidth, fluxWidth, 1].map((width) => width * grid.length)
    const { memory, arrays } = allocate([...perSite, partCount, records.length, Math.ceil(runs.length / 2)])
    this.memory = memory
    ;[this.cells, this.before, this.after, this.energies, this.parts] = arrays
    const [recordsAt, runsAt] = arrays.slice(-2).map(({ byteOffset }) => byteOffset)
    new Float64Array(memory.buffer, recordsAt).set(records)
    new Int32Array(memory.buffer, runsAt).set(runs)
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(sweeps), (character) => character.charCodeAt(0)))
    this.exports = new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Exports
    const { cells, parts } = this
    this.exports.setGrid(
      solid,
      grid.stride / 2,
      grid.counts[1] + 1,
      cells.byteOffset,
      runsAt,
      recordsAt,
      parts.byteOffset,
    )
  }

  /** In a step the slopes lose the share `damping`, centred in time; without `slopes` they are not driven. */
  setStep(step: number, damping: number, slopes: boolean): void {
    const [hx, hy] = this.grid.steps
    const share = 1 / (1 + damping / 2)
    this.exports.setScheme(step, hx, hy, (1 - damping / 2) * share, slopes ? share : 0, step)
  }

  /** Takes the cells as a displacement, and adds its stress to the flux. The step must be set again afterwards. */
  strain(): void {
    const [hx, hy] = this.grid.steps
    this.exports.setScheme(1, hx, hy, 0, 0, 0)
    this.sweep(false)
  }

  /** Advances the cells by the latest flux, if `withCells`, and then the flux by the cells. */
  sweep(withCells: boolean): void {
    const { before, after } = this
    this.before = after
    this.after = before
    this.exports.sweep(withCells, after.byteOffset, before.byteOffset)
  }

  /** ½ w·Mw w + ½ σ⁻·Mσ σ⁺ of each site, valid until the next call. */
  weigh(): Float64Array {
    this.exports.weigh(this.before.byteOffset, this.after.byteOffset, this.energies.byteOffset)
    return this.energies
  }

  /** The arrays may not be used afterwards. */
  dispose(): void {
    if (this.memory.buffer.byteLength <= KEPT_BYTES) spare = this.memory
  }
}
