/**
 * The boundary equation says that the potentials vanish just inside an obstacle, which leaves them free at its inner
 * resonances: the irregular frequencies. Adding −i times their value a little deeper makes that an absorbing condition,
 * which has no resonance (Yaghjian's dual surface).
 */
import { once } from '../../../algorithms/once'
import type { Boundary } from './boundary'

/** No body within a circle of radius R resonates below kR = 2.405. */
const SAFE_SIZE = 2
const SHARE_OF_THICKNESS = 0.4

/** For a wavenumber, how far behind each panel its second point lies; 0 where none is needed. */
export function dualDepths(boundary: Boundary): (k: number) => Float64Array {
  const radii = bodyRadii(boundary)
  const thicknesses = boundary.panels.sides.map((_, j) => once(() => thicknessBehind(boundary, j)))
  return (k) =>
    radii.map((radius, j) =>
      k * radius > SAFE_SIZE && thicknesses[j]() < Infinity
        ? Math.min(1 / k, SHARE_OF_THICKNESS * thicknesses[j]())
        : 0,
    )
}

/** Of a circle round each panel's closed chain. A chain that is not closed ends on a mirror, and has images too. */
function bodyRadii({ panels: { sides, following, count } }: Boundary): Float64Array {
  const radii = new Float64Array(count)
  const hasPrevious = new Set(following)
  const all = [...sides.keys()]
  for (const first of [...all.filter((j) => !hasPrevious.has(j)), ...all]) {
    const chain: number[] = []
    for (let j = first; j >= 0 && !radii[j]; j = following[j]) {
      radii[j] = Infinity
      chain.push(j)
    }
    if (!hasPrevious.has(first)) continue
    const ends = chain.map((j) => sides[j].at(1))
    const [x, y] = (['x', 'y'] as const).map((axis) => ends.reduce((sum, end) => sum + end[axis], 0) / ends.length)
    const radius = ends.reduce((most, end) => Math.max(most, Math.hypot(end.x - x, end.y - y)), 0)
    for (const j of chain) radii[j] = radius
  }
  return radii
}

/** How far the normal runs through the obstacle; infinite if it never comes out. */
function thicknessBehind({ panels: { sides }, mirrors }: Boundary, j: number): number {
  const { x, y, nx, ny } = sides[j].middle
  let least = Infinity
  for (const { normal, offset } of mirrors) {
    const approach = nx * normal[0] + ny * normal[1]
    const distance = (offset - x * normal[0] - y * normal[1]) / approach
    if (approach > 0 && distance > 1e-3 * sides[j].length) least = Math.min(least, distance)
  }
  for (const side of sides) {
    const across = (side.middle.x - x) * ny - (side.middle.y - y) * nx
    if (side === sides[j] || Math.abs(across) > side.length) continue
    const [a, b] = [side.at(-1), side.at(1)].map((end) => (end.x - x) * ny - (end.y - y) * nx)
    if (a * b > 1e-9 * side.length ** 2 || a === b) continue
    const hit = side.at((a + b) / (a - b))
    const distance = (hit.x - x) * nx + (hit.y - y) * ny
    if (distance > 0) least = Math.min(least, distance)
  }
  return least
}
