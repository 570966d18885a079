import { combine } from '../combine'
import type { Analysis } from '../direct/analysis'
import { ILL_CONDITIONED } from '../direct/refine'
import { preciseResidual } from '../direct/residual'
import { lostDigits } from '../direct/soundness'

import { diagonalOf } from '../reshape'
import { SingularMatrixError } from '../singular-matrix-error'
import type { SparseMatrix, Vector } from '../sparse'
import { dot } from '../vectors'
import { arnoldi } from './arnoldi'
import { Krylov } from './krylov'
import { lanczos } from './lanczos'
import { search, type Eigenpair } from './search'
import { Pencil, ShiftInvert } from './shift-invert'

export interface ModeOptions {
  readonly coordinates?: Float64Array
  /** That of an earlier factorisation of K. */
  readonly analysis?: Analysis
  readonly warn?: (message: string) => void
}

/** Eigenvalues in ascending order, and the vector of each. */
export interface Modes {
  readonly values: Float64Array
  readonly vectors: Float64Array[]
  /** Only if an unsymmetric problem has complex eigenvalues among these. */
  readonly imaginary?: { readonly values: Float64Array; readonly vectors: Float64Array[] }
}

/** The shifts that are tried in turn, as shares of a typical Kᵢᵢ/Mᵢᵢ. */
const SHIFTS = [0, -1e-9, -1e-7, -1e-5, -1e-3, -1e-1, -10, -1e3]

/**
 * The lowest λ of K x = λ M x, with xᵀMx = 1; fewer than `count` if there are no more. K and M may each be singular; a
 * motion that has neither stiffness nor mass throws a SingularMatrixError. If either is general, or K has constraint rows,
 * these are the λ nearest to zero.
 */
export function lowestModes(K: SparseMatrix, M: SparseMatrix, count: number, options: ModeOptions = {}): Modes {
  if (K.rows === 0 || count < 1) return modesOf([])
  const pencil = new Pencil(K, M, options.coordinates)
  pencil.analysis = options.analysis
  const operator = belowSpectrum(pencil)
  const pairs = search(pencil, operator, Math.min(count, K.rows), 'vibration')

  return modesOf(sharpened(pairs, pencil, operator.condition, options))
}

/** The lowest positive λ of (K + λ Kg) x = 0, with xᵀKx = 1; fewer than `count` if there are no more. */
export function bucklingModes(K: SparseMatrix, Kg: SparseMatrix, count: number, options: ModeOptions = {}): Modes {
  if (K.rows === 0 || count < 1) return modesOf([])
  const pencil = new Pencil(K, combine([{ matrix: Kg, re: -1 }]), options.coordinates)
  const operator = new ShiftInvert(pencil, 0)
  const pairs = search(pencil, operator, Math.min(count, K.rows), 'buckling')

  return modesOf(sharpened(pairs, pencil, operator.condition, options))
}

/** The largest λ of K x = λ M x, for a regular M. It is raised by its own uncertainty, so that a time step errs on the safe side. */
export function largestEigenvalue(K: SparseMatrix, M: SparseMatrix): number {
  if (K.rows === 0) return 0
  const operator = new ShiftInvert(new Pencil(M, K), 0)
  const tolerance = K.rows > 20_000 ? 2e-3 : 1e-7
  try {
    if (operator.symmetric) {
      const { values, residuals } = lanczos(new Krylov(operator), 1, 8, tolerance)
      return values[0] + residuals[0]
    }
    const [pair] = arnoldi(new Krylov(operator), 1, 8, Math.hypot, tolerance).pairs
    return pair ? Math.hypot(pair.re, pair.im) + pair.residual : 0
  } finally {
    operator.dispose()
  }
}

/** The operator at the first shift that makes K − shift·M definite; or regular, if it cannot become definite. */
function belowSpectrum(pencil: Pencil): ShiftInvert {
  const [stiffness, mass] = [diagonalOf(pencil.K), diagonalOf(pencil.A)]
  let sum = 0
  let mayBeDefinite = pencil.symmetric
  for (let i = 0; i < mass.length; i++) {
    if (stiffness[i] !== 0) sum += Math.abs(mass[i] / stiffness[i])
    mayBeDefinite &&= stiffness[i] > 0 || mass[i] > 0
  }
  const typical = sum > 0 ? mass.length / sum : 1
  let regular: number | undefined
  let singular: unknown
  for (const share of SHIFTS) {
    try {
      const operator = new ShiftInvert(pencil, share * typical)
      if (operator.symmetric || !mayBeDefinite) return operator
      operator.dispose()
      regular ??= operator.shift
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error
      singular = error
    }
  }
  if (regular === undefined) throw singular
  return new ShiftInvert(pencil, regular)
}

/** Where the factors have lost digits, Rayleigh's quotient in twice the precision wins them back. */
function sharpened(
  pairs: Eigenpair[],
  { K, A, symmetric }: Pencil,
  condition: number,
  { warn }: ModeOptions,
): Eigenpair[] {
  const message = lostDigits(condition)
  if (message) warn?.(message)
  if (!symmetric || condition < ILL_CONDITIONED) return pairs
  const zero = { re: new Float64Array(K.rows) }
  const form = (matrix: SparseMatrix, x: Vector): number => dot(x.re, preciseResidual(matrix, x, zero).re)
  const sharpen = (pair: Eigenpair): Eigenpair =>
    pair.im ? pair : { ...pair, re: form(K, pair.vector) / form(A, pair.vector) }
  return pairs.map(sharpen).sort((a, b) => a.re - b.re)
}

function modesOf(pairs: readonly Eigenpair[]): Modes {
  const modes = { values: Float64Array.from(pairs, ({ re }) => re), vectors: pairs.map(({ vector }) => vector.re) }
  if (pairs.every(({ im }) => im === 0)) return modes
  const vectors = pairs.map(({ vector }) => vector.im ?? new Float64Array(vector.re.length))
  return { ...modes, imaginary: { values: Float64Array.from(pairs, ({ im }) => im), vectors } }
}
