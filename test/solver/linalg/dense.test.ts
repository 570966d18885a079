import { describe, expect, test } from 'vitest'
import {
  cholesky,
  denseMatrix,
  factoriseDense,
  generalEigen,
  identity,
  inverse,
  multiplyDense,
  product,
  qr,
  SingularMatrixError,
  symmetricEigen,
  transpose,
} from '../../../solver/linalg'
import type { DenseMatrix } from '../../../solver/linalg'
import { difference, randomVector, referenceSolve, seeded } from './matrices'

const random = seeded(11)

function randomDense(rows: number, columns: number, complex: boolean): DenseMatrix {
  return { rows, columns, ...randomVector(rows * columns, random, complex) }
}

function adjoint(A: DenseMatrix): DenseMatrix {
  return transpose({ ...A, im: A.im?.map((value) => -value) })
}

describe.each([false, true])('dense matrices (complex: %s)', (complex) => {
  test.each([1, 2, 5, 49, 131])('of size %i are solved and inverted', (size) => {
    const A = randomDense(size, size, complex)
    const b = randomVector(size, random, true)
    expect(difference(factoriseDense(A).solve(b), referenceSolve(A, b))).toBeLessThan(1e-11)
    expect(difference(product(A, inverse(A)), identity(size))).toBeLessThan(1e-11)
  })

  test('multiply alike in loops and on the kernel', () => {
    const [A, B] = [randomDense(37, 410, complex), randomDense(410, 21, complex)]
    const x = randomVector(21, random)
    expect(difference(multiplyDense(product(A, B), x), multiplyDense(A, multiplyDense(B, x)))).toBeLessThan(1e-13)
  })

  test('have a Cholesky factor only if they are definite', () => {
    const B = randomDense(9, 12, complex)
    const A = product(B, adjoint(B))
    const L = cholesky(A)!
    expect(difference(product(L, adjoint(L)), A)).toBeLessThan(1e-14)
    expect(cholesky({ ...A, re: A.re.map((value) => -value) })).toBeUndefined()
  })

  test('have as many orthonormal columns as their rank', () => {
    const A = product(randomDense(12, 4, complex), randomDense(4, 7, complex))
    const { Q, R } = qr(A)
    expect(Q.columns).toBe(4)
    expect(difference(product(adjoint(Q), Q), identity(4))).toBeLessThan(1e-14)
    expect(difference(product(Q, R), A)).toBeLessThan(1e-13)
  })

  test.each([1, 2, 30])('of size %i have eigenpairs', (size) => {
    const A = randomDense(size, size, complex)
    const { values, vectors } = generalEigen(A)
    vectors.forEach((x, i) => {
      const scaled = product(
        { rows: size, columns: 1, ...x },
        denseMatrix(1, 1, values.re.slice(i), values.im.slice(i)),
      )
      expect(difference(multiplyDense(A, x), scaled)).toBeLessThan(1e-11)
    })
  })
})

test("the condition of Hilbert's matrix is estimated within a small factor, whatever its units", () => {
  // That of size 8 with a unit diagonal has the condition number 5.9e9.
  const units = (k: number): number => 1000 ** (k % 8) * 1000 ** Math.floor(k / 8)
  const hilbert = denseMatrix(
    8,
    8,
    new Float64Array(64).map((_, k) => units(k) / (1 + (k % 8) + Math.floor(k / 8))),
  )
  expect(Math.abs(Math.log10(factoriseDense(hilbert).condition() / 5.9e9))).toBeLessThan(1)
})

test('a vanished pivot gives the null vector', () => {
  try {
    factoriseDense(denseMatrix(2, 2, Float64Array.of(1, 2, 4, 8)))
    expect.unreachable()
  } catch (error) {
    expect(error).toBeInstanceOf(SingularMatrixError)
    const [x, y] = (error as SingularMatrixError).nullVector
    expect(x / y).toBeCloseTo(-2, 12)
  }
})

test('a cyclic shift has the roots of unity', () => {
  const { values } = generalEigen(denseMatrix(3, 3, Float64Array.of(0, 1, 0, 0, 0, 1, 1, 0, 0)))
  expect(difference({ re: values.re.sort() }, { re: Float64Array.of(-0.5, -0.5, 1) })).toBeLessThan(1e-14)
})

test('a string of linear elements has its known eigenvalues', () => {
  const band = (middle: number, beside: number): DenseMatrix =>
    denseMatrix(
      15,
      15,
      new Float64Array(225).map((_, k) => [middle, beside][Math.abs((k % 15) - Math.floor(k / 15))] ?? 0),
    )
  const { values, vectors } = symmetricEigen(band(2, -1), band(4, 1))
  values.forEach((value, i) => {
    const cosine = Math.cos((Math.PI * (i + 1)) / 16)
    expect(value).toBeCloseTo((1 - cosine) / (2 + cosine), 13)
    const inertia = multiplyDense(band(4 * value, value), { re: vectors[i] })
    expect(difference(multiplyDense(band(2, -1), { re: vectors[i] }), inertia)).toBeLessThan(1e-12)
  })
})
