import { SolveError } from '../../errors'
import { axpy, dot, norm } from '../vectors'
import { cholesky } from './cholesky'
import { denseMatrix, identity, transpose, type DenseMatrix } from './matrix'

/** Eigenvalues in ascending order, and the vector of each. */
export interface Eigenpairs {
  readonly values: Float64Array
  readonly vectors: Float64Array[]
}

/** A x = λ B x for real symmetric A and positive definite B (the identity if absent). The vectors are B-orthonormal. */
export function symmetricEigen(A: DenseMatrix, B?: DenseMatrix): Eigenpairs {
  if (A.im || B?.im) throw new TypeError('symmetricEigen takes real matrices.')
  if (!B) return standardEigen(A)
  const L = cholesky(B)
  if (!L)
    throw new SolveError(
      {},
      'The mass of an eigenproblem is not positive definite.',
      'Check the densities and the mesh.',
    )
  const n = A.rows
  const pairs = standardEigen(solveLower(L, transpose(solveLower(L, A))))
  for (const x of pairs.vectors) {
    for (let i = n - 1; i >= 0; i--) {
      x[i] /= L.re[i * n + i]
      axpy(-x[i], L.re.subarray(i * n, i * n + i), x)
    }
  }
  return pairs
}

function rowsOf({ rows, columns, re }: DenseMatrix): Float64Array[] {
  return Array.from({ length: rows }, (_, i) => re.slice(i * columns, (i + 1) * columns))
}

function solveLower(L: DenseMatrix, B: DenseMatrix): DenseMatrix {
  const n = L.rows
  const x = B.re.slice()
  for (let i = 0; i < n; i++) {
    for (let k = 0; k < i; k++) for (let j = 0; j < n; j++) x[i * n + j] -= L.re[i * n + k] * x[k * n + j]
    for (let j = 0; j < n; j++) x[i * n + j] /= L.re[i * n + i]
  }
  return denseMatrix(n, n, x)
}

/** The eigenvalues of A, each with Pᵀx in place of its vector x. For a narrow P this costs a fraction of the whole. */
export function standardEigen(A: DenseMatrix, P: DenseMatrix = identity(A.rows)): Eigenpairs {
  const basis = rowsOf(P)
  const { diagonal, beside } = tridiagonalise(rowsOf(A), basis)
  diagonalise(diagonal, beside, basis)
  const order = basis.map((_, i) => i).sort((a, b) => diagonal[a] - diagonal[b])
  return { values: Float64Array.from(order, (i) => diagonal[i]), vectors: order.map((i) => basis[i]) }
}

/** Householder reflections I − 2vvᵀ, applied to both sides of `a` and to the rows of `basis`. beside[i] couples i and i + 1. */
function tridiagonalise(a: Float64Array[], basis: Float64Array[]): { diagonal: Float64Array; beside: Float64Array } {
  const n = a.length
  const beside = new Float64Array(n)
  for (let k = n - 1; k > 0; k--) {
    const v = a[k].slice(0, k)
    const length = norm(v)
    if (length === 0) continue
    beside[k - 1] = v[k - 1] > 0 ? -length : length
    v[k - 1] -= beside[k - 1]
    const size = norm(v)
    for (let i = 0; i < k; i++) v[i] /= size
    const w = v.map((_, i) => dot(v, a[i]))
    axpy(-dot(v, w), v, w)
    const mixed = new Float64Array(basis[0].length)
    for (let i = 0; i < k; i++) {
      axpy(-2 * v[i], w, a[i])
      axpy(-2 * w[i], v, a[i])
      axpy(v[i], basis[i], mixed)
    }
    for (let i = 0; i < k; i++) axpy(-2 * v[i], mixed, basis[i])
  }
  return { diagonal: beside.map((_, i) => a[i][i]), beside }
}

/** Implicit QR steps with Wilkinson's shift, whose rotations are applied to the rows of `basis`. */
function diagonalise(d: Float64Array, e: Float64Array, basis: Float64Array[]): void {
  const floor = Number.EPSILON ** 2 * (norm(d) + norm(e))
  const negligible = (i: number): boolean =>
    !(Math.abs(e[i]) > Number.EPSILON * (Math.abs(d[i]) + Math.abs(d[i + 1])) + floor)
  for (let last = d.length - 1, steps = 0; last > 0;) {
    if (negligible(last - 1)) {
      last--
      continue
    }
    if (++steps > 60 * d.length)
      throw new SolveError({}, 'An eigenproblem did not converge.', 'Check the model for extreme values.')
    let first = last - 1
    while (first > 0 && !negligible(first - 1)) first--
    const half = (d[last - 1] - d[last]) / 2
    const shift = d[last] - e[last - 1] ** 2 / (half + (half < 0 ? -1 : 1) * Math.hypot(half, e[last - 1]))
    let x = d[first] - shift
    let bulge = e[first]
    for (let k = first; k < last; k++) {
      const r = Math.hypot(x, bulge)
      const c = r ? x / r : 1
      const s = r ? bulge / r : 0
      if (k > first) e[k - 1] = r
      const t = s * (d[k + 1] - d[k]) + 2 * c * e[k]
      d[k] += s * t
      d[k + 1] -= s * t
      x = e[k] = c * t - e[k]
      if (k + 1 < last) {
        bulge = s * e[k + 1]
        e[k + 1] *= c
      }
      rotate(c, s, basis[k], basis[k + 1])
    }
  }
}

function rotate(c: number, s: number, x: Float64Array, y: Float64Array): void {
  for (let i = 0; i < x.length; i++) {
    const old = x[i]
    x[i] = c * old + s * y[i]
    y[i] = c * y[i] - s * old
  }
}
