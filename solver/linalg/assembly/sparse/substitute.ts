// Forward and back substitution, on `lanes` interleaved vectors of entries X at once.
import { plus, realPart, scaled, times } from '../dense/scalar'
import { backward, forward } from '../dense/triangular'
import { create, destroy } from '../runtime/heap'
import { Ints, Span, span } from '../runtime/span'
import { parallelFor, pieces } from '../runtime/team'
import { Block, Factors } from './factors'

/** See Sweep in ../../wasm/kernels.ts. The halves are G⁻¹ and G⁻ᵀ of a definite A = G·Gᵀ. */
const TRANSPOSED = 1
const FIRST_HALF = 2
const SECOND_HALF = 3

const ROWS = 8192
const PREFETCHED_BYTES: usize = 262144

@unmanaged
class Solve<X> {
  factors: Factors
  sweep: i32
  lanes: i32
  input: Span<X>
  output: Span<X>
  /** By label: the right-hand side, what the forward sweep makes of it, and the solution. They may be one array. */
  known: Span<X>
  reduced: Span<X>
  solution: Span<X>
}

export function substitute<T, X>(factors: Factors, input: usize, output: usize, lanes: i32, sweep: i32): void {
  const solve = create<Solve<X>>()
  const length = i64(factors.size + factors.slotCount) * lanes
  solve.factors = factors
  solve.sweep = sweep
  solve.lanes = lanes
  solve.input = changetype<Span<X>>(input)
  solve.output = changetype<Span<X>>(output)
  solve.known = span<X>(length)
  solve.reduced = sweep === FIRST_HALF ? solve.output : sweep === SECOND_HALF ? solve.input : solve.known
  solve.solution = factors.symmetric ? solve.known : span<X>(length)
  const w = span<X>(factors.largestFront)

  if (sweep !== SECOND_HALF) {
    parallelFor<Solve<X>>(solve, pieces(factors.size, ROWS), true, (s: Solve<X>, piece: i32): void =>
      reorder<X>(s, piece, true),
    )
    descend<T, X>(solve, w)
  }
  if (sweep !== FIRST_HALF) {
    ascend<T, X>(solve, w)
    parallelFor<Solve<X>>(solve, pieces(factors.size, ROWS), true, (s: Solve<X>, piece: i32): void =>
      reorder<X>(s, piece, false),
    )
  }

  destroy(w)
  if (!factors.symmetric) destroy(solve.solution)
  destroy(solve.known)
  destroy(solve)
}

/** Moves and scales between the caller's numbering and the labels. */
function reorder<X>(solve: Solve<X>, piece: i32, inwards: bool): void {
  const factors = solve.factors
  const lanes = solve.lanes
  const scale = inwards === (solve.sweep === TRANSPOSED) ? factors.columnScale : factors.rowScale
  for (let label = piece * ROWS, end = min(factors.size, label + ROWS); label < end; label++) {
    const unknown = factors.order[label]
    const source = inwards ? solve.input.from(unknown * lanes) : solve.solution.from(label * lanes)
    const target = inwards ? solve.known.from(label * lanes) : solve.output.from(unknown * lanes)
    for (let lane = 0; lane < lanes; lane++) target[lane] = scaled<X>(scale[unknown], source[lane])
  }
}

function descend<T, X>(solve: Solve<X>, w: Span<X>): void {
  const factors = solve.factors
  const lanes = solve.lanes
  solve.known.from(factors.size * lanes).clear(factors.slotCount * lanes)
  parallelFor<Solve<X>>(solve, factors.branchCount, true, (s: Solve<X>, b: i32): void => {
    const branch = s.factors.branches[b]
    const own = span<X>(s.factors.largestFront)
    for (let f = branch.firstFront; f < branch.endFront; f++) forwardBlock<T, X>(s, s.factors.block(f), own)
    destroy(own)
  })
  for (let b = 0; b < factors.branchCount; b++) {
    const branch = factors.branches[b]
    for (let i = 0; i < branch.slotCount; i++) {
      const sum = solve.known.from(branch.slotLabels[i] * lanes)
      for (let lane = 0; lane < lanes; lane++)
        sum[lane] = plus<X>(sum[lane], solve.known[(branch.firstSlot + i) * lanes + lane])
    }
  }
  for (let i = 0; i < factors.trunkCount; i++) forwardBlock<T, X>(solve, factors.block(factors.trunk[i]), w)
}

