// From a pattern to its fronts.
import { destroyGraph, graphOf } from '../ordering/graph'
import { fillReducingOrder } from '../ordering/order'
import { create, destroy } from '../runtime/heap'
import { Ints, Span, accumulate, span, zeros } from '../runtime/span'
import { parallelFor, pieces } from '../runtime/team'
import { EliminationTree, destroyTree, eliminationTree } from './elimination-tree'
import { Structure } from './structure'

/** Fronts and entries in one task. */
const FRONTS = 256
const ENTRIES = 65536

@unmanaged
class Relabelling {
  structure: Structure
  tree: EliminationTree
  /** By label of the first order: the final label. */
  label: Ints
  /** By front: its last column, in the first order. */
  lastColumn: Ints
  entryCount: i32
}

/** Frees `start` and `coordinates`, and turns `index` into the destinations. */
export function analyse(size: i32, start: Ints, index: Ints, general: bool, coordinates: Span<f32>): Structure {
  const structure = create<Structure>()
  structure.size = size
  const graph = graphOf(size, start, index, general)
  structure.order = fillReducingOrder(graph, coordinates)
  destroyGraph(graph)
  destroy(coordinates)
  sortEntries(structure, start, index, general)

  const job = create<Relabelling>()
  job.structure = structure
  job.tree = eliminationTree(structure)
  job.entryCount = start[size]
  destroy(start)
  formFronts(job)
  parallelFor<Relabelling>(job, pieces(structure.frontCount, FRONTS), true, (job: Relabelling, piece: i32): void => {
    for (let f = piece * FRONTS, end = min(job.structure.frontCount, f + FRONTS); f < end; f++) listRows(job, f)
  })
  parallelFor<Relabelling>(job, pieces(job.entryCount, ENTRIES), true, (job: Relabelling, piece: i32): void => {
    const labels = job.structure.entryLabel
    for (let k = piece * ENTRIES, end = min(job.entryCount, k + ENTRIES); k < end; k++) {
      const sign = labels[k] >> 31
      labels[k] = job.label[labels[k] ^ sign] ^ sign
    }
  })
  destroyTree(job.tree)
  structure.order = relabelled(structure.order, job)
  structure.entryEnd = relabelled(structure.entryEnd, job)
  structure.entryBegin = relabelled(structure.entryBegin, job)
  destroy(job.label)
  destroy(job.lastColumn)
  return structure
}

/** Groups the entries by the earlier of their two labels. */
function sortEntries(structure: Structure, start: Ints, index: Ints, general: bool): void {
  const size = structure.size
  const label = span<i32>(size)
  for (let j = 0; j < size; j++) label[structure.order[j]] = j
  const next = zeros<i32>(size + 1)
  for (let i = 0; i < size; i++) countRow(label[i], index, start[i], start[i + 1], label, next)
  accumulate(next, size)
  structure.entryBegin = span<i32>(size)
  structure.entryBegin.copy(next, size)
  structure.entryEnd = next
  structure.entryLabel = span<i32>(start[size])
  structure.destination = index
  for (let i = 0; i < size; i++) placeRow(structure, label[i], start[i], start[i + 1], general)
  destroy(label)
}

function countRow(row: i32, index: Ints, from: i32, to: i32, label: Ints, counts: Ints): void {
  for (let k = from; k < to; k++) {
    const column = label[index[k]]
    index[k] = column
    counts[min(row, column)] += 1
  }
}

function placeRow(structure: Structure, row: i32, from: i32, to: i32, general: bool): void {
  const next = structure.entryEnd
  const index = structure.destination
  for (let k = from; k < to; k++) {
    const column = index[k]
    const earlier = min(row, column)
    const at = next[earlier]
    next[earlier] = at + 1
    structure.entryLabel[at] = max(row, column) ^ -(i32(general) & i32(column > row))
    index[k] = at
  }
}

/** A child joins its parent's front if the zeros that this stores cost less than handing its remainder over. */
function joins(pivots: i32, rows: i32, parentSize: i32): bool {
  return f64(pivots) * f64(parentSize - rows) <= 16 + 0.04 * f64(rows) * f64(rows)
}

