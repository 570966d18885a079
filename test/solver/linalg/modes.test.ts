import { describe, expect, test } from 'vitest'
import {
  axpy,
  bucklingModes,
  combine,
  diagonalMatrix,
  dot,
  largestEigenvalue,
  lowestModes,
  multiply,
  norm,
  SingularMatrixError,
  symmetricEigen,
  toDense,
  toGeneral,
  TripletBuilder,
} from '../../../solver/linalg'
import type { Modes, SparseMatrix } from '../../../solver/linalg'
import { beam, lattice, randomMatrix, rescaled, seeded } from './matrices'

const unit = (size: number): SparseMatrix => diagonalMatrix(new Float64Array(size).fill(1))
const times = (factor: number, matrix: SparseMatrix): SparseMatrix => combine([{ matrix, re: factor }])

/** The eigenvalues of a lattice, grounded (1) or floating (0). */
function latticeValues(counts: number[], ground: 0 | 1): number[] {
  const along = (n: number): number[] =>
    Array.from({ length: n }, (_, k) => 2 - 2 * Math.cos((Math.PI * (k + ground)) / (n + ground)))
  return counts
    .map(along)
    .reduce((sums, values) => sums.flatMap((sum) => values.map((value) => sum + value)))
    .sort((a, b) => a - b)
}

function expectValues(actual: ArrayLike<number>, expected: ArrayLike<number>, tolerance = 1e-9): void {
  expect(actual.length).toBe(expected.length)
  const floor = 1e-3 * Math.abs(expected[expected.length - 1])
  for (let i = 0; i < expected.length; i++)
    expect(Math.abs(actual[i] - expected[i]) / (Math.abs(expected[i]) + floor)).toBeLessThan(tolerance)
}

function expectModes(K: SparseMatrix, M: SparseMatrix, { values, vectors }: Modes): void {
  vectors.forEach((x, i) => {
    const [force, inertia] = [multiply(K, x), multiply(M, x)]
    axpy(-values[i], inertia, force)
    expect(norm(force) / (norm(inertia) * values.at(-1)!)).toBeLessThan(1e-5)
    vectors.forEach((y, j) => expect(dot(y, inertia)).toBeCloseTo(Number(i === j), 6))
  })
}

function sideBySide(matrices: readonly SparseMatrix[]): SparseMatrix {
  const builder = new TripletBuilder(
    matrices.reduce((sum, { rows }) => sum + rows, 0),
    'symmetric',
  )
  let offset = 0
  for (const { rows, start, index, re } of matrices) {
    for (let i = 0; i < rows; i++)
      for (let k = start[i]; k < start[i + 1]; k++) builder.add(offset + i, offset + index[k], re[k])
    offset += rows
  }
  return builder.toMatrix()
}

