import fc from 'fast-check'
import { afterEach, describe, expect, test } from 'vitest'
import { SolveError } from '../../../solver/errors'
import {
  combine,
  diagonalMatrix,
  factorise,
  multiply,
  norm,
  SingularMatrixError,
  symmetricEigen,
  toDense,
  toGeneral,
  TripletBuilder,
} from '../../../solver/linalg'
import type { SparseMatrix } from '../../../solver/linalg'
import { realForm } from '../../../solver/linalg/direct/hermitian'
import { useTeam } from '../../../solver/linalg/wasm/team'
import {
  beam,
  difference,
  lattice,
  randomMatrix,
  randomVector,
  recoveryError,
  referenceSolve,
  rescaled,
  seeded,
} from './matrices'

const forms = [
  ['symmetric', false],
  ['symmetric', true],
  ['hermitian', true],
  ['general', false],
  ['general', true],
] as const

function forAll(check: (size: number, random: () => number) => void, numRuns = 12): void {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 130 }), fc.nat(), (size, seed) => check(size, seeded(seed))),
    { seed: 4, numRuns, endOnFailure: true },
  )
}

function nullVectorOf(A: SparseMatrix, definite = false): Float64Array {
  try {
    factorise(A, { definite })
  } catch (error) {
    if (error instanceof SingularMatrixError) return error.nullVector
    throw error
  }
  throw new Error('The matrix was factorised.')
}

describe.each(forms)('a %s matrix (complex: %s)', (symmetry, complex) => {
  test.each(['definite', 'indefinite', 'saddle', 'hollow'] as const)(
    'that is %s solves as a dense one does',
    (kind) => {
      forAll((size, random) => {
        const A = randomMatrix({ size, symmetry, complex, kind }, random)
        const bs = [false, true, false].map((isComplex) => randomVector(size, random, isComplex))
        const coordinates = random() > 0 ? randomVector(3 * size, random).re : undefined
        const factors = factorise(A, { definite: random() > 0, coordinates })
        expect(difference(factors.solve(bs[0]), referenceSolve(A, bs[0]))).toBeLessThan(1e-9)
        expect(difference(factors.solveMany(bs)[1], referenceSolve(A, bs[1]))).toBeLessThan(1e-9)
        if (symmetry === 'general' || (symmetry === 'symmetric' && complex)) return
        const negative = symmetricEigen(toDense(A.im ? realForm(A) : A)).values.filter((value) => value < 0).length
        expect(factors.negativePivots).toBe(A.im ? negative / 2 : negative)
      })
    },
  )

  test.each(['definite', 'indefinite', 'saddle'] as const)('that is %s solves whatever its units', (kind) => {
    forAll((size, random) => {
      const A = randomMatrix({ size, symmetry, complex, kind }, random)
      const units = (): Float64Array => new Float64Array(size).map(() => 10 ** (12 * random()))
      const rows = units()
      const columns = symmetry === 'general' ? units() : rows
      const b = randomVector(size, random)
      const warn = (message: string): void => expect.fail(message)
      const x = factorise(rescaled(A, rows, columns), { warn }).solve(multiply(diagonalMatrix(rows), b))
      expect(difference(multiply(diagonalMatrix(columns), x), referenceSolve(A, b))).toBeLessThan(1e-8)
    })
  })

  test('that is singular is refused with its null vector', () => {
    forAll((size, random) => {
      // Pᵀ·B·P, where P drops one direction.
      const B = toDense(randomMatrix({ size, symmetry, complex, kind: 'indefinite' }, random))
      const weights = randomVector(size, random).re
      const builder = new TripletBuilder(size + 1, symmetry)
      B.re.forEach((re, k) => {
        const [i, j, im] = [Math.floor(k / size), k % size, B.im?.[k] ?? 0]
        if (re === 0) return
        for (const [row, p] of [
          [i, 1],
          [size, weights[i]],
        ]) {
          for (const [column, q] of [
            [j, 1],
            [size, weights[j]],
          ])
            builder.add(row, column, p * q * re, p * q * im)
        }
      })
      const found = nullVectorOf(builder.toMatrix(), random() > 0)
      const expected = Float64Array.of(...weights, -1).map((value) => -value * found[size])
      expect(difference({ re: found }, { re: expected })).toBeLessThan(1e-8)
    })
  })
})

