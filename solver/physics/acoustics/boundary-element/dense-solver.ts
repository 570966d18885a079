/**
 * The LU factors of n panels cost as much as n/12 products with the matrix, and twice its memory. So a large system is
 * first tried by GMRES, preconditioned by the inverses of its diagonal blocks, which hold neighbouring panels.
 */
import {
  axpy,
  denseMatrix,
  dot,
  factoriseDense,
  inverse,
  norm,
  scale,
  type DenseMatrix,
  type Vector,
} from '../../../linalg'
import { add, divide, modulus, multiply, scale as times } from '../../../maths/complex'
import type { Complex } from '../../../model/values'

type ComplexVector = Required<Vector>
type ComplexMatrix = Required<DenseMatrix>

const LARGEST_DIRECT = 800
const BLOCK = 250
const ROWS_PER_ITERATION = 20
const TOLERANCE = 1e-9

export function blankVector(size: number): ComplexVector {
  return { re: new Float64Array(size), im: new Float64Array(size) }
}

export function solveDense(A: ComplexMatrix, b: ComplexVector): Vector {
  const iterated = A.rows > LARGEST_DIRECT ? iterate(A, b) : undefined
  if (iterated) return iterated
  const factors = factoriseDense(A)
  const x = factors.solve(b)
  factors.dispose()
  return x
}

function iterate(A: ComplexMatrix, b: ComplexVector): ComplexVector | undefined {
  const blocks = Array.from({ length: Math.ceil(A.rows / BLOCK) }, (_, i) => {
    const [first, end] = [i * BLOCK, Math.min(A.rows, (i + 1) * BLOCK)]
    const cut = (part: Float64Array): Float64Array => {
      const block = new Float64Array((end - first) ** 2)
      for (let row = first; row < end; row++)
        block.set(part.subarray(row * A.rows + first, row * A.rows + end), (row - first) * (end - first))
      return block
    }
    return {
      first,
      end,
      inverted: inverse(denseMatrix(end - first, end - first, cut(A.re), cut(A.im))) as ComplexMatrix,
    }
  })
  const precondition = (v: ComplexVector): ComplexVector => {
    const x = blankVector(A.rows)
    for (const { first, end, inverted } of blocks) {
      const { re, im } = productWith(inverted, { re: v.re.subarray(first, end), im: v.im.subarray(first, end) })
      x.re.set(re, first)
      x.im.set(im, first)
    }
    return x
  }
  const y = gmres((v) => productWith(A, precondition(v)), b, A.rows / ROWS_PER_ITERATION)
  return y && precondition(y)
}

/** Saad and Schultz's method, without restarts. Undefined if it has not converged after so many steps. */
function gmres(apply: (v: ComplexVector) => ComplexVector, b: ComplexVector, steps: number): ComplexVector | undefined {
  const size = norm(b)
  const x = blankVector(b.re.length)
  if (size === 0) return x
  const basis = [blankVector(b.re.length)]
  addMultiple([1 / size, 0], b, basis[0])
  const triangle: Complex[][] = []
  const rotations: { cosine: Complex; sine: number }[] = []
  const right: Complex[] = [[size, 0]]
  const rotate = (column: Complex[], i: number): void => {
    const { cosine, sine } = rotations[i]
    const [upper, lower = [0, 0]] = column.slice(i, i + 2)
    column[i] = add(multiply([cosine[0], -cosine[1]], upper), times(lower, sine))
    column[i + 1] = add(multiply(cosine, lower), times(upper, -sine))
  }
  for (let j = 0; !(modulus(right[j]) <= TOLERANCE * size); j++) {
    if (j >= steps) return undefined
    const w = apply(basis[j])
    const column = basis.map((v): Complex => {
      const share: Complex = [dot(v.re, w.re) + dot(v.im, w.im), dot(v.re, w.im) - dot(v.im, w.re)]
      addMultiple(times(share, -1), v, w)
      return share
    })
    const rest = norm(w)
    for (const part of [w.re, w.im]) scale(1 / rest, part)
    basis.push(w)
    column.push([rest, 0])
    rotations.forEach((_, i) => rotate(column, i))
    const length = Math.hypot(...column[j], rest)
    rotations.push({ cosine: times(column[j], 1 / length), sine: rest / length })
    rotate(column, j)
    rotate(right, j)
    triangle.push(column)
  }
  for (let j = triangle.length - 1; j >= 0; j--) {
    const share = divide(right[j], triangle[j][j])
    addMultiple(share, basis[j], x)
    for (let i = 0; i < j; i++) right[i] = add(right[i], multiply(times(share, -1), triangle[j][i]))
  }
  return x
}

function addMultiple([re, im]: Complex, x: ComplexVector, y: ComplexVector): void {
  axpy(re, x.re, y.re)
  axpy(-im, x.im, y.re)
  axpy(re, x.im, y.im)
  axpy(im, x.re, y.im)
}

/** In place, where `multiplyDense` would copy the matrix to the kernels. */
function productWith({ rows, re, im }: ComplexMatrix, x: ComplexVector): ComplexVector {
  const y = blankVector(rows)
  const { re: xRe, im: xIm } = x
  for (let i = 0, at = 0; i < rows; i++) {
    let sumRe = 0
    let sumIm = 0
    for (let j = 0; j < rows; j++, at++) {
      sumRe += re[at] * xRe[j] - im[at] * xIm[j]
      sumIm += re[at] * xIm[j] + im[at] * xRe[j]
    }
    y.re[i] = sumRe
    y.im[i] = sumIm
  }
  return y
}
