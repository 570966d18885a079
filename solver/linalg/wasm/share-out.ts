/** Independent pieces of work, each done whole by one thread. */
import { kernelModule, useKernelModule } from './kernels'
import { team, useTeam, type Courier, type Delivery, type Order } from './team'

/** A function of plain data. A helper finds it by its name, so it must be listed in solver/physics/chores.ts. */
export interface Chore<Input = never, Output = unknown> {
  readonly name: string
  run(input: Input): Output
}

export interface Pieces<Input> {
  readonly count: number
  /** The unknowns of all the pieces together, as a measure of the work. */
  readonly size: number
  /** Called on this thread, once for each piece and in turn. */
  inputOf(piece: number): Input
  progress?(fraction: number): void
}

/** Less work than this is done before a helper has started. */
const SHARED_SIZE = 20_000
/** Small pieces travel together, in orders of about this size. */
const ORDER_SIZE = 1000
/** A helper has its next orders at hand while this thread is busy with one of its own. */
const ORDERS_AHEAD = 3

let lastId = 0

/** The output of each piece, which does not depend on how many threads there are. */
export function shareOut<Input, Output>(chore: Chore<Input, Output>, pieces: Pieces<Input>): Output[] {
  const whole = team()
  const shared = whole.courier && pieces.size >= SHARED_SIZE
  // The helpers are busy with pieces of their own, and round-off would depend on their number.
  useTeam({ ...whole, threads: () => 1 })
  try {
    return new Round(chore, pieces, () => (shared ? whole.threads() : 1), whole.courier).run()
  } finally {
    useTeam(whole)
  }
}

/** In a helper thread. A failure is met again, and reported, by the thread that gave the order. */
export function fulfil(chores: readonly Chore[], { chore, module, inputs, id, taken }: Order): Delivery {
  if (Atomics.exchange(taken, 0, 1) === 1) return { id }
  useKernelModule(module)
  try {
    const { run } = chores.find(({ name }) => name === chore)!
    return { id, outputs: inputs.map((input) => run(input as never)) }
  } catch {
    return { id }
  }
}

interface Batch<Input> {
  readonly first: number
  readonly inputs: readonly Input[]
}

interface Sent<Input> extends Batch<Input> {
  readonly helper: number
  readonly taken: Int32Array
}

class Round<Input, Output> {
  private readonly outputs: Output[]
  private readonly sent = new Map<number, Sent<Input>>()
  private next = 0
  private done = 0
  private longest = 0

  constructor(
    private readonly chore: Chore<Input, Output>,
    private readonly pieces: Pieces<Input>,
    private readonly threads: () => number,
    private readonly courier?: Courier,
  ) {
    this.outputs = new Array(pieces.count)
  }

  run(): Output[] {
    try {
      while (this.next < this.pieces.count) {
        const own = this.nextBatch()
        this.supplyHelpers()
        this.work(own)
        this.receive(0)
      }
      while (this.sent.size > 0) this.finishOne()
      return this.outputs
    } finally {
      for (const { taken } of this.sent.values()) Atomics.store(taken, 0, 1)
    }
  }

  private nextBatch(): Batch<Input> {
    const { count, size, inputOf } = this.pieces
    const first = this.next
    this.next = Math.min(count, first + Math.max(1, Math.round((ORDER_SIZE * count) / (size || 1))))
    return { first, inputs: Array.from({ length: this.next - first }, (_, i) => inputOf(first + i)) }
  }

  private supplyHelpers(): void {
    for (let ahead = 1; ahead <= ORDERS_AHEAD; ahead++) {
      for (let helper = 1; helper < this.threads() && this.next < this.pieces.count; helper++) {
        if ([...this.sent.values()].filter((order) => order.helper === helper).length >= ahead) continue
        const [id, batch, taken] = [++lastId, this.nextBatch(), new Int32Array(new SharedArrayBuffer(4))]
        this.sent.set(id, { ...batch, helper, taken })
        this.courier!.send(helper, { chore: this.chore.name, module: kernelModule(), inputs: batch.inputs, id, taken })
      }
    }
  }

  /** Takes back an order that no helper has begun; or else waits for one, but not for ever, since its helper may have died. */
  private finishOne(): void {
    const orders = [...this.sent]
    const waiting = orders.findLast(([, { taken }]) => Atomics.exchange(taken, 0, 1) === 0)
    if (!waiting && this.receive(2 * this.longest + 20)) return
    const [id, batch] = waiting ?? orders[0]
    this.sent.delete(id)
    this.work(batch)
    this.receive(0)
  }

  private receive(milliseconds: number): boolean {
    const deliveries = this.sent.size > 0 ? this.courier!.collect(milliseconds) : []
    for (const { id, outputs } of deliveries) {
      const batch = this.sent.get(id)
      if (!batch) continue
      this.sent.delete(id)
      if (outputs) this.keep(batch, outputs as Output[])
      else this.work(batch)
    }
    return deliveries.length > 0
  }

  private work(batch: Batch<Input>): void {
    const began = Date.now()
    this.keep(batch, batch.inputs.map(this.chore.run))
    this.longest = Math.max(this.longest, Date.now() - began)
  }

  private keep({ first }: Batch<Input>, outputs: readonly Output[]): void {
    outputs.forEach((output, i) => (this.outputs[first + i] = output))
    this.done += outputs.length
    this.pieces.progress?.(this.done / this.pieces.count)
  }
}
