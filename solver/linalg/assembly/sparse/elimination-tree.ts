// The pattern of L, column by column: that of the matrix joined with those of the column's children. A column that follows
// its child goes on with the child's list, so the work is near the size of the matrix and not that of L.
import { create, destroy } from '../runtime/heap'
import { Ints, Span, span, unset } from '../runtime/span'
import { Structure } from './structure'

@unmanaged
export class EliminationTree {
  parent: Ints
  /** The entries below the diagonal in each column. */
  count: Ints
  firstChild: Ints
  nextSibling: Ints
  /** The rows of column j are the labels above j among the first listLength[j] of list[j]. */
  list: Span<Ints>
  listLength: Ints
  /** The list that holds each label, named by the column that began it. */
  holder: Ints
  current: i32
  /** Lists are cut from chunks, each of which starts with the address of the one before. */
  chunk: Ints
  chunkEnd: usize
}

export function eliminationTree(structure: Structure): EliminationTree {
  const size = structure.size
  const tree = create<EliminationTree>()
  tree.parent = span<i32>(size)
  tree.count = span<i32>(size)
  tree.firstChild = unset(size)
  tree.nextSibling = span<i32>(size)
  tree.list = span<Ints>(size)
  tree.listLength = span<i32>(size)
  tree.holder = unset(size)
  for (let j = 0; j < size; j++) addColumn(tree, structure, j)
  destroy(tree.holder)
  return tree
}

export function destroyTree(tree: EliminationTree): void {
  for (let chunk = tree.chunk; chunk.address;) {
    const earlier = changetype<Ints>(chunk[0])
    destroy(chunk)
    chunk = earlier
  }
  destroy(tree.listLength)
  destroy(tree.list)
  destroy(tree.nextSibling)
  destroy(tree.firstChild)
  destroy(tree.count)
  destroy(tree.parent)
  destroy(tree)
}

/** Starts a list with room for every later label. */
function beginList(tree: EliminationTree, j: i32, size: i32): Ints {
  tree.current = j
  if (j > 0) {
    const next = tree.list[j - 1].from(tree.listLength[j - 1])
    if (next.from(size - j).address <= tree.chunkEnd) return next
  }
  const chunk = span<i32>(4 * i64(size) + 1)
  chunk[0] = i32(tree.chunk.address)
  tree.chunk = chunk
  tree.chunkEnd = chunk.from(4 * size + 1).address
  return chunk.from(1)
}

function addColumn(tree: EliminationTree, structure: Structure, j: i32): void {
  const goesOn = j > 0 && tree.parent[j - 1] === j && tree.listLength[j - 1] < 2 * tree.count[j - 1] + 16
  const list = goesOn ? tree.list[j - 1] : beginList(tree, j, structure.size)
  const inherited = goesOn ? tree.listLength[j - 1] : 0
  let length = append(
    tree,
    j,
    list,
    inherited,
    structure.entryLabel.from(structure.entryBegin[j]),
    structure.entryEnd[j] - structure.entryBegin[j],
  )
  for (let child = tree.firstChild[j]; child >= 0; child = tree.nextSibling[child]) {
    if (!goesOn || child !== j - 1) length = append(tree, j, list, length, tree.list[child], tree.listLength[child])
  }
  tree.list[j] = list
  tree.listLength[j] = length
  tree.count[j] = length - inherited + (goesOn ? tree.count[j - 1] - 1 : 0)

  let parent = -1
  if (j + 1 < structure.size && tree.holder[j + 1] === tree.current) parent = j + 1
  else if (tree.count[j] > 0) {
    // Labels up to j wrap round to the largest unsigned numbers.
    let nearest = u32.MAX_VALUE
    for (let k = 0; k < length; k++) nearest = min<u32>(nearest, list[k] - j - 1)
    parent = j + 1 + nearest
  }
  tree.parent[j] = parent
  if (parent < 0) return
  tree.nextSibling[j] = tree.firstChild[parent]
  tree.firstChild[parent] = j
}

/** Adds the labels above j that the list lacks, and returns its new length. */
function append(tree: EliminationTree, j: i32, list: Ints, length: i32, labels: Ints, count: i32): i32 {
  const holder = tree.holder
  const current = tree.current
  for (let k = 0; k < count; k++) {
    const label = labels[k] ^ (labels[k] >> 31)
    list[length] = label
    length += i32(label > j) & i32(holder[label] !== current)
    holder[label] = current
  }
  return length
}
