import { weakestDirection } from '../direct/condition'
import { Factors } from '../direct/factors'
import { notFinite, powerOfTwo, type Scaling } from '../direct/scaling'
import { SingularMatrixError } from '../singular-matrix-error'
import type { Vector } from '../sparse'
import { Sweep, type Address } from '../wasm/kernels'
import { memoryLimit, tooLarge } from '../wasm/machine'
import { team } from '../wasm/team'
import { Workspace } from '../wasm/workspace'
import { denseMatrix, identity, rowOf, transpose, type DenseMatrix } from './matrix'

/** A scaled pivot this small stands for one that vanished. */
const VANISHED = 1e-29
/** From this size the work is shared among threads. */
const SHARED_SIZE = 500

export interface DenseFactors {
  solve(b: Vector): Vector
  /** A⁻¹·B */
  solveMatrix(B: DenseMatrix): DenseMatrix
  /** An estimate of the condition number, after rows and columns have been scaled. */
  condition(): number
  dispose(): void
}

/**
 * LU with partial pivoting, after scaling. Throws a SingularMatrixError only if a pivot vanishes outright, since some
 * methods live with huge condition numbers: ask for `condition` if that matters.
 */
export function factoriseDense(A: DenseMatrix): DenseFactors {
  if (A.rows !== A.columns) throw new RangeError(`A ${A.rows} × ${A.columns} matrix is not square.`)
  const size = A.rows
  const complex = !!A.im
  const bytes = (complex ? 16 : 8) * (2 * (size + 8) ** 2 + 800 * size)
  if (bytes > memoryLimit()) throw tooLarge(size, bytes)
  const { rows, columns } = equilibrate(A)
  const space = new Workspace(size, bytes)
  const order = space.put(new Int32Array(size).map((_, i) => i))
  space.reserve(2 * bytes)
  const front = space.run(1, (kernels) => kernels.beginDense(size, complex))
  const norm = putRows(space, front, A, { rows, columns })
  const address = space.run(size > SHARED_SIZE ? team().threads() : 1, (kernels) =>
    kernels.factoriseDense(front, complex),
  )
  // The kernels read the rows as columns, so these are the factors of Aᵀ.
  const scaling = { rows: columns, columns: rows }
  const factors = new Factors({ space, address, order, scaling, complex, fill: size ** 2, shared: false })
  if (factors.smallestPivot < VANISHED) {
    const { vector } = weakestDirection(factors, { transposed: true })
    space.dispose()
    throw new SingularMatrixError(vector())
  }
  return {
    solve: (b) => factors.solveMany([b], Sweep.transposed)[0],
    solveMatrix: (B) => solveMatrix(factors, B),
    condition: () => norm * weakestDirection(factors, { transposed: true }).inverseNorm,
    dispose: () => space.dispose(),
  }
}

export function inverse(A: DenseMatrix): DenseMatrix {
  const factors = factoriseDense(A)
  const inverted = factors.solveMatrix(identity(A.rows))
  factors.dispose()
  return inverted
}

function solveMatrix(factors: Factors, B: DenseMatrix): DenseMatrix {
  const turned = transpose(B)
  const X = denseMatrix(
    B.columns,
    B.rows,
    undefined,
    factors.complex || B.im ? new Float64Array(B.re.length) : undefined,
  )
  const columns = Array.from({ length: B.columns }, (_, j) => rowOf(turned, j))
  factors.solveMany(columns, Sweep.transposed).forEach((x, j) => {
    X.re.set(x.re, j * B.rows)
    X.im?.set(x.im!, j * B.rows)
  })
  return transpose(X)
}

/** Ruiz's iteration: rows and columns are divided by the roots of their largest entries until those are near 1. */
function equilibrate({ rows: size, re, im }: DenseMatrix): Scaling {
  const rows = new Float64Array(size).fill(1)
  const columns = rows.slice()
  const rescale = (scales: Float64Array, i: number, largest: number): boolean => {
    if (!(largest < Infinity)) throw notFinite()
    if (largest > 0) scales[i] *= powerOfTwo(1 / Math.sqrt(largest))
    return largest > 16 || (largest > 0 && largest < 1 / 16)
  }
  for (let sweep = 0, uneven = true; uneven && sweep < 12; sweep++) {
    const inColumn = new Float64Array(size)
    uneven = false
    for (let i = 0; i < size; i++) {
      let inRow = 0
      for (let j = 0, k = i * size; j < size; j++, k++) {
        const entry = (Math.abs(re[k]) + (im ? Math.abs(im[k]) : 0)) * rows[i] * columns[j]
        if (!(entry <= inRow) && inRow < Infinity) inRow = entry
        if (entry > inColumn[j]) inColumn[j] = entry
      }
      uneven = rescale(rows, i, inRow) || uneven
    }
    for (let j = 0; j < size; j++) uneven = rescale(columns, j, inColumn[j]) || uneven
  }
  return { rows, columns }
}

/** Returns the ∞-norm of the scaled matrix. */
function putRows(
  space: Workspace,
  front: Address,
  { rows: size, re, im }: DenseMatrix,
  { rows, columns }: Scaling,
): number {
  const width = im ? 2 : 1
  let norm = 0
  for (let i = 0; i < size; i++) {
    const target = space.doubles(space.kernels.frontColumn(front, !!im, i), width * size)
    let sum = 0
    for (let j = 0, k = i * size; j < size; j++, k++) {
      const scale = rows[i] * columns[j]
      target[width * j] = scale * re[k]
      if (im) target[2 * j + 1] = scale * im[k]
      sum += scale * Math.sqrt(re[k] ** 2 + (im ? im[k] ** 2 : 0))
    }
    norm = Math.max(norm, sum)
  }
  return norm
}
