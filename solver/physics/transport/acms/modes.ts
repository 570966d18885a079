/**
 * The modes of the cells, K_ii z = λ M_ii z, and of sets of skeleton nodes, Sτ = λ M_S τ. There S = HᵀKH and M_S = HᵀMH,
 * where H extends a trace into the cells by −K_ii⁻¹K_ib.
 */
import {
  TripletBuilder,
  denseMatrix,
  lowestModes,
  multiply,
  product,
  symmetricEigen,
  toDense,
  transpose,
  type DenseMatrix,
  type Modes,
  type SparseMatrix,
} from '../../../linalg'
import { Interiors, areAlike, fingerprint, type CellNodes, type CellRows } from './interiors'

/** The fine problem, whole and by cells. The whole matrices hold both triangles. */
export interface FineProblem {
  readonly cells: readonly CellNodes[]
  readonly coordinates: Float64Array
  readonly K: SparseMatrix
  readonly M: SparseMatrix
  readonly stiffness: readonly CellRows[]
  readonly mass: readonly CellRows[]
}

/** The extensions that are held at one time have at most about this many numbers. */
const KEPT_NUMBERS = 1.6e7
/** Up to this size all modes are found at once. */
const DENSE_SIZE = 100

/** For each cell the first one with the same matrices, and the same `extra` text. */
export function firstAlike({ stiffness, mass }: FineProblem, extra: (cell: number) => string = () => ''): number[] {
  const known = new Map<string, number[]>()
  const alike = (rows: readonly CellRows[], a: number, b: number): boolean =>
    areAlike(rows[a].inner, rows[b].inner, rows[a].inner) && areAlike(rows[a].rim, rows[b].rim, rows[a].inner)
  return stiffness.map(({ inner }, cell) => {
    const key = `${fingerprint(inner)} ${extra(cell)}`
    if (!known.has(key)) known.set(key, [])
    const first = known.get(key)!.find((other) => alike(stiffness, other, cell) && alike(mass, other, cell))
    if (first === undefined) known.get(key)!.push(cell)
    return first ?? cell
  })
}

/** Up to `count` for each cell, with zᵀM z = 1. Alike cells share theirs. */
export function modesOfCells(problem: FineProblem, count: number, progress: (fraction: number) => void): Modes[] {
  const modes: Modes[] = []
  firstAlike(problem).forEach((first, cell, { length }) => {
    progress(cell / length)
    modes.push(modes[first] ?? lowest(problem.stiffness[cell].inner, problem.mass[cell].inner, count))
  })
  return modes
}

function lowest(K: SparseMatrix, M: SparseMatrix, count: number): Modes {
  if (K.rows > DENSE_SIZE && 4 * count < K.rows) return lowestModes(K, M, count)
  if (K.rows === 0) return { values: new Float64Array(0), vectors: [] }
  const { values, vectors } = symmetricEigen(toDense(K), toDense(M))
  return { values: values.slice(0, count), vectors: vectors.slice(0, count) }
}

/** The nodes of one set that lie on a cell's rim: their places there, ascending, and in the set. */
interface Share {
  readonly set: number
  readonly onRim: number[]
  readonly inSet: number[]
}

/** What a cell's inside adds to S and M_S on one share. */
type Complement = readonly [stiffness: DenseMatrix, mass: DenseMatrix]