describe('sound and unsound models', () => {
  test.each([10, 100, 1000])('a cantilever in %i elements solves in metres and in millimetres', (elements) => {
    for (const unit of [1, 1000]) {
      const { K } = beam(elements, 10 * unit, 5000 * unit ** 2, [0, 1])
      const load = new Float64Array(K.rows).fill(10, -2, -1)
      const { re } = factorise(K, { definite: true, warn: (message) => expect.fail(message) }).solve({ re: load })
      expect(re.at(-2)! / unit).toBeCloseTo(2 / 3, elements < 1000 ? 7 : 4)
    }
  })

  test.each([1, 10, 1000])('a pinned-free beam in %i elements turns about its pin', (elements) => {
    const motion = nullVectorOf(beam(elements, 10, 5000, [0]).K, true)
    expect(motion.at(-2)! / motion[0]).toBeCloseTo(10, 2)
  })

  test('lost digits are reported once', () => {
    const warnings: string[] = []
    const { K } = beam(2500, 10, 5000, [0, 1])
    factorise(K, { definite: true, warn: (message) => warnings.push(message) }).solve(randomVector(K.rows, seeded(1)))
    expect(warnings).toEqual([expect.stringContaining('ill-conditioned')])
  })

  test('a floating lattice, an empty row and a zero matrix are singular', () => {
    expect(Math.abs(nullVectorOf(lattice([60, 50], 0).K, true).reduce((a, b) => a + b))).toBeCloseTo(3000, 5)
    expect(Math.abs(nullVectorOf(diagonalMatrix(Float64Array.of(1, 0, 2)))[1])).toBe(1)
    expect(norm(nullVectorOf(new TripletBuilder(4, 'general').toMatrix()))).toBeGreaterThanOrEqual(1)
  })

  test('a diagonal entry that has all but cancelled does not spoil the scaling', () => {
    const { K } = lattice([12, 12], 1)
    const A = combine([
      { matrix: K, re: 1 },
      { matrix: diagonalMatrix(new Float64Array(144).fill(4 - 1e-15, 70, 71)), re: -1 },
    ])
    expect(recoveryError(A, factorise(A, { warn: (message) => expect.fail(message) }).solve)).toBeLessThan(1e-11)
  })

  test('values that are not numbers are refused', () => {
    expect(() => factorise(diagonalMatrix(Float64Array.of(1, NaN)))).toThrow(/not a number/)
    expect(() => factorise(diagonalMatrix(Float64Array.of(1))).solve({ re: Float64Array.of(Infinity) })).toThrow(
      SolveError,
    )
  })

  test('no unknowns give an empty answer', () => {
    expect(factorise(diagonalMatrix(new Float64Array(0))).solve({ re: new Float64Array(0) }).re).toHaveLength(0)
  })
})

describe('ordering and memory', () => {
  afterEach(() => useTeam())

  test('the fill of a square lattice is below that of plain nested dissection, with or without coordinates', () => {
    const { K, coordinates } = lattice([127, 127], 1)
    for (const options of [{ coordinates }, {}, { coordinates: coordinates.map(() => 1) }]) {
      const factors = factorise(K, { definite: true, ...options })
      expect(factors.analysis.fill).toBeLessThan(0.6 * 7.75 * K.rows * Math.log2(127))
      expect(recoveryError(K, factors.solve)).toBeLessThan(1e-11)
    }
  })

  test('an unknown that is coupled to all others, and unknowns coupled to none, cause no fill', () => {
    const builder = new TripletBuilder(5000, 'symmetric')
    for (let i = 0; i < 5000; i++) builder.add(i, i, 2)
    for (let i = 1; i < 4000; i++) builder.addBlock([0, i], [1, -1, -1, 1])
    const A = builder.toMatrix()
    const factors = factorise(A)
    expect(factors.analysis.fill).toBeLessThan(10_000)
    expect(recoveryError(A, factors.solve)).toBeLessThan(1e-10)
  })

  test('an analysis is reused for the same pattern, and only then', () => {
    const { K } = lattice([9, 8], 1)
    const { analysis } = factorise(K)
    const damped = combine([{ matrix: K, re: 1, im: 0.1 }])
    const factors = factorise(damped, { analysis })
    expect(factors.analysis).toBe(analysis)
    expect(recoveryError(damped, factors.solve)).toBeLessThan(1e-12)
    for (const other of [lattice([8, 9], 1).K, toGeneral(K)]) {
      expect(recoveryError(other, factorise(other, { analysis }).solve)).toBeLessThan(1e-12)
    }
  })

  test('many factorisations can be alive at once, and none need be disposed of', () => {
    const matrices = Array.from({ length: 300 }, (_, i) => lattice([5 + (i % 20), 4], 1 + i).K)
    const all = matrices.map((K) => factorise(K, { definite: true }))
    for (const i of [0, 299, 7, 150, 0, 8, 9, 10, 11, 7]) {
      const inPlace = ({ re }: { re: Float64Array }): { re: Float64Array } => (all[i].solveInPlace(re), { re })
      expect(recoveryError(matrices[i], inPlace)).toBeLessThan(1e-12)
    }
    all[7].dispose()
    all[7].dispose()
    expect(() => all[7].solveInPlace(new Float64Array(matrices[7].rows))).toThrow(/disposed/)
  })

  test('a job that will not fit is refused with its size and a remedy', () => {
    const { K, coordinates } = lattice([24, 24, 24], 1)
    useTeam({ threads: () => 1, invite: () => {}, memory: () => 2 ** 23 })
    expect(() => factorise(K, { coordinates })).toThrow(/13,824 unknowns needs about 0\.0\d+ GB.*coarser mesh/)
  })
})