describe('lowest modes', () => {
  test.each([1, 2, 3, 5, 17, 64, 150])('of a random pencil of size %i are those of the dense solver', (size) => {
    const random = seeded(size)
    const [K, M] = [0, 1].map(() =>
      randomMatrix({ size, symmetry: 'symmetric', complex: false, kind: 'definite' }, random),
    )
    const units = new Float64Array(size).map(() => 10 ** (6 * random()))
    const { values } = symmetricEigen(toDense(K), toDense(M))
    for (const count of [1, 7, 70]) {
      expectValues(
        lowestModes(rescaled(K, units, units), rescaled(M, units, units), count).values,
        values.subarray(0, count),
      )
    }
    expectModes(K, M, lowestModes(K, M, 7))
    expect(largestEigenvalue(K, M) / values[size - 1]).toBeCloseTo(1, 6)
  })

  test.each([0, 1] as const)('of a cube come with every repetition (grounded: %i)', (ground) => {
    const { K, coordinates } = lattice([9, 9, 9], ground)
    const modes = lowestModes(K, unit(729), 30, { coordinates })
    expectValues(modes.values, latticeValues([9, 9, 9], ground).slice(0, 30))
    expectModes(K, unit(729), modes)
  })

  test.each([0, 1] as const)('of eleven equal bodies come eleven times (grounded: %i)', (ground) => {
    const K = sideBySide(Array(11).fill(lattice([13, 11], ground).K))
    const modes = lowestModes(K, unit(K.rows), 14)
    expectValues(
      modes.values,
      latticeValues([13, 11], ground)
        .flatMap((value) => Array(11).fill(value))
        .slice(0, 14),
    )
    expectModes(K, unit(K.rows), modes)
  })

  test('of a multiple of the mass are all the same', () => {
    expectValues(lowestModes(times(3, unit(500)), unit(500), 10).values, Array(10).fill(3))
  })

  test.each([20, 1000])('of a free beam in %i elements start with two rigid motions', (elements) => {
    const { K, M } = beam(elements, 1, 1, [])
    expectValues(lowestModes(K, M, 4).values, [0, 0, 4.730040745 ** 4, 7.853204624 ** 4], elements < 1000 ? 1e-4 : 2e-3)
  })

  test('are as many as there are masses', () => {
    const { K } = lattice([299], 1)
    const M = diagonalMatrix(new Float64Array(299).map((_, i) => Number(i % 100 === 99)))
    const modes = lowestModes(K, M, 6)
    expectValues(modes.values, [0.01, 0.03])
    expectModes(K, M, modes)
  })

  test('are found in a tight cluster', () => {
    const K = combine([
      { matrix: lattice([2000], 1).K, re: 1 },
      { matrix: unit(2000), re: 1 },
    ])
    expectValues(
      lowestModes(K, unit(2000), 5).values,
      latticeValues([2000], 1)
        .slice(0, 5)
        .map((value) => value + 1),
      1e-12,
    )
  })

  test('include negative ones', () => {
    const K = combine([
      { matrix: lattice([20, 15], 1).K, re: 1 },
      { matrix: unit(300), re: -0.2 },
    ])
    expectValues(
      lowestModes(K, unit(300), 6).values,
      latticeValues([20, 15], 1)
        .slice(0, 6)
        .map((value) => value - 0.2),
    )
  })

  test('obey a constraint by a multiplier', () => {
    const tie = new TripletBuilder(202, 'symmetric')
    tie.add(201, 100, 1)
    const none = diagonalMatrix(new Float64Array(1))
    const K = combine([
      { matrix: sideBySide([lattice([201], 1).K, none]), re: 1 },
      { matrix: tie.toMatrix(), re: 1 },
    ])
    const M = sideBySide([unit(201), none])
    const modes = lowestModes(K, M, 6)
    expectValues(
      modes.values,
      latticeValues([100], 1)
        .flatMap((value) => [value, value])
        .slice(0, 6),
    )
    expectModes(K, M, modes)
  })

  test('are refused if a motion has neither stiffness nor mass', () => {
    const K = sideBySide([lattice([5], 1).K, lattice([4], 0).K])
    expect(() => lowestModes(K, diagonalMatrix(new Float64Array(9).fill(1, 0, 5)), 2)).toThrow(SingularMatrixError)
  })

  test.each([0, 1] as const)(
    'of an unsymmetric matrix are those of a similar symmetric one (grounded: %i)',
    (ground) => {
      const weights = new Float64Array(400).map((_, i) => 2 + Math.sin(i))
      const K = rescaled(
        toGeneral(lattice([20, 20], ground).K),
        weights,
        weights.map((weight) => 1 / weight),
      )
      const modes = lowestModes(K, unit(400), 12)
      expectValues(modes.values, latticeValues([20, 20], ground).slice(0, 12), 1e-8)
      expect(modes.imaginary).toBeUndefined()
      expect(largestEigenvalue(K, unit(400)) / latticeValues([20, 20], ground)[399]).toBeCloseTo(1, 3)
    },
  )

  test('of an unsymmetric matrix may be complex', () => {
    const builder = new TripletBuilder(200, 'general')
    for (let k = 0; k < 100; k++) builder.addBlock([2 * k, 2 * k + 1], [k + 1, 0.5, -0.5, k + 1])
    const K = builder.toMatrix()
    const { values, vectors, imaginary } = lowestModes(K, unit(200), 4)
    expectValues(values, [1, 1, 2, 2])
    expectValues(imaginary!.values.map(Math.abs), [0.5, 0.5, 0.5, 0.5])
    const shifted = combine([
      { matrix: K, re: 1 },
      { matrix: unit(200), re: -values[2], im: -imaginary!.values[2] },
    ])
    expect(norm(multiply(shifted, { re: vectors[2], im: imaginary!.vectors[2] }))).toBeLessThan(1e-8)
  })
})

describe('buckling modes', () => {
  const { K, Kg } = beam(60, 1, 1, [0, 120])
  const euler = [1, 4, 9].map((square) => square * Math.PI ** 2)

  test.each([Kg, toGeneral(Kg)])("of a column are Euler's ($symmetry)", (geometric) => {
    expectValues(bucklingModes(K, geometric, 3).values, euler, 1e-5)
    expectValues(
      bucklingModes(K, times(1e-12, geometric), 3).values,
      euler.map((value) => 1e12 * value),
      1e-5,
    )
  })

  test.each([Kg, toGeneral(Kg)])('do not exist in tension ($symmetry)', (geometric) => {
    expect(bucklingModes(K, times(-1, geometric), 3).values).toHaveLength(0)
  })

  test('are found beside a far larger tension', () => {
    const { values } = bucklingModes(sideBySide([K, K, K]), sideBySide([times(-1e5, Kg), Kg, times(-3e4, Kg)]), 3)
    expectValues(values, euler, 1e-5)
  })

  test('are as many as the compression allows', () => {
    const springs = diagonalMatrix(new Float64Array(600).map((_, i) => (i === 7 ? -0.5 : 1 / (1 + i) ** 2)))
    expectValues(bucklingModes(unit(600), springs, 4).values, [2])
  })
})
