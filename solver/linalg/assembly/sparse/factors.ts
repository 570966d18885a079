import { Ints, Span } from '../runtime/span'

/** What one front leaves for the solves: its columns of L and rows of U in L·D·U, packed, and D⁻¹. */
@unmanaged
export class Block {
  size: i32
  pivots: i32
  rowLabels: Ints
  columnLabels: Ints
  lower: usize
  /** Transposed, so it is `lower` again if the matrix is symmetric. */
  upper: usize
  inverseDiagonal: usize
  /** D⁻¹ at (t, t + 1) for each t; 0 if the front has no 2 × 2 pivot. */
  inverseCoupling: usize
}

/**
 * A run of whole subtrees, which one thread factorises or solves alone. Its blocks name the later unknowns that it shares
 * with other branches by slots of its own, past the last label.
 */
@unmanaged
export class Branch {
  firstFront: i32
  endFront: i32
  cost: f64
  firstSlot: i32
  slotCount: i32
  slotLabels: Ints
}

@unmanaged
export class Factors {
  size: i32
  complex: bool
  symmetric: bool
  /** The unknown that has each label, and the scales of its equation and its value. */
  order: Ints
  rowScale: Span<f64>
  columnScale: Span<f64>
  blocks: usize
  branches: Span<Branch>
  branchCount: i32
  /** The fronts that are in no branch, ascending. */
  trunk: Ints
  trunkCount: i32
  slotCount: i32
  largestFront: i32
  negativePivots: i32
  smallestPivot: f64

  @inline
  block(front: i32): Block {
    return changetype<Block>(this.blocks + usize(front) * offsetof<Block>())
  }
}

export function negativePivots(factors: Factors): i32 {
  return factors.negativePivots
}

export function smallestPivot(factors: Factors): f64 {
  return factors.smallestPivot
}
