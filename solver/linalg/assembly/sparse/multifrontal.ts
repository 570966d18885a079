// The numerical factorisation: Duff and Reid, "The multifrontal solution of indefinite sparse symmetric linear equations".
import { clearRange } from '../dense/columns'
import { Front, createFront, destroyFront } from '../dense/front'
import { eliminateDefinite, eliminateIndefinite } from '../dense/ldl'
import { eliminateGeneral } from '../dense/lu'
import { CRASHED, fail, failure } from '../runtime/control'
import { allocate, create, destroy } from '../runtime/heap'
import { Ints, Span, span, unset } from '../runtime/span'
import { parallelFor, pieces, threadIndex } from '../runtime/team'
import { Arena, createArena } from './arena'
import { Block, Branch, Factors } from './factors'
import { keepBlock } from './keep'
import { COLUMNS, Remainder, SHARED_SIZE, addRemainder, takeRemainder } from './remainder'
import { schedule } from './schedule'
import { Structure } from './structure'

/** See Method in ../../wasm/kernels.ts. */
const DEFINITE = 0
const INDEFINITE = 1
const GENERAL = 2

const PIVOT_THRESHOLD = 0.05

/** What one thread works with. */
@unmanaged
class Desk<T> {
  front: Front<T>
  arena: Arena
  /** The place of each label in the current front. */
  position: Ints
  symmetric: bool
  largestFront: i32
}

@unmanaged
class Job<T> {
  structure: Structure
  values: Span<T>
  method: i32
  /** Unset when only the inertia is wanted. */
  keep: bool
  factors: Factors
  firstChild: Ints
  nextSibling: Ints
  remainders: Span<Remainder<T>>
  desks: Span<Desk<T>>
}

/** `values` are scaled, and stand in the order of the structure's entries. */
export function factoriseSparse<T>(
  structure: Structure,
  values: usize,
  method: i32,
  keep: bool,
  threads: i32,
): Factors {
  const factors = create<Factors>()
  factors.size = structure.size
  factors.complex = isVector<T>()
  factors.symmetric = method !== GENERAL
  factors.smallestPivot = Infinity
  if (keep) factors.blocks = allocate(u64(structure.frontCount) * offsetof<Block>())
  schedule(structure, threads, factors)
  const job = createJob<T>(structure, factors, threads)
  job.values = changetype<Span<T>>(values)
  job.method = method
  job.keep = keep

  parallelFor<Job<T>>(job, factors.branchCount, true, (job: Job<T>, b: i32): void => {
    const branch = job.factors.branches[b]
    const desk = job.desks[threadIndex]
    for (let f = branch.firstFront; f < branch.endFront; f++) processFront<T>(job, desk, f)
    if (job.keep) giveSlots(job.structure, job.factors, branch, desk.position)
  })
  for (let t = 1; t < threads; t++) closeDesk<T>(job.desks[t], factors)
  for (let i = 0; i < factors.trunkCount; i++) processFront<T>(job, job.desks[0], factors.trunk[i])
  closeDesk<T>(job.desks[0], factors)

  destroy(job.firstChild)
  destroy(job.nextSibling)
  destroy(job.remainders)
  return factors
}

function createJob<T>(structure: Structure, factors: Factors, threads: i32): Job<T> {
  const job = create<Job<T>>()
  job.structure = structure
  job.factors = factors
  job.remainders = span<Remainder<T>>(structure.frontCount)
  job.firstChild = unset(structure.frontCount)
  job.nextSibling = span<i32>(structure.frontCount)
  for (let f = 0; f < structure.frontCount; f++) {
    const parent = structure.parent[f]
    if (parent < 0) continue
    job.nextSibling[f] = job.firstChild[parent]
    job.firstChild[parent] = f
  }
  job.desks = span<Desk<T>>(threads)
  for (let t = 0; t < threads; t++) {
    const desk = create<Desk<T>>()
    desk.front = createFront<T>(PIVOT_THRESHOLD)
    desk.arena = createArena()
    desk.position = span<i32>(structure.size)
    desk.symmetric = factors.symmetric
    job.desks[t] = desk
  }
  return job
}

function closeDesk<T>(desk: Desk<T>, factors: Factors): void {
  factors.negativePivots += desk.front.negativePivots
  factors.smallestPivot = min(factors.smallestPivot, desk.front.smallestPivot)
  factors.largestFront = max(factors.largestFront, desk.largestFront)
  destroyFront<T>(desk.front)
  destroy(desk.position)
}

