import { Failure, type Address, type Kernels } from './kernels'
import { Machine, tooLarge } from './machine'
import { team } from './team'

/** A workspace that may pass this size keeps its machine to itself. */
const SMALL_BYTES = 48 * 2 ** 20
const COMMON_MACHINES = 4
/** Below this the kernels keep constants only. */
const STATE_START = 4096

/** The small workspaces that have a machine, the one most recently moved in last. */
const residents: Workspace[] = []
const idleSmall: Machine[] = []
/** Kept for the next large problem, since fresh pages are slow, but only until the garbage collector wants them. */
const idleLarge: WeakRef<Machine>[] = []

function idleLargeMachine(): Machine | undefined {
  while (idleLarge.length > 0) {
    const machine = idleLarge.pop()!.deref()
    if (machine) return machine
  }
  return undefined
}

/** Fewer than any large sparse factorisation takes in the plane, with its matrix and its ordering. */
const BYTES_PER_UNKNOWN = 600

/**
 * Says that a factorisation is coming, and will keep so many vectors beside it. An idle core can then bring its memory in
 * while the matrix is being assembled.
 */
export function expectFactorisation(unknowns: number, vectors = 0): void {
  const bytes = Math.min(unknowns * (BYTES_PER_UNKNOWN + 8 * vectors), 2 ** 30)
  if (unknowns * BYTES_PER_UNKNOWN <= SMALL_BYTES || team().threads() < 2) return
  const machine = idleLargeMachine() ?? new Machine()
  machine.warm(bytes)
  idleLarge.push(new WeakRef(machine))
}

/**
 * A heap for the kernels, which the garbage collector frees if nobody disposes of it. Small workspaces take turns on a few
 * machines, and wait in plain arrays; so a view is good only until another workspace is used.
 */
export class Workspace {
  private machine?: Machine
  private image?: Uint8Array
  private large = false
  private disposed = false

  /** `unknowns` is for the message if memory runs out. */
  constructor(
    private readonly unknowns: number,
    expectedBytes: number,
  ) {
    this.large = expectedBytes > SMALL_BYTES
    if (this.large) this.machine = idleLargeMachine() ?? new Machine()
    this.clear()
  }

  get kernels(): Kernels {
    return this.enter().kernels
  }

  get buffer(): ArrayBufferLike {
    return this.enter().buffer
  }

  /** Frees everything in the heap. */
  clear(): void {
    this.kernels.resetHeap()
  }

  /** Makes room for what a kernel is going to allocate. */
  reserve(bytes: number): void {
    const machine = this.enter()
    const needed = (machine.kernels.heapTop() >>> 0) + bytes + 65536
    machine.extend(needed)
    if (this.large || needed <= SMALL_BYTES) return
    this.large = true
    residents.splice(residents.indexOf(this), 1)
  }

  allocate(bytes: number): Address {
    this.reserve(bytes)
    return this.run(1, (kernels) => kernels.allocate(Math.min(bytes, 2 ** 32 - 1)) >>> 0)
  }

  ints(address: Address, count: number): Int32Array {
    return new Int32Array(this.buffer, address >>> 0, count)
  }

  doubles(address: Address, count: number): Float64Array {
    return new Float64Array(this.buffer, address >>> 0, count)
  }

  /** Allocates a copy. */
  put(values: Int32Array | Float64Array): Address {
    const address = this.allocate(values.byteLength)
    if (values instanceof Int32Array) this.ints(address, values.length).set(values)
    else this.doubles(address, values.length).set(values)
    return address
  }

  /** Calls kernels that allocate, with helpers if `threads` is above 1. */
  run<Result>(threads: number, call: (kernels: Kernels) => Result): Result {
    const machine = this.enter()
    machine.kernels.clearFailure()
    if (threads > 1) machine.inviteHelpers(threads)
    try {
      return call(machine.kernels)
    } catch (error) {
      throw machine.kernels.failure() === Failure.outOfMemory ? tooLarge(this.unknowns) : error
    } finally {
      if (threads > 1) machine.kernels.closeSession()
    }
  }

  dispose(): void {
    if (this.machine && this.large) idleLarge.push(new WeakRef(this.machine))
    else if (this.machine) {
      residents.splice(residents.indexOf(this), 1)
      idleSmall.push(this.machine)
    }
    this.machine = this.image = undefined
    this.disposed = true
  }

  private enter(): Machine {
    if (this.machine) return this.machine
    if (this.disposed) throw new Error('These factors have been disposed of.')
    const machine = idleSmall.pop() ?? (residents.length < COMMON_MACHINES ? new Machine() : residents.shift()!.leave())
    if (this.image) {
      machine.extend(STATE_START + this.image.length)
      new Uint8Array(machine.buffer).set(this.image, STATE_START)
      // The image brought the heap's limit on its last machine with it.
      machine.extend(0)
    }
    residents.push(this)
    this.image = undefined
    return (this.machine = machine)
  }

  private leave(): Machine {
    const machine = this.machine!
    this.image = new Uint8Array(machine.buffer).slice(STATE_START, machine.kernels.heapTop())
    this.machine = undefined
    return machine
  }
}
