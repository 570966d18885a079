import type { Point } from '../model/values'
import { indexBoxes } from './box-index'
import type { DirectedEdge } from './geometry'

import { encloses, sweptArea } from './paths/enclosure'
import { boundsOf, direction, minus } from './plane'
import type { Piece } from './split'

/** A bounded area between pieces: its outer loop first, then its holes. */
export interface Area {
  readonly loops: DirectedEdge[][]
  area: number
}

export interface Subdivision {
  readonly areas: readonly Area[]
  /** The area on the left of piece i at [2i], and on its right at [2i + 1]; −1 is the outside. */
  readonly beside: Int32Array
  /** The area that holds a point, or −1. */
  areaAt(point: Point): number
}

/** Finds the areas that pieces enclose. Half 2i is piece i walked forwards, and half 2i + 1 backwards. */
export function subdivide(pieces: readonly Piece[]): Subdivision {
  const halves = Array.from({ length: 2 * pieces.length }, (_, half) => half)
  // A piece that one walk passes both ways is a bridge or a loose end, and bounds nothing.
  const walkOf = new Int32Array(halves.length)
  walks(pieces, halves).forEach((walk, i) => walk.forEach((half) => (walkOf[half] = i)))
  const isLoose = (half: number): boolean => walkOf[half] === walkOf[half ^ 1]
  const loops = walks(
    pieces,
    halves.filter((half) => !isLoose(half)),
  ).map((walk) => {
    const chain = walk.map((half) => ({ edge: half >> 1, path: pieces[half >> 1].path, reversed: half % 2 === 1 }))
    const origin = chain[0].path.point(0)
    const area = chain.reduce((sum, { path, reversed }) => sum + (reversed ? -1 : 1) * sweptArea(path, origin), 0)
    return { walk, chain, area, edges: chain.map(({ edge, reversed }) => ({ edge, reversed })) }
  })
  const outers = loops.filter(({ area }) => area > 0)
  const outersNear = indexBoxes(
    outers.map(({ chain }) => boundsOf(chain.flatMap(({ path }) => Object.values(path.bounds)))),
  )
  const smallestAround = (point: Point, admits: (outer: number) => boolean): number =>
    outersNear({ min: point, max: point }, 0)
      .sort((a, b) => outers[a].area - outers[b].area)
      .find((outer) => admits(outer) && encloses(outers[outer].chain, point)) ?? -1

  const areas = outers.map(({ edges, area }): Area => ({ loops: [edges], area }))
  const beside = new Int32Array(halves.length).fill(-1)
  outers.forEach(({ walk }, i) => walk.forEach((half) => (beside[half] = i)))
  for (const { walk, chain, area, edges } of loops.filter((loop) => loop.area <= 0)) {
    const inside = beside[walk[0] ^ 1]
    const around = smallestAround(chain[0].path.point(0.5), (outer) => outer !== inside)
    if (around < 0) continue
    for (const half of walk) beside[half] = around
    areas[around].loops.push(edges)
    areas[around].area += area
  }
  const areaAt = (point: Point): number => smallestAround(point, () => true)
  for (const half of halves) if (isLoose(half)) beside[half] = areaAt(pieces[half >> 1].path.point(0.5))
  return { areas, beside, areaAt }
}

/** The closed walks that keep turning as far left as they can. */
function walks(pieces: readonly Piece[], halves: readonly number[]): number[][] {
  const leaving = new Map<number, number[]>()
  for (const half of halves) {
    const start = half % 2 ? pieces[half >> 1].to : pieces[half >> 1].from
    leaving.set(start, [...(leaving.get(start) ?? []), half])
  }
  const next = new Map<number, number>()
  for (const fan of leaving.values()) {
    const ordered = fan.length > 2 ? anticlockwise(pieces, fan) : fan
    ordered.forEach((half, i) => next.set(half ^ 1, ordered.at(i - 1)!))
  }
  const found: number[][] = []
  for (const first of halves) {
    const walk: number[] = []
    for (let half = first; next.has(half);) {
      walk.push(half)
      const following = next.get(half)!
      next.delete(half)
      half = following
    }
    if (walk.length) found.push(walk)
  }
  return found
}

/** Orders the halves at a vertex by a short chord of equal length along each, which also parts those that are tangent. */
function anticlockwise(pieces: readonly Piece[], fan: readonly number[]): number[] {
  const straightFor = (half: number): number => {
    const { path } = pieces[half >> 1]
    const steps = path.samples()
    return path.length * (half % 2 ? 1 - steps.at(-2)! : steps[1])
  }
  const reach = Math.min(...fan.map(straightFor)) / 2
  const heading = (half: number): number => {
    const { path } = pieces[half >> 1]
    const s = reach / path.length
    return direction(half % 2 ? minus(path.point(1 - s), path.point(1)) : minus(path.point(s), path.point(0)))
  }
  return fan
    .map((half) => ({ half, angle: heading(half) }))
    .sort((a, b) => a.angle - b.angle)
    .map(({ half }) => half)
}
