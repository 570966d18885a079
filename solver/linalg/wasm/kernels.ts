import { fused, plain } from './bytes.generated'

export const Failure = { outOfMemory: 1, notDefinite: 2 } as const
export const Method = { definite: 0, indefinite: 1, general: 2 } as const
/** The halves are G⁻¹ and G⁻ᵀ of a definite A = G·Gᵀ. */
export const Sweep = { whole: 0, transposed: 1, firstHalf: 2, secondHalf: 3 } as const

/** A byte offset into the kernels' memory. Those that the kernels return are negative past 2 GB, which views allow for. */
export type Address = number

/** The exports of ../assembly/index.ts, where each is described. */
export interface Kernels {
  resetHeap(): void
  heapTop(): Address
  setHeapLimit(limit: Address): void
  allocate(bytes: number): Address
  release(address: Address): void
  failure(): number
  clearFailure(): void
  openSession(session: number): void
  closeSession(): void
  expectGrowth(bytes: number): void
  help(session: number, index: number): void
  abandon(): void
  analyse(size: number, start: Address, index: Address, general: boolean, coordinates: Address): Address
  factoriseSparse(
    structure: Address,
    values: Address,
    complex: boolean,
    method: number,
    keep: boolean,
    threads: number,
  ): Address
  beginDense(size: number, complex: boolean): Address
  frontColumn(front: Address, complex: boolean, column: number): Address
  factoriseDense(front: Address, complex: boolean): Address
  setNumbering(factors: Address, order: Address, rowScale: Address, columnScale: Address): void
  negativePivots(factors: Address): number
  smallestPivot(factors: Address): number
  solve(factors: Address, input: Address, output: Address, width: number, sweep: number): void
  subtractDenseProduct(rows: number, columns: number, depth: number, a: Address, b: Address, c: Address): void
  projectQuad(size: number, quads: Address, count: number, w: Address, tiles: Address): void
  addToQuad(size: number, quads: Address, count: number, w: Address, tiles: Address): void
  mixQuads(size: number, quads: Address, count: number, outputs: number, tiles: Address): void
  multiplyQuad(
    size: number,
    start: Address,
    index: Address,
    values: Address,
    symmetric: boolean,
    x: Address,
    y: Address,
  ): void
}

let compiled: WebAssembly.Module | undefined

/** Compiled on first use, with relaxed SIMD's multiply-add if the runtime has it. */
export function kernelModule(): WebAssembly.Module {
  const decode = (text: string): Uint8Array<ArrayBuffer> => {
    const characters = atob(text)
    const bytes = new Uint8Array(characters.length)
    for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i)
    return bytes
  }
  if (!compiled) {
    const bytes = decode(fused)
    compiled = new WebAssembly.Module(WebAssembly.validate(bytes) ? bytes : decode(plain))
  }
  return compiled
}

/** Takes the kernels of another thread, which saves compiling them and rounds as that thread does. */
export function useKernelModule(module: WebAssembly.Module): void {
  compiled ??= module
}
