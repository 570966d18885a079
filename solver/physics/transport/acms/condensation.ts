/** The fine problem by cells, and its condensation on sets of nodes of the skeleton. */
import { dot, type Modes, type SparseMatrix } from '../../../linalg'
import { samePattern } from '../../../linalg/pattern'
import { shareOut } from '../../../linalg/wasm/share-out'
import type { Transport } from '../resolve'
import type { TransportProblem } from '../schema'
import { CellMeshes } from './cell-meshes'
import { assembleCell, type CellMatrices } from './cell/assemble'
import { condenseCell } from './cell/condense'
import { findSetModes, type SetPart } from './cell/modes'
import type { CellNodes, Partition } from './partition'

type Progress = TransportProblem['progress']

export interface FineProblem {
  /** The nodes of the whole mesh. */
  readonly size: number
  readonly cells: readonly CellNodes[]
  readonly matrices: readonly CellMatrices[]
  /** For each cell the first one with the same matrices. */
  readonly firstAlike: readonly number[]
  readonly film: CellMeshes['film']
}

/** A full matrix on some nodes, by rows. */
export interface Block {
  readonly nodes: readonly number[]
  readonly values: Float64Array
}

export interface Condensation {
  readonly cellModes: readonly Modes[]
  readonly setModes: readonly Modes[]
  /** They add up to S within each set, and also between the sets if `coupled` was asked for. */
  readonly blocks: readonly Block[]
}

export interface CondensationRequest {
  /** No node is in two. Only the first `withModes` get modes. */
  readonly sets: readonly (readonly number[])[]
  readonly withModes: number
  readonly setModes: number
  readonly cellModes: number
  readonly coupled: boolean
}

export function assembleCells(
  transport: Transport,
  partition: Partition,
  cells: readonly CellNodes[],
  progress: Progress,
): FineProblem {
  const { size } = partition.fine.space
  const meshes = new CellMeshes(transport, partition, cells)
  const matrices = shareOut(assembleCell, {
    count: cells.length,
    size,
    inputOf: (cell) => meshes.of(cell),
    progress: (fraction) => progress('Assembling the cells', fraction),
  })
  const firstAlike = firstOfEachKind(
    matrices.map(({ inner, K }) => `${inner} ${dot(K.re, K.re).toPrecision(7)}`),
    (a, b) => areAlike(matrices[a].K, matrices[b].K) && areAlike(matrices[a].M, matrices[b].M),
  )
  return { size, cells, matrices, firstAlike, film: meshes.film }
}

/** Alike cells share their work. */
export function condense(fine: FineProblem, request: CondensationRequest, progress: Progress): Condensation {
  const { sets, withModes, setModes, cellModes, coupled } = request
  const shares = sharesOf(fine, sets)
  const places = shares.map((own) => own.map(({ onRim }) => onRim))
  const firsts = firstOfEachKind(places.map((own, cell) => `${fine.firstAlike[cell]} ${own.join(' ')}`))
  const distinct = [...new Set(firsts)]
  const found = shareOut(condenseCell, {
    count: distinct.length,
    size: distinct.reduce((sum, cell) => sum + fine.matrices[cell].K.rows, 0),
    inputOf(piece) {
      const own = places[distinct[piece]]
      const across = coupled ? own.flat() : []
      return { ...fine.matrices[distinct[piece]], shares: own, weighed: setModes > 0, across, cellModes }
    },
    progress: (fraction) => progress('Condensing the cells', fraction),
  })
  const ofFirst = new Map(distinct.map((cell, piece) => [cell, found[piece]]))
  const condensed = firsts.map((first) => ofFirst.get(first)!)

  const parts = sets.map((): SetPart[] => [])
  shares.forEach((own, cell) =>
    own.forEach(({ set, inSet }, i) => parts[set].push({ inSet, ...condensed[cell].shares[i] })),
  )
  const blocks = fine.cells.flatMap(({ rim }, cell): Block[] => {
    const nodes = places[cell].map((own) => own.map((place) => rim[place]))
    if (coupled) return [{ nodes: nodes.flat(), values: condensed[cell].across }]
    return condensed[cell].shares.map(({ stiffness }, i) => ({ nodes: nodes[i], values: stiffness }))
  })
  return {
    cellModes: condensed.map(({ modes }) => modes),
    setModes: setModes > 0 ? modesOfSets(sets.slice(0, withModes), parts, setModes, progress) : [],
    blocks,
  }
}

function modesOfSets(
  sets: CondensationRequest['sets'],
  parts: SetPart[][],
  count: number,
  progress: Progress,
): Modes[] {
  // A single set keeps the threads for its own factorisation.
  if (sets.length === 1) return [findSetModes.run({ size: sets[0].length, parts: parts[0], count })]
  return shareOut(findSetModes, {
    count: sets.length,
    size: sets.reduce((sum, { length }) => sum + length ** 2, 0),
    inputOf: (set) => ({ size: sets[set].length, parts: parts[set], count }),
    progress: (fraction) => progress('Finding the modes of the edges', fraction),
  })
}

/** The nodes of one set that lie on a cell's rim: their places there, ascending, and in the set. */
interface Share {
  readonly set: number
  readonly onRim: number[]
  readonly inSet: number[]
}

function sharesOf({ size, cells }: FineProblem, sets: CondensationRequest['sets']): Share[][] {
  const [setOf, placeInSet] = [0, 1].map(() => new Int32Array(size).fill(-1))
  sets.forEach((nodes, set) => nodes.forEach((node, i) => ([setOf[node], placeInSet[node]] = [set, i])))
  return cells.map(({ rim }) => {
    const bySet = new Map<number, Share>()
    rim.forEach((node, i) => {
      const set = setOf[node]
      if (set < 0) return
      if (!bySet.has(set)) bySet.set(set, { set, onRim: [], inSet: [] })
      bySet.get(set)!.onRim.push(i)
      bySet.get(set)!.inSet.push(placeInSet[node])
    })
    return [...bySet.values()]
  })
}

/** For each item the first one that has its key and is alike. */
function firstOfEachKind(
  keys: readonly (string | number)[],
  alike: (a: number, b: number) => boolean = () => true,
): number[] {
  const known = new Map<string | number, number[]>()
  return keys.map((key, item) => {
    if (!known.has(key)) known.set(key, [])
    const first = known.get(key)!.find((other) => alike(other, item))
    if (first === undefined) known.get(key)!.push(item)
    return first ?? item
  })
}

/** Whether two symmetric matrices are the same but for round-off. */
function areAlike(A: SparseMatrix, B: SparseMatrix): boolean {
  if (!samePattern(A, B)) return false
  for (let i = 0; i < A.rows; i++) {
    const tolerance = 1e-11 * A.re[A.start[i + 1] - 1]
    for (let k = A.start[i]; k < A.start[i + 1]; k++) if (!(Math.abs(A.re[k] - B.re[k]) <= tolerance)) return false
  }
  return true
}