/** Merges columns into fronts, and numbers both so that every subtree is a range. */
function formFronts(job: Relabelling): void {
  const structure = job.structure
  const tree = job.tree
  const size = structure.size
  // By column: the pivots of the front that it ends (0 once merged), and the columns and fronts strictly below that front.
  const pivots = span<i32>(size)
  const columnsBelow = span<i32>(size)
  const frontsBelow = span<i32>(size)
  let frontCount = size
  for (let j = 0; j < size; j++) frontCount -= mergeChildren(tree, j, pivots, columnsBelow, frontsBelow)

  structure.frontCount = frontCount
  structure.pivotStart = span<i32>(frontCount + 1)
  structure.rowStart = span<i32>(frontCount + 1)
  structure.parent = span<i32>(frontCount)
  structure.pivotStart[frontCount] = size
  job.lastColumn = span<i32>(frontCount)
  job.label = span<i32>(size)
  // From the top down, each front deals out labels and front numbers backwards. The last element stands for the roots.
  const frontOf = tree.firstChild
  const nextLabel = span<i32>(frontCount + 1)
  const nextFront = span<i32>(frontCount + 1)
  nextLabel[frontCount] = size
  nextFront[frontCount] = frontCount
  for (let j = size - 1; j >= 0; j--) {
    const above = tree.parent[j] < 0 ? frontCount : frontOf[tree.parent[j]]
    let f = above
    if (pivots[j] > 0) {
      f = nextFront[above] - 1
      structure.parent[f] = above < frontCount ? above : -1
      structure.pivotStart[f] = nextLabel[above]
      structure.rowStart[f] = tree.count[j]
      job.lastColumn[f] = j
      nextLabel[f] = nextLabel[above] - pivots[j]
      nextFront[f] = f
      nextLabel[above] -= pivots[j] + columnsBelow[j]
      nextFront[above] -= 1 + frontsBelow[j]
    }
    frontOf[j] = f
    structure.pivotStart[f] -= 1
    job.label[j] = structure.pivotStart[f]
  }
  accumulate(structure.rowStart, frontCount)
  structure.rowCount = structure.rowStart[frontCount]
  destroy(nextFront)
  destroy(nextLabel)
  destroy(frontsBelow)
  destroy(columnsBelow)
  destroy(pivots)
  structure.rows = span<i32>(structure.rowCount)
}

/** Returns how many children joined column j. The one with most rows has the first turn. */
function mergeChildren(tree: EliminationTree, j: i32, pivots: Ints, columnsBelow: Ints, frontsBelow: Ints): i32 {
  let widest = tree.firstChild[j]
  for (let child = widest; child >= 0; child = tree.nextSibling[child])
    if (tree.count[child] > tree.count[widest]) widest = child
  let merged = 0
  pivots[j] = 1
  columnsBelow[j] = 0
  frontsBelow[j] = 0
  for (let child = widest; child >= 0;) {
    columnsBelow[j] += columnsBelow[child]
    frontsBelow[j] += frontsBelow[child]
    if (joins(pivots[child], tree.count[child], pivots[j] + tree.count[j])) {
      pivots[j] += pivots[child]
      pivots[child] = 0
      merged++
    } else {
      columnsBelow[j] += pivots[child]
      frontsBelow[j] += 1
    }
    child = child === widest ? tree.firstChild[j] : tree.nextSibling[child]
    if (child === widest) child = tree.nextSibling[child]
  }
  return merged
}

function listRows(job: Relabelling, f: i32): void {
  const j = job.lastColumn[f]
  const list = job.tree.list[j]
  const rows = job.structure.rows.from(job.structure.rowStart[f])
  let count = 0
  for (let k = 0, end = job.tree.listLength[j]; k < end; k++) if (list[k] > j) rows[count++] = job.label[list[k]]
  // Shell's sort.
  for (let gap = count > 24 ? count >> 2 : 1; gap > 0; gap = gap > 1 ? (gap >> 2) | 1 : 0) {
    for (let k = gap; k < count; k++) {
      const row = rows[k]
      let at = k
      for (; at >= gap && rows[at - gap] > row; at -= gap) rows[at] = rows[at - gap]
      rows[at] = row
    }
  }
}

function relabelled(values: Ints, job: Relabelling): Ints {
  const moved = span<i32>(job.structure.size)
  for (let j = 0; j < job.structure.size; j++) moved[job.label[j]] = values[j]
  destroy(values)
  return moved
}
