import type { CellShape } from '../mesh/mesh'
import { CELLS } from '../mesh/topology'
import { latticeOf, type Lattice } from './lattice'
import { isTensorCell, permutations, ruleAt, type Rule } from './quadrature'
import { cross, dot, minus } from './vector3'

const evenRules = new WeakMap<Lattice, Rule>()

/** The equally spaced points of a reference cell, in lattice order. */
export function evenRule(shape: CellShape, divisions: number): Rule {
  const lattice = latticeOf(shape, divisions)
  if (!evenRules.has(lattice)) evenRules.set(lattice, ruleAt(lattice.points.flat().map((i) => i / divisions)))
  return evenRules.get(lattice)!
}

/** The same points, each coordinate moved by `grading` if there is one. */
export function gradedSamples(shape: CellShape, divisions: number, grading?: (t: number) => number): Rule {
  const even = evenRule(shape, divisions)
  return grading ? ruleAt(even.points.map((t) => (t === 0 ? 0 : grading(t)))) : even
}

/**
 * Positively oriented segments, triangles or tetrahedra that fill a cell, as lattice points. Each cube of a grid is cut
 * along its diagonal (Kuhn); a simplex is the part a ≥ b ≥ c of that grid, sheared into place.
 */
export function smallSimplices(shape: CellShape, divisions: number): Int32Array {
  const { dimension } = CELLS[shape]
  const lattice = latticeOf(shape, divisions)
  const cubes = latticeOf((['point', 'line', 'quad', 'hex'] as const)[dimension], divisions - 1).points
  const walks = permutations([0, 1, 2].slice(0, dimension))
  const found: number[] = []
  for (const cube of cubes) {
    for (const walk of walks) {
      const path: number[][] = [[...cube]]
      for (const axis of walk) path.push(path.at(-1)!.map((i, d) => (d === axis ? i + 1 : i)))
      const corners = isTensorCell(shape) ? path : path.map(([a, b, c]) => [a - b, b - c, c])
      if (corners.flat().some((i) => i < 0)) continue
      const [u, v = [0, 1, 0], w = [0, 0, 1]] = corners.slice(1).map((corner) => minus(corner, corners[0]))
      if (dot(cross(u, v), w) < 0) corners.push(...corners.splice(-2, 1))
      found.push(...corners.map((corner) => lattice.indexOf(corner)))
    }
  }
  return Int32Array.from(found)
}