function ascend<T, X>(solve: Solve<X>, w: Span<X>): void {
  const factors = solve.factors
  for (let i = factors.trunkCount - 1; i >= 0; i--) backwardBlock<T, X>(solve, factors.block(factors.trunk[i]), w)
  parallelFor<Solve<X>>(solve, factors.branchCount, true, (s: Solve<X>, b: i32): void => {
    const branch = s.factors.branches[b]
    for (let lane = 0; lane < s.lanes; lane++) {
      const x = s.solution.from(lane)
      for (let i = 0; i < branch.slotCount; i++) x[(branch.firstSlot + i) * s.lanes] = x[branch.slotLabels[i] * s.lanes]
    }
    const own = span<X>(s.factors.largestFront)
    for (let f = branch.endFront - 1; f >= branch.firstFront; f--) backwardBlock<T, X>(s, s.factors.block(f), own)
    destroy(own)
  })
}

function gather<X>(w: Span<X>, x: Span<X>, labels: Ints, lanes: i32, from: i32, to: i32): void {
  for (let i = from; i < to; i++) w[i] = x[labels[i] * lanes]
}

function scatter<X>(w: Span<X>, x: Span<X>, labels: Ints, lanes: i32, from: i32, to: i32): void {
  for (let i = from; i < to; i++) x[labels[i] * lanes] = w[i]
}

function forwardBlock<T, X>(solve: Solve<X>, block: Block, w: Span<X>): void {
  const transposed = solve.sweep === TRANSPOSED
  const labels = transposed ? block.columnLabels : block.rowLabels
  const packed = changetype<Span<T>>(transposed ? block.upper : block.lower)
  const diagonal = changetype<Span<T>>(block.inverseDiagonal)
  const coupling = changetype<Span<T>>(block.inverseCoupling)
  const lanes = solve.lanes
  const pivots = block.pivots
  for (let lane = 0; lane < lanes; lane++) {
    const x = solve.known.from(lane)
    const y = solve.reduced.from(lane)
    gather<X>(w, x, labels, lanes, 0, block.size)
    forward<T, X>(w, packed.from(-1), block.size - 2, 1, pivots, block.size)
    scatter<X>(w, x, labels, lanes, pivots, block.size)
    if (solve.sweep === FIRST_HALF) {
      for (let t = 0; t < pivots; t++) y[labels[t] * lanes] = scaled<X>(sqrt(realPart<T>(diagonal[t])), w[t])
    } else for (let t = 0; t < pivots; t++) y[labels[t] * lanes] = times<T, X>(diagonal[t], w[t])
    for (let t = 0; block.inverseCoupling && t + 1 < pivots; t++) {
      const here = labels[t] * lanes
      const next = labels[t + 1] * lanes
      y[here] = plus<X>(y[here], times<T, X>(coupling[t], w[t + 1]))
      y[next] = plus<X>(y[next], times<T, X>(coupling[t], w[t]))
    }
  }
}

/** Blocks come in descending order but are read upwards, which defeats the processor's prefetching; this reads them downwards. */
function prefetch(address: usize, bytes: usize): void {
  if (bytes > PREFETCHED_BYTES) return
  for (let at = address + bytes; at > address; at -= 64) load<i32>(at)
}

function backwardBlock<T, X>(solve: Solve<X>, block: Block, w: Span<X>): void {
  const transposed = solve.sweep === TRANSPOSED
  const equations = transposed ? block.columnLabels : block.rowLabels
  const unknowns = transposed ? block.rowLabels : block.columnLabels
  const packed = changetype<Span<T>>(transposed ? block.lower : block.upper)
  prefetch(packed.address, usize(block.pivots * (block.size - (block.pivots >> 1))) * sizeof<T>())
  const diagonal = changetype<Span<T>>(block.inverseDiagonal)
  const lanes = solve.lanes
  const pivots = block.pivots
  for (let lane = 0; lane < lanes; lane++) {
    const x = solve.solution.from(lane)
    gather<X>(w, solve.reduced.from(lane), equations, lanes, 0, pivots)
    gather<X>(w, x, unknowns, lanes, pivots, block.size)
    if (solve.sweep === SECOND_HALF)
      for (let t = 0; t < pivots; t++) w[t] = scaled<X>(sqrt(realPart<T>(diagonal[t])), w[t])
    backward<T, X>(w, packed, pivots, block.size)
    scatter<X>(w, x, unknowns, lanes, 0, pivots)
  }
}