/** Up to `count` for each set of nodes. No node is in two sets. */
export function modesOfSets(
  problem: FineProblem,
  sets: readonly (readonly number[])[],
  count: number,
  progress: (fraction: number) => void,
): Modes[] {
  const [setOf, placeInSet] = [0, 1].map(() => new Int32Array(problem.K.rows).fill(-1))
  sets.forEach((nodes, set) => nodes.forEach((node, i) => ([setOf[node], placeInSet[node]] = [set, i])))
  const shares = problem.cells.map(({ rim }) => {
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
  const firsts = firstAlike(problem, (cell) => shares[cell].map(({ onRim }) => onRim).join(' '))
  const complements = new Map<number, Complement[]>()
  const distinct = [...new Set(firsts)]
  for (const batch of batches(distinct, (cell) => problem.cells[cell].inner.length * widest(shares[cell]))) {
    const found = complementsOf(problem, batch, shares, (done) =>
      progress((complements.size + done * batch.length) / distinct.length),
    )
    batch.forEach((cell, i) => complements.set(cell, found[i]))
  }
  const parts = sets.map((): { inSet: number[]; complement: Complement }[] => [])
  shares.forEach((own, cell) =>
    own.forEach(({ set, inSet }, i) => parts[set].push({ inSet, complement: complements.get(firsts[cell])![i] })),
  )
  return sets.map((nodes, set) => {
    const [S, M] = [problem.K, problem.M].map(({ start, index, re }, which) => {
      const builder = new TripletBuilder(nodes.length, 'symmetric')
      nodes.forEach((node, i) => {
        for (let k = start[node]; k < start[node + 1]; k++)
          if (setOf[index[k]] === set) builder.add(i, placeInSet[index[k]], re[k])
      })
      for (const { inSet, complement } of parts[set]) builder.addBlock(inSet, complement[which].re)
      return builder.toMatrix()
    })
    return lowest(S, M, count)
  })
}

function widest(shares: readonly Share[]): number {
  return Math.max(0, ...shares.map(({ onRim }) => onRim.length))
}

function batches(cells: readonly number[], weight: (cell: number) => number): number[][] {
  const found: number[][] = []
  let room = 0
  for (const cell of cells) {
    if (found.length === 0 || weight(cell) > room) {
      found.push([])
      room = KEPT_NUMBERS
    }
    found.at(-1)!.push(cell)
    room -= weight(cell)
  }
  return found
}

/** Extends a unit value at each node of each share, the first shares of all the cells together, then the second. */
function complementsOf(
  { cells, coordinates, stiffness, mass }: FineProblem,
  batch: readonly number[],
  shares: readonly Share[][],
  progress: (fraction: number) => void,
): Complement[][] {
  const interiors = new Interiors(
    batch.map((cell) => stiffness[cell].inner),
    batch.map((cell) => cells[cell]),
    coordinates,
  )
  const couplings = batch.map((cell) => [stiffness[cell].rim, mass[cell].rim].map(columnsOf))
  const found = batch.map((): Complement[] => [])
  const rounds = batch.reduce((most, cell) => Math.max(most, shares[cell].length), 0)
  for (let round = 0; round < rounds; round++) {
    progress(round / rounds)
    const places = batch.map((cell) => shares[cell][round]?.onRim ?? [])
    const extensions = batch.map((cell, i) => denseMatrix(places[i].length, cells[cell].inner.length))
    interiors.solveEach(
      places.map(({ length }) => length),
      (i, j, load) => couplings[i][0][places[i][j]].forEach(([row, value]) => (load[row] = -value)),
      (i, j, solution) => extensions[i].re.set(solution, j * solution.length),
    )
    extensions.forEach((X, i) => {
      const [K, M] = couplings[i].map((columns) => places[i].map((place) => columns[place]))
      if (X.rows > 0) found[i].push(complementOf(X, K, M, mass[batch[i]].inner))
    })
  }
  interiors.dispose()
  return found
}

type Column = [row: number, value: number][]

function columnsOf({ rows, columns, start, index, re }: SparseMatrix): Column[] {
  const found = Array.from({ length: columns }, (): Column => [])
  for (let i = 0; i < rows; i++) for (let k = start[i]; k < start[i + 1]; k++) found[index[k]].push([i, re[k]])
  return found
}

/** With the extensions as the rows of X: K_bi Xᵀ, and X M_ii Xᵀ + M_bi Xᵀ + X M_ib. */
function complementOf(X: DenseMatrix, K: readonly Column[], M: readonly Column[], innerMass: SparseMatrix): Complement {
  const { rows: count, columns: size } = X
  const row = (A: DenseMatrix, j: number): Float64Array => A.re.subarray(j * size, (j + 1) * size)
  const weighted = denseMatrix(count, size)
  for (let j = 0; j < count; j++) row(weighted, j).set(multiply(innerMass, row(X, j)))
  const [S, mass] = [denseMatrix(count, count), product(X, transpose(weighted))]
  for (let a = 0; a < count; a++) {
    for (const [i, value] of K[a]) for (let b = 0; b < count; b++) S.re[a * count + b] += value * X.re[b * size + i]
    for (const [i, value] of M[a]) {
      for (let b = 0; b < count; b++) {
        mass.re[a * count + b] += value * X.re[b * size + i]
        mass.re[b * count + a] += value * X.re[b * size + i]
      }
    }
  }
  return [S, mass]
}
