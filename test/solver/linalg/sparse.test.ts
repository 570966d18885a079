import { describe, expect, test } from 'vitest'
import {
  Assembler,
  combine,
  diagonalMatrix,
  diagonalOf,
  multiply,
  multiplyDense,
  multiplyTransposed,
  patternOf,
  restrict,
  toDense,
  transpose,
  TripletBuilder,
} from '../../../solver/linalg'
import { difference, randomMatrix, randomVector, seeded } from './matrices'

describe('building', () => {
  test('triplets in one place are summed, and negative indices skipped', () => {
    const builder = new TripletBuilder(2, 'general', 3)
    for (let i = 0; i < 100; i++) builder.add(1, 2, 1, i === 99 ? 5 : 0)
    builder.addBlock([1, -1, 0], [1, 9, 2, 9, 9, 9, 3, 9, 4])
    const { re, im } = toDense(builder.toMatrix())
    expect([...re]).toEqual([4, 3, 0, 2, 1, 100])
    expect([...im!]).toEqual([0, 0, 0, 0, 0, 5])
    expect(() => builder.add(2, 0, 1)).toThrow(RangeError)
  })

  test.each(['symmetric', 'general'] as const)('an assembler gives what triplets give (%s)', (symmetry) => {
    const random = seeded(3)
    const pick = (count: number): Int32Array => new Int32Array(count).map(() => Math.floor(46 * (random() + 1)) - 2)
    const [triangles, mixed] = [pick(90), pick(152)]
    const start = Int32Array.of(0, 2, 2, 152)
    const assembler = new Assembler(
      patternOf(91, symmetry, [
        { indices: triangles, width: 3 },
        { indices: mixed, start },
      ]),
    )
    const builder = new TripletBuilder(91, symmetry)
    const elements = [
      mixed.subarray(0, 2),
      mixed.subarray(2),
      ...Array.from({ length: 30 }, (_, e) => triangles.subarray(3 * e, 3 * e + 3)),
    ]
    for (const indices of elements) {
      const { re, im } = randomVector(indices.length ** 2, random, true)
      for (const target of [assembler, builder]) target.addBlock(indices, re, im)
    }
    const first = assembler.toMatrix()
    assembler.reset()
    expect(toDense(first)).toEqual(toDense(builder.toMatrix()))
    expect(assembler.toMatrix().index).toBe(first.index)
    expect(() => assembler.add(90, 0, 1)).toThrow(/not in the pattern/)
  })
})

describe.each(['symmetric', 'hermitian', 'general'] as const)('a %s matrix', (symmetry) => {
  const random = seeded(5)
  const A = randomMatrix({ size: 20, symmetry, complex: true, kind: 'saddle' }, random)
  const x = randomVector(20, random, true)

  test('multiplies as its dense form does', () => {
    expect(difference(multiply(A, x), multiplyDense(toDense(A), x))).toBeLessThan(1e-14)
    expect(difference(multiplyTransposed(A, x), multiplyDense(transpose(toDense(A)), x))).toBeLessThan(1e-14)
  })

  test.each(['symmetric', 'hermitian', 'general'] as const)('adds to a %s one', (other) => {
    const B = randomMatrix({ size: 20, symmetry: other, complex: other !== 'symmetric', kind: 'definite' }, random)
    for (const im of [0, 3]) {
      const [a, b] = [toDense(A), toDense(B)]
      const expected = {
        re: a.re.map((value, k) => 2 * value - b.re[k] - im * (b.im?.[k] ?? 0)),
        im: a.im!.map((value, k) => 2 * value - (b.im?.[k] ?? 0) + im * b.re[k]),
      }
      expect(
        difference(
          toDense(
            combine([
              { matrix: A, re: 2 },
              { matrix: B, re: -1, im },
            ]),
          ),
          expected,
        ),
      ).toBeLessThan(1e-14)
    }
  })

  test('restricts to some unknowns', () => {
    const kept = [1, 2, 7, 19]
    const { re } = toDense(A)
    expect([...toDense(restrict(A, kept)).re]).toEqual(kept.flatMap((i) => kept.map((j) => re[20 * i + j])))
    expect([...diagonalOf(restrict(A, kept))]).toEqual(kept.map((i) => re[21 * i]))
  })
})

test('a sum keeps the pattern that holds the others', () => {
  const K = randomMatrix({ size: 9, symmetry: 'symmetric', complex: false, kind: 'definite' }, seeded(1))
  const sum = combine([
    { matrix: diagonalMatrix(new Float64Array(9).fill(1)), re: 0, im: 2 },
    { matrix: K, re: 1 },
  ])
  expect(sum.index).toBe(K.index)
  expect(sum.symmetry).toBe('symmetric')
})
