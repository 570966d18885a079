import { samePattern, type Pattern } from './pattern'
import { toGeneral } from './reshape'
import type { SparseMatrix, Symmetry } from './sparse'
import { axpy } from './vectors'

/** A matrix and its factor, re + i·im. */
export interface Term {
  readonly matrix: SparseMatrix
  readonly re: number
  readonly im?: number
}

/** Σ factor·matrix. If one term's pattern holds all the others, the sum shares its arrays. Mixed symmetries give a general matrix. */
export function combine(terms: readonly Term[]): SparseMatrix {
  const symmetry = symmetryOfSum(terms)
  const matrices = terms.map(({ matrix }) => (symmetry === 'general' ? toGeneral(matrix) : matrix))
  const pattern = matrices.reduce<Pattern>(union, matrices[0])
  const { rows, columns, start, index } = pattern
  const re = new Float64Array(index.length)
  const im = terms.some((term) => term.im || term.matrix.im) ? new Float64Array(index.length) : undefined
  matrices.forEach((matrix, t) => {
    const add = (factor: number | undefined, values?: Float64Array, sum?: Float64Array): void => {
      if (!factor || !values || !sum) return
      if (matrix.index.length === index.length) axpy(factor, values, sum)
      else addWithin(pattern, matrix, factor, values, sum)
    }
    if (Number.isNaN(terms[t].re + (terms[t].im ?? 0))) re.fill(NaN)
    add(terms[t].re, matrix.re, re)
    add(terms[t].re, matrix.im, im)
    add(terms[t].im, matrix.re, im)
    add(-(terms[t].im ?? 0), matrix.im, re)
  })
  return { rows, columns, symmetry, start, index, re, ...(im && { im }) }
}

function symmetryOfSum(terms: readonly Term[]): Symmetry {
  const is = (symmetry: Symmetry, { matrix }: Term): boolean =>
    matrix.symmetry === symmetry || (matrix.symmetry !== 'general' && !matrix.im)
  if (terms.every((term) => is('symmetric', term))) return 'symmetric'
  return terms.every((term) => is('hermitian', term) && !term.im) ? 'hermitian' : 'general'
}

function union(a: Pattern, b: Pattern): Pattern {
  if (a.rows !== b.rows || a.columns !== b.columns) throw new RangeError('Matrices of different sizes cannot be added.')
  if (samePattern(a, b)) return a
  const start = new Int32Array(a.rows + 1)
  const index = new Int32Array(a.index.length + b.index.length)
  let count = 0
  for (let i = 0; i < a.rows; i++) {
    let p = a.start[i]
    let q = b.start[i]
    while (p < a.start[i + 1] || q < b.start[i + 1]) {
      const inA = p < a.start[i + 1] ? a.index[p] : a.columns
      const inB = q < b.start[i + 1] ? b.index[q] : a.columns
      if (inA <= inB) p++
      if (inB <= inA) q++
      index[count++] = Math.min(inA, inB)
    }
    start[i + 1] = count
  }
  if (count === a.index.length) return a
  if (count === b.index.length) return b
  return { rows: a.rows, columns: a.columns, symmetry: a.symmetry, start, index: index.slice(0, count) }
}

function addWithin(whole: Pattern, part: Pattern, factor: number, values: Float64Array, sum: Float64Array): void {
  for (let i = 0; i < part.rows; i++) {
    for (let k = part.start[i], at = whole.start[i]; k < part.start[i + 1]; k++) {
      while (whole.index[at] !== part.index[k]) at++
      sum[at] += factor * values[k]
    }
  }
}
