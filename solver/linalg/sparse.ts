/** A real vector, or a complex one if it has `im`. */
export interface Vector {
  readonly re: Float64Array
  readonly im?: Float64Array
}

export type Symmetry = 'general' | 'symmetric' | 'hermitian'

/** Compressed rows, columns ascending in each. A symmetric or Hermitian matrix holds its lower triangle only. */
export interface SparseMatrix {
  readonly rows: number
  readonly columns: number
  readonly symmetry: Symmetry
  /** Row i is entries start[i] to start[i + 1] − 1. */
  readonly start: Int32Array
  readonly index: Int32Array
  readonly re: Float64Array
  readonly im?: Float64Array
}
