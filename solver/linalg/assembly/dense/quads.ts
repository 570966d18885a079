// Kernels of the eigensolvers. A quad is four real vectors, interleaved: 32 bytes a row.
import { create, destroy } from '../runtime/heap'
import { Ints, Span, zeros } from '../runtime/span'
import { parallelFor, pieces } from '../runtime/team'
import { fused } from './scalar'
import { subtractTile } from './tile'

/** Rows in one task. */
const ROWS = 1024

@unmanaged
class Basis {
  size: i32
  quads: Span<usize>
  count: i32
  other: usize
  /** 4 × 4 tiles: entry (i, j), at 4j + i, joins vector i of a quad of the basis to vector j of the other quad. */
  tiles: usize
  outputs: i32
}

function createBasis(size: i32, quads: Span<usize>, count: i32, other: usize, tiles: usize): Basis {
  const basis = create<Basis>()
  basis.size = size
  basis.quads = quads
  basis.count = count
  basis.other = other
  basis.tiles = tiles
  return basis
}

/** tiles = Vᵀ·w, summed in an order that does not depend on the threads. */
export function projectQuad(size: i32, quads: Span<usize>, count: i32, w: usize, tiles: Span<f64>): void {
  const tasks = pieces(size, ROWS)
  const partial = zeros<f64>(16 * count * tasks)
  const basis = createBasis(size, quads, count, w, partial.address)
  parallelFor<Basis>(basis, tasks, true, (basis: Basis, piece: i32): void => {
    const offset = usize(piece) * ROWS * 32
    const rows = min(ROWS, basis.size - piece * ROWS)
    for (let q = 0; q < basis.count; q++) {
      subtractTile(
        basis.tiles + 128 * usize(piece * basis.count + q),
        32,
        basis.quads[q] + offset,
        basis.other + offset,
        rows,
      )
    }
  })
  tiles.clear(16 * count)
  for (let piece = 0; piece < tasks; piece++)
    for (let k = 0; k < 16 * count; k++) tiles[k] -= partial[16 * count * piece + k]
  destroy(basis)
  destroy(partial)
}

/** w += V·tiles */
export function addToQuad(size: i32, quads: Span<usize>, count: i32, w: usize, tiles: usize): void {
  const basis = createBasis(size, quads, count, w, tiles)
  parallelFor<Basis>(basis, pieces(size, ROWS), true, (basis: Basis, piece: i32): void => {
    const offset = usize(piece) * ROWS * 32
    const rows = min(ROWS, basis.size - piece * ROWS)
    for (let q = 0; q < basis.count; q++)
      addRows(basis.other + offset, basis.quads[q] + offset, basis.tiles + 128 * usize(q), rows)
  })
  destroy(basis)
}

/** Replaces the first `outputs` quads by combinations of all; each output has `count` tiles. */
export function mixQuads(size: i32, quads: Span<usize>, count: i32, outputs: i32, tiles: usize): void {
  const basis = createBasis(size, quads, count, 0, tiles)
  basis.outputs = outputs
  parallelFor<Basis>(basis, pieces(size, ROWS), true, (basis: Basis, piece: i32): void => {
    const offset = usize(piece) * ROWS * 32
    const rows = min(ROWS, basis.size - piece * ROWS)
    const mixed = zeros<f64>(4 * rows * basis.outputs)
    for (let q = 0; q < basis.count; q++) {
      for (let o = 0; o < basis.outputs; o++) {
        addRows(
          mixed.from(4 * rows * o).address,
          basis.quads[q] + offset,
          basis.tiles + 128 * usize(o * basis.count + q),
          rows,
        )
      }
    }
    for (let o = 0; o < basis.outputs; o++)
      memory.copy(basis.quads[o] + offset, mixed.from(4 * rows * o).address, 32 * rows)
    destroy(mixed)
  })
  destroy(basis)
}

function halfRow(tile: usize, i: usize, j: usize): v128 {
  return v128.load64_lane(tile + 32 * j + 8 * i + 32, v128.load64_splat(tile + 32 * j + 8 * i), 1)
}

function addRows(target: usize, source: usize, tile: usize, rows: i32): void {
  const left0 = halfRow(tile, 0, 0)
  const left1 = halfRow(tile, 1, 0)
  const left2 = halfRow(tile, 2, 0)
  const left3 = halfRow(tile, 3, 0)
  const right0 = halfRow(tile, 0, 2)
  const right1 = halfRow(tile, 1, 2)
  const right2 = halfRow(tile, 2, 2)
  const right3 = halfRow(tile, 3, 2)
  for (const end = target + 32 * usize(rows); target < end; target += 32, source += 32) {
    const x0 = v128.load64_splat(source)
    const x1 = v128.load64_splat(source, 8)
    const x2 = v128.load64_splat(source, 16)
    const x3 = v128.load64_splat(source, 24)
    const left = fused(x3, left3, fused(x2, left2, fused(x1, left1, fused(x0, left0, v128.load(target)))))
    const right = fused(x3, right3, fused(x2, right2, fused(x1, right1, fused(x0, right0, v128.load(target, 16)))))
    v128.store(target, left)
    v128.store(target, right, 16)
  }
}

/** y = A·x for a real matrix in compressed rows, which are its lower triangle if it is symmetric. */
export function multiplyQuad(
  size: i32,
  start: Ints,
  index: Ints,
  values: Span<f64>,
  symmetric: bool,
  x: Span<v128>,
  y: Span<v128>,
): void {
  for (let i = 0; i < size; i++) {
    const ownLeft = x[2 * i]
    const ownRight = x[2 * i + 1]
    let left = f64x2.splat(0)
    let right = left
    for (let k = start[i], end = start[i + 1]; k < end; k++) {
      const j = 2 * index[k]
      const value = f64x2.splat(values[k])
      left = fused(value, x[j], left)
      right = fused(value, x[j + 1], right)
      if (!symmetric) continue
      // What this adds for the diagonal entry is overwritten below.
      y[j] = fused(value, ownLeft, y[j])
      y[j + 1] = fused(value, ownRight, y[j + 1])
    }
    y[2 * i] = left
    y[2 * i + 1] = right
  }
}
