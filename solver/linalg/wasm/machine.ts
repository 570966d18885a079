import { SolveError } from '../../errors'
import { kernelModule, type Kernels } from './kernels'
import { instantiate, team } from './team'

const PAGE = 65536
/** All that 32-bit addresses reach, less a page so that the end has an address too. */
const ADDRESSABLE = 2 ** 32 - PAGE

let editions = 0
let sessions = 0

/** The most bytes that one factorisation can have. */
export function memoryLimit(): number {
  return Math.min(ADDRESSABLE, team().memory())
}

/** Without `bytes`, the memory ran out during the work. */
export function tooLarge(unknowns: number, bytes?: number): SolveError {
  const gigabytes = (count: number): string => `${(count / 2 ** 30).toPrecision(2)} GB`
  const need = bytes ? `about ${gigabytes(bytes)} of memory, more than` : 'more memory than'
  return new SolveError(
    {},
    `Solving for ${unknowns.toLocaleString('en')} unknowns needs ${need} the ${gigabytes(memoryLimit())} that one solve can have.`,
    'Use a coarser mesh or a lower order, refine only where it matters, or model one symmetric part.',
  )
}

/** One instance of the kernels with its memory. The memory is shared, so views of it outlive its growth. */
export class Machine {
  private readonly memory = new WebAssembly.Memory({ initial: 1, maximum: 65536, shared: true })
  readonly kernels: Kernels = instantiate(kernelModule(), this.memory)
  buffer: ArrayBufferLike = this.memory.buffer
  private edition = ++editions
  private capacity = PAGE

  /** Lets the heap reach `bytes`, as far as that can be had. Pages take up no memory until they are touched. */
  extend(bytes: number): void {
    const limit = memoryLimit()
    if (Math.min(bytes, limit) > this.capacity) {
      try {
        this.memory.grow(Math.ceil((Math.min(Math.max(bytes, 1.5 * this.capacity), limit) - this.capacity) / PAGE))
      } catch (error) {
        // The system has no more to give. The heap will then say that it is full.
        if (!(error instanceof RangeError)) throw error
      }
      this.buffer = this.memory.buffer
      this.capacity = this.buffer.byteLength
      this.edition = ++editions
    }
    this.kernels.setHeapLimit(Math.min(this.capacity, limit))
  }

  /** Has a helper take the page faults of the first `bytes`, until the kernels have other work for it. */
  warm(bytes: number): void {
    this.extend(bytes)
    this.kernels.resetHeap()
    this.kernels.expectGrowth(bytes)
    const { memory, edition } = this
    team().invite({ module: kernelModule(), memory, edition, session: ++sessions, index: 1 })
  }

  inviteHelpers(threads: number): void {
    const { memory, edition } = this
    const session = ++sessions
    this.kernels.openSession(session)
    for (let index = 1; index < threads; index++)
      team().invite({ module: kernelModule(), memory, edition, session, index })
  }
}
