/** A zone as the mesh sees it: the signed distance from its border at every vertex. */
import { InputError, formatKey } from '../../../errors'
import type { Prober } from '../../../fem/probe'

import type { Mesh } from '../../../mesh/mesh'
import { placeOf } from '../../../model/place'
import { levelFunction, segmentDistance, sideDistance, type Flat, type LevelFunction } from './distance'
import type { Zone } from './schema'

/** A border this near to a vertex, in edge lengths, is moved onto it. */
const SLIVER = 1e-3
const BISECTIONS = 40
/** Where an edge is probed for crossings that its ends do not show. */
const PROBES = [0.25, 0.5, 0.75]

export interface LevelSet {
  readonly zone: Zone
  /** φ at each vertex, negative inside. */
  readonly values: Float64Array
  readonly exact: LevelFunction
}

/** The four vertices of a cell. */
type Quad = Int32Array

const pointOf = ({ coordinates }: Mesh, vertex: number): Flat => [coordinates[3 * vertex], coordinates[3 * vertex + 1]]

const between = (a: Flat, b: Flat, t: number): [number, number] => [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])]

function edgesOf(quad: Quad): [number, number][] {
  return [0, 1, 2, 3].map((i) => [quad[i], quad[(i + 1) % 4]])
}

export function levelSetOf(zone: Zone, mesh: Mesh, quads: readonly Quad[], prober: Prober): LevelSet {
  const exact = levelFunction(zone, prober)
  const values = new Float64Array(mesh.coordinates.length / 3).fill(NaN)
  for (const quad of quads)
    for (const v of quad) values[v] = exact(mesh.coordinates[3 * v], mesh.coordinates[3 * v + 1])
  if (zone.type === 'formula') measureDistances(exact, values, mesh, quads)
  for (const [a, b] of quads.flatMap(edgesOf)) {
    const [p, q] = [pointOf(mesh, a), pointOf(mesh, b)]
    const least = SLIVER * Math.hypot(q[0] - p[0], q[1] - p[1])
    for (const vertex of [a, b]) if (Math.abs(values[vertex]) < least) values[vertex] = 0
  }
  return { zone, values, exact }
}

/** Turns signs into distances from the chords that join the border's crossings of the edges. */
function measureDistances(sign: LevelFunction, values: Float64Array, mesh: Mesh, quads: readonly Quad[]): void {
  const chords: [Flat, Flat][] = []
  const near = new Set<number>()
  for (const quad of quads) {
    const crossed = edgesOf(quad).filter(([a, b]) => values[a] !== values[b])
    if (crossed.length === 0) continue
    quad.forEach((vertex) => near.add(vertex))
    const crossings = crossed.map(([a, b]) => crossing(sign, pointOf(mesh, a), pointOf(mesh, b)))
    for (let i = 0; i < crossings.length; i += 2) chords.push([crossings[i], crossings[i + 1]])
  }
  const extent = mesh.coordinates.reduce((most, x) => Math.max(most, Math.abs(x)), 0)
  const distances = [...near].map((vertex) => {
    const [x, y] = pointOf(mesh, vertex)
    const gaps = chords.map(([a, b]) => segmentDistance(a, b, x, y))
    const gap = gaps.reduce((least, next) => Math.min(least, next))
    const [a, b] = chords[gaps.indexOf(gap)]
    // The chord's line goes on beyond the edge of the plate, as the border does.
    const beyond = Math.hypot(b[0] - a[0], b[1] - a[1]) > 1e-8 * extent ? Math.abs(sideDistance(a, b, x, y)) : gap
    return Math.max(beyond, gap / 2)
  })
  values.forEach((value, vertex) => (values[vertex] = value * extent))
  ;[...near].forEach((vertex, i) => (values[vertex] = Math.sign(values[vertex]) * distances[i]))
}

function crossing(sign: LevelFunction, a: Flat, b: Flat): Flat {
  const start = sign(a[0], a[1])
  let [low, high] = [0, 1]
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (low + high) / 2
    if (sign(...between(a, b, middle)) === start) low = middle
    else high = middle
  }
  return between(a, b, low)
}

/** What the mesh is too coarse to see of a zone, in the cells of its part. */
export function levelSetWarnings({ zone, values, exact }: LevelSet, mesh: Mesh, quads: readonly Quad[]): string[] {
  const name = `The zone ${formatKey(placeOf(zone).key!)}`
  if (!quads.some((quad) => quad.some((vertex) => values[vertex] < 0))) {
    const empty = (zone.type === 'circle' && zone.radius === 0) || zone.type === 'line'
    return empty ? [] : [`${name} contains no node of its part, so it is left out. Refine the mesh, or move it.`]
  }
  for (const [a, b] of quads.flatMap(edgesOf)) {
    if (values[a] * values[b] <= 0) continue
    const [p, q] = [pointOf(mesh, a), pointOf(mesh, b)]
    // A smooth border grazes some edges; only a dip of a tenth of the edge's length is a feature that was missed.
    const [dx, dy] = [(q[1] - p[1]) / 10, (p[0] - q[0]) / 10]
    const missed = PROBES.map((t) => between(p, q, t)).find(([x, y]) =>
      [0, -1, 1].every((side) => signAt(exact, x + side * dx, y + side * dy) * values[a] < 0),
    )
    if (!missed) continue
    const at = missed.map((x) => Number(x.toPrecision(4))).join(', ')
    return [`${name} crosses one edge of the mesh twice near (${at}), and is cut off there. Refine the mesh.`]
  }
  return []
}

/** A formula need not hold just outside the plate. */
function signAt(level: LevelFunction, x: number, y: number): number {
  try {
    return Math.sign(level(x, y))
  } catch (error) {
    if (error instanceof InputError) return 0
    throw error
  }
}
