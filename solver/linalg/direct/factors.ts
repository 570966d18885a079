import type { Vector } from '../sparse'
import { Sweep, type Address, type Kernels } from '../wasm/kernels'
import { team } from '../wasm/team'
import type { Workspace } from '../wasm/workspace'
import type { Scaling } from './scaling'

/** Doubles in one row of a pass over the factors. */
const WIDEST = 8
/** From this many entries in the factors a solve is worth sharing among threads. */
const SHARED_FILL = 1e6

export interface FactorsRecord {
  readonly space: Workspace
  readonly address: Address
  readonly order: Address
  readonly scaling: Scaling
  readonly complex: boolean
  readonly fill: number
  /** Whether the factors were laid out for several threads. */
  readonly shared: boolean
}

/** L·D·U of a scaled matrix in a workspace, and the bare solves with it. */
export class Factors {
  readonly space: Workspace
  readonly size: number
  readonly scaling: Scaling
  readonly complex: boolean
  readonly negativePivots: number
  /** Of the scaled matrix. */
  readonly smallestPivot: number
  private readonly address: Address
  private readonly shared: boolean
  private data: Address = 0
  private view: Float64Array = new Float64Array(0)
  /** The arguments of `sweep`, so that a time step makes no closure. */
  private readonly asked = new Int32Array(4)
  private readonly solveAsked = (kernels: Kernels): void =>
    kernels.solve(this.address, this.asked[0], this.asked[1], this.asked[2], this.asked[3])

  constructor({ space, address, order, scaling, complex, fill, shared }: FactorsRecord) {
    this.space = space
    this.address = address
    this.size = scaling.rows.length
    this.scaling = scaling
    this.complex = complex
    this.shared = shared && fill > SHARED_FILL
    const rows = space.put(scaling.rows)
    const columns = scaling.columns === scaling.rows ? rows : space.put(scaling.columns)
    space.kernels.setNumbering(address, order, rows, columns)
    this.negativePivots = space.kernels.negativePivots(address)
    this.smallestPivot = space.kernels.smallestPivot(address)
  }

  get threads(): number {
    return this.shared ? team().threads() : 1
  }

  /** Solves for interleaved vectors that are in the workspace already. */
  sweep(input: Address, output: Address, width: number, sweep: number): void {
    this.space.reserve(64 * width * this.size)
    const { asked } = this
    asked[0] = input
    asked[1] = output
    asked[2] = width
    asked[3] = sweep
    this.space.run(this.threads, this.solveAsked)
  }

  solveInPlace(x: Float64Array | readonly Float64Array[]): void {
    if (this.complex) throw new TypeError('A complex matrix has no real solution to put in place.')
    if (!(x instanceof Float64Array)) return this.sweepParts(x, Sweep.whole)
    const view = this.rows(1)
    view.set(x)
    this.sweep(this.data, this.data, 1, Sweep.whole)
    x.set(view)
  }

  solveMany(bs: readonly Vector[], sweep: number = Sweep.whole): Vector[] {
    const { size, complex } = this
    if (bs.some((b) => b.re.length !== size)) throw new RangeError(`A right-hand side must have ${size} entries.`)
    const xs = bs.map((b) =>
      b.im || complex ? { re: b.re.slice(), im: b.im?.slice() ?? new Float64Array(size) } : { re: b.re.slice() },
    )
    const parts = xs.flatMap(({ re, im }) => (im ? [re, im] : [re]))
    this.sweepParts(parts, sweep)
    return xs
  }

  private sweepParts(parts: readonly Float64Array[], sweep: number): void {
    const { size } = this
    for (let first = 0; first < parts.length; first += WIDEST) {
      const group = parts.slice(first, first + WIDEST)
      const width = group.length === 1 ? 1 : group.length + (group.length % 2)
      const view = this.rows(width)
      if (width > group.length) view.fill(0)
      group.forEach((part, lane) => copyStrided(size, part, 0, 1, view, lane, width))
      this.sweep(this.data, this.data, width, sweep)
      group.forEach((part, lane) => copyStrided(size, view, lane, width, part, 0, 1))
    }
  }

  private rows(width: number): Float64Array {
    const length = width * this.size
    if (length !== this.view.length) {
      this.space.kernels.release(this.data)
      this.data = this.space.allocate(8 * length)
    }
    if (length !== this.view.length || this.view.buffer !== this.space.buffer)
      this.view = this.space.doubles(this.data, length)
    return this.view
  }
}

export function copyStrided(
  count: number,
  source: Float64Array,
  from: number,
  step: number,
  target: Float64Array,
  to: number,
  stride: number,
): void {
  for (let i = 0; i < count; i++) target[to + i * stride] = source[from + i * step]
}
