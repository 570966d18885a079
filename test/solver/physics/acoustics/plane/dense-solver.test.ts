import { expect, test } from 'vitest'
import { blankVector, solveDense } from '../../../../../solver/physics/acoustics/boundary-element/dense-solver'

// I + i·c·(a cyclic shift) has its eigenvalues on a circle about 1. GMRES stalls once that encloses the origin.
test.each([
  ['by GMRES', 0.3],
  ['by LU factors when GMRES stalls', 2],
])('solves a large system %s', (_, c) => {
  const [size, shift] = [809, 300]
  const [A, b] = [{ rows: size, columns: size, ...blankVector(size * size) }, blankVector(size)]
  const exact = (i) => Math.sin(i * i)
  for (let i = 0; i < size; i++) {
    const j = (i + shift) % size
    ;[A.re[i * size + i], A.im[i * size + j]] = [1, c]
    ;[b.re[i], b.im[i]] = [exact(i), c * exact(j)]
  }
  const { re, im } = solveDense(A, b)
  expect(Math.max(...re.map((value, i) => Math.hypot(value - exact(i), im![i])))).toBeLessThan(1e-7)
})