function processFront<T>(job: Job<T>, desk: Desk<T>, f: i32): void {
  if (failure()) unreachable()
  const front = desk.front
  assemble<T>(job, desk, f)
  if (job.method === DEFINITE) eliminateDefinite<T>(front)
  else if (job.method === INDEFINITE) eliminateIndefinite<T>(front)
  else eliminateGeneral<T>(front)
  desk.largestFront = max(desk.largestFront, front.size)
  if (job.keep) keepBlock<T>(front, desk.symmetric, desk.arena, job.factors.block(f))
  if (job.structure.parent[f] >= 0) job.remainders[f] = takeRemainder<T>(front, desk.symmetric, desk.arena)
  else if (front.eliminated < front.size) fail(CRASHED)
}

/** Lays the front out as: what its children delayed, its own pivots, the later unknowns. Then sums what belongs in it. */
function assemble<T>(job: Job<T>, desk: Desk<T>, f: i32): void {
  const structure = job.structure
  const front = desk.front
  const position = desk.position
  const first = structure.pivotStart[f]
  const pivots = structure.pivotStart[f + 1] - first
  const rows = structure.rows.from(structure.rowStart[f])
  const rowCount = structure.rowStart[f + 1] - structure.rowStart[f]
  let delayed = 0
  for (let child = job.firstChild[f]; child >= 0; child = job.nextSibling[child])
    delayed += job.remainders[child].delayed
  front.begin(delayed + pivots + rowCount, delayed + pivots)
  for (let i = 0; i < pivots + rowCount; i++) {
    const label = i < pivots ? first + i : rows[i - pivots]
    front.rowLabels[delayed + i] = label
    front.columnLabels[delayed + i] = label
    position[label] = delayed + i
  }
  parallelFor<Desk<T>>(
    desk,
    pieces(front.size, COLUMNS),
    front.size > SHARED_SIZE,
    (desk: Desk<T>, piece: i32): void => {
      const front = desk.front
      for (let j = piece * COLUMNS, end = min(front.size, j + COLUMNS); j < end; j++) {
        clearRange<T>(front.column(j), desk.symmetric ? j : 0, front.size)
      }
    },
  )

  const values = job.values
  const entryLabel = structure.entryLabel
  for (let j = 0; j < pivots; j++) {
    const column = front.column(delayed + j)
    for (let k = structure.entryBegin[first + j], end = structure.entryEnd[first + j]; k < end; k++) {
      const label = entryLabel[k]
      if (label >= 0) column[position[label]] = values[k]
      else front.column(position[~label])[delayed + j] = values[k]
    }
  }

  for (let child = job.firstChild[f], firstDelayed = 0; child >= 0; child = job.nextSibling[child]) {
    const remainder = job.remainders[child]
    addRemainder<T>(remainder, front, firstDelayed, position)
    firstDelayed += remainder.delayed
    desk.arena.giveBack(changetype<usize>(remainder), remainder.bytes)
  }
}

/** Renames the labels beyond a branch to slots of its own, so that branches can be solved at the same time. */
function giveSlots(structure: Structure, factors: Factors, branch: Branch, slotOf: Ints): void {
  const beyond = structure.pivotStart[branch.endFront]
  const labels = span<i32>(structure.size - beyond)
  let count = 0
  for (let f = branch.firstFront; f < branch.endFront; f++) {
    if (structure.parent[f] < branch.endFront) continue
    for (let k = structure.rowStart[f]; k < structure.rowStart[f + 1]; k++) {
      const label = structure.rows[k]
      if (u32(slotOf[label]) < u32(count) && labels[slotOf[label]] === label) continue
      slotOf[label] = count
      labels[count++] = label
    }
  }
  branch.slotCount = count
  branch.slotLabels = span<i32>(count)
  branch.slotLabels.copy(labels, count)
  destroy(labels)
  branch.firstSlot = factors.size + atomic.add<i32>(changetype<usize>(factors) + offsetof<Factors>('slotCount'), count)
  for (let f = branch.firstFront; f < branch.endFront; f++) {
    const block = factors.block(f)
    for (let i = block.size - 1; i >= 0 && block.rowLabels[i] >= beyond; i--) {
      const slot = branch.firstSlot + slotOf[block.rowLabels[i]]
      block.rowLabels[i] = slot
      block.columnLabels[i] = slot
    }
  }
}
