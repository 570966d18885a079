import type { Path } from '../geometry/path'
import { between, minus, plus, scaled } from '../geometry/plane'
import type { Point } from '../model/values'
import type { CellShape } from './mesh'
import { CELLS } from './topology'

const NONE: Point = [0, 0, 0]

/** How a mesh edge departs from its chord to follow a path. */
export class Bend {
  /** Below 1 where the whole bend would fold a cell. */
  share = 1
  private readonly known = new Map<number, Point>()

  constructor(
    readonly path: Path,
    /** The vertex at t = 0. */
    readonly start: number,
    readonly from: number,
    readonly to: number,
  ) {}

  offset(t: number): Point {
    const { path, from, to, known } = this
    if (!known.has(t))
      known.set(t, minus(path.point(from + t * (to - from)), between(path.point(from), path.point(to), t)))
    return known.get(t)!
  }
}

/** A bent edge of a cell, from the corner at t = 0 to the corner at t = 1. */
export interface CellBend {
  readonly bend: Bend
  readonly a: number
  readonly b: number
}

/** A triangle of a cell that lies on a wall: the s of its corners on the wall's path. */
export interface CellWall {
  readonly path: Path
  readonly corners: readonly number[]
  readonly s: readonly number[]
}

/** The weight of each corner in the straight map. */
export function cornerWeights(shape: CellShape, at: Point): number[] {
  const { simplex, corners } = CELLS[shape]
  if (simplex) return [1 - at[0] - at[1] - at[2], ...at].slice(0, corners.length)
  return corners.map((corner) => corner.reduce((product, end, axis) => product * (end ? at[axis] : 1 - at[axis]), 1))
}

const ZERO_WEIGHT = 1e-12

/**
 * What an edge's offset d(t) adds at a point of the cell. On a tensor cell it fades linearly (Gordon and Hall); on a
 * simplex it is λaλb d(t)/(t(1 − t)) with t = (1 + λb − λa)/2 (Szabó and Babuška). Both keep the k-th derivatives of the
 * map of the order of hᵏ, which the full rate of convergence needs.
 */
function edgeTerm(simplex: boolean, { bend, a, b }: CellBend, weights: readonly number[]): Point {
  const [wa, wb] = [weights[a], weights[b]]
  if (wa < ZERO_WEIGHT || wb < ZERO_WEIGHT) return NONE
  if (!simplex) return scaled(bend.offset(wb / (wa + wb)), wa + wb)
  const t = (1 + wb - wa) / 2
  return scaled(bend.offset(t), (wa * wb) / (t * (1 - t)))
}

/** What the edges leave between a triangle and its wall, spread into the cell as a bubble. */
function wallTerm({ path, corners, s }: CellWall, bends: readonly CellBend[], weights: readonly number[]): Point {
  if (corners.some((corner) => weights[corner] < ZERO_WEIGHT)) return NONE
  const away = (1 - corners.reduce((sum, corner) => sum + weights[corner], 0)) / 3
  const onFace = weights.map((weight, corner) => (corners.includes(corner) ? weight + away : 0))
  const own = bends.filter(({ a, b }) => corners.includes(a) && corners.includes(b))
  let rest = path.point(corners.reduce((sum, corner, i) => sum + onFace[corner] * s[i], 0))
  corners.forEach((corner, i) => (rest = plus(rest, path.point(s[i]), -onFace[corner])))
  for (const bend of own) rest = minus(rest, edgeTerm(true, bend, onFace))
  const fade = corners.reduce((product, corner) => (product * weights[corner]) / onFace[corner], 1)
  return scaled(rest, fade * Math.min(1, ...own.map(({ bend }) => bend.share)))
}

/** How far a point of a cell moves, in the plane, from its place in the straight cell. */
export function displacement(
  shape: CellShape,
  bends: readonly CellBend[],
  walls: readonly CellWall[],
  weights: readonly number[],
): Point {
  let sum = NONE
  for (const bend of bends) sum = plus(sum, edgeTerm(CELLS[shape].simplex, bend, weights), bend.bend.share)
  for (const wall of walls) sum = plus(sum, wallTerm(wall, bends, weights))
  return sum
}
