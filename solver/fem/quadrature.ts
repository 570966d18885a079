import { gaussLegendre, gaussLobatto, type LineRule } from '../maths/gauss'
import type { CellShape } from '../mesh/mesh'
import { CELLS } from '../mesh/topology'

/** Points of a reference cell. Tables of basis functions are kept for each rule object, so share it and never write to it. */
export interface Rule {
  /** ξ, η, ζ of each point. */
  readonly points: Float64Array
  /** They add up to the measure of the reference cell. */
  readonly weights: Float64Array
}

export function isTensorCell(shape: CellShape): boolean {
  return shape !== 'triangle' && shape !== 'tet'
}

/** Points at which to evaluate and not to integrate. */
export function ruleAt(points: ArrayLike<number>): Rule {
  return { points: Float64Array.from(points), weights: new Float64Array(points.length / 3).fill(1) }
}

const rules = new Map<string, Rule>()

function kept(key: string, make: () => Rule): Rule {
  if (!rules.has(key)) rules.set(key, make())
  return rules.get(key)!
}

/** Exact for polynomials of this total degree on a simplex, and of this degree in each direction on other cells. */
export function gaussRule(shape: CellShape, degree: number): Rule {
  return kept(`${shape} ${degree}`, () => {
    const { dimension } = CELLS[shape]
    const line = (extra: number): LineRule => gaussLegendre(Math.ceil((degree + 1 + extra) / 2))
    if (isTensorCell(shape)) return tensorRule(Array.from({ length: dimension }, () => line(0)))
    const symmetric = SYMMETRIC[dimension].find((rule) => rule.degree >= degree)
    if (symmetric) return fromOrbits(symmetric.orbits, dimension)
    return collapse(tensorRule(Array.from({ length: dimension }, (_, axis) => line(axis))))
  })
}

/** The Gauss-Lobatto points of a line, quadrilateral or hexahedron: the nodes of the element of this order. */
export function lobattoRule(shape: CellShape, order: number): Rule {
  return kept(`${shape} nodes ${order}`, () =>
    tensorRule(Array.from({ length: CELLS[shape].dimension }, () => gaussLobatto(order + 1))),
  )
}

export function tensorRule(lines: readonly LineRule[]): Rule {
  const count = lines.reduce((product, line) => product * line.points.length, 1)
  const points = new Float64Array(3 * count)
  const weights = new Float64Array(count).fill(1)
  for (let q = 0; q < count; q++) {
    let rest = q
    lines.forEach((line, axis) => {
      const i = rest % line.points.length
      rest = (rest - i) / line.points.length
      points[3 * q + axis] = line.points[i]
      weights[q] *= line.weights[i]
    })
  }
  return { points, weights }
}

/** Duffy's map from the unit square or cube to the simplex. */
export function collapse({ points, weights }: Rule): Rule {
  for (let q = 0; q < weights.length; q++) {
    const [u, v, w] = points.subarray(3 * q, 3 * q + 3)
    points[3 * q] = u * (1 - v) * (1 - w)
    points[3 * q + 1] = v * (1 - w)
    weights[q] *= (1 - v) * (1 - w) ** 2
  }
  return { points, weights }
}

/** A weight, and barycentric coordinates of which every distinct permutation is a point. */
type Orbit = readonly [weight: number, ...coordinates: number[]]

const towardsCorner = (weight: number, a: number, dimension: number): Orbit => [
  weight,
  ...new Array<number>(dimension).fill(a),
  1 - dimension * a,
]
const towardsEdge = (weight: number, a: number): Orbit => [weight, a, a, 0.5 - a, 0.5 - a]
const ROOT_15 = Math.sqrt(15)

/** Short rules for low degrees: Radon's on the triangle, Walkington's on the tetrahedron. */
const SYMMETRIC: Record<number, readonly { degree: number; orbits: readonly Orbit[] }[]> = {
  2: [
    { degree: 1, orbits: [[1 / 2, 1 / 3, 1 / 3, 1 / 3]] },
    { degree: 2, orbits: [towardsCorner(1 / 6, 1 / 6, 2)] },
    {
      degree: 5,
      orbits: [
        [9 / 80, 1 / 3, 1 / 3, 1 / 3],
        towardsCorner((155 - ROOT_15) / 2400, (6 - ROOT_15) / 21, 2),
        towardsCorner((155 + ROOT_15) / 2400, (6 + ROOT_15) / 21, 2),
      ],
    },
  ],
  3: [
    { degree: 1, orbits: [towardsCorner(1 / 6, 1 / 4, 3)] },
    { degree: 2, orbits: [towardsCorner(1 / 24, (5 - Math.sqrt(5)) / 20, 3)] },
    {
      degree: 5,
      orbits: [
        towardsCorner(0.018781320953002643, 0.3108859192633006, 3),
        towardsCorner(0.012248840519393659, 0.09273525031089122, 3),
        towardsEdge(0.007091003462846911, 0.04550370412564965),
      ],
    },
  ],
}

function fromOrbits(orbits: readonly Orbit[], dimension: number): Rule {
  const points: number[] = []
  const weights: number[] = []
  for (const [weight, ...coordinates] of orbits) {
    for (const [, u, v, w] of permutations(coordinates)) {
      points.push(u, v, dimension === 3 ? w : 0)
      weights.push(weight)
    }
  }
  return { points: Float64Array.from(points), weights: Float64Array.from(weights) }
}

/** The distinct orders of a list. */
export function permutations(values: readonly number[]): number[][] {
  if (values.length === 0) return [[]]
  return [...new Set(values)].flatMap((first) =>
    permutations(values.toSpliced(values.indexOf(first), 1)).map((rest) => [first, ...rest]),
  )
}
