import Constrainautor from '@kninnug/constrainautor'
import Delaunator from 'delaunator'
import type { FacePatch } from '../engine'

/** Half-edge 3t + k of triangle t runs from its corner k to the next one. */
export function nextHalf(half: number): number {
  return half % 3 === 2 ? half - 2 : half + 1
}

/** Twice the area of a triangle of nodes, positive if anticlockwise. */
export function doubleArea(xy: ArrayLike<number>, a: number, b: number, c: number): number {
  return (
    (xy[2 * b] - xy[2 * a]) * (xy[2 * c + 1] - xy[2 * a + 1]) -
    (xy[2 * b + 1] - xy[2 * a + 1]) * (xy[2 * c] - xy[2 * a])
  )
}

export function nodeDistance(xy: ArrayLike<number>, a: number, b: number): number {
  return Math.sqrt((xy[2 * b] - xy[2 * a]) ** 2 + (xy[2 * b + 1] - xy[2 * a + 1]) ** 2)
}

/** A constrained Delaunay triangulation of one face, into which nodes are put by the method of Bowyer and Watson. */
export class Triangulation {
  constructor(
    readonly xy: number[],
    readonly corners: number[],
    /** The half-edge that runs the other way, or −1 on a side or an embedded curve. */
    readonly twins: number[],
  ) {}

  /**
   * Adds a node in the circumcircle of a triangle, unless it lies outside the face or `admits` rejects one of the
   * half-edges that it would be joined to. Gives the triangles that are new.
   */
  insert(
    x: number,
    y: number,
    start: number,
    admits: (half: number, node: number) => boolean,
    flip = true,
  ): number[] | undefined {
    const { xy, corners, twins } = this
    const node = xy.push(x, y) / 2 - 1
    const cavity = [start]
    const rim: number[] = []
    for (let i = 0; i < cavity.length; i++)
      for (let half = 3 * cavity[i]; half < 3 * cavity[i] + 3; half++) {
        const beyond = Math.floor(twins[half] / 3)
        if (beyond >= 0 && cavity.includes(beyond)) continue
        if (flip && beyond >= 0 && this.inCircle(beyond, x, y)) cavity.push(beyond)
        else rim.push(half)
      }
    const isSeen = (half: number): boolean => doubleArea(xy, corners[half], corners[nextHalf(half)], node) > 0
    if (rim.length !== cavity.length + 2 || !rim.every((half) => isSeen(half) && admits(half, node))) {
      xy.length -= 2
      return undefined
    }
    const starts = rim.map((half) => corners[half])
    const ends = rim.map((half) => corners[nextHalf(half)])
    const outside = rim.map((half) => twins[half])
    cavity.push(corners.length / 3, corners.length / 3 + 1)
    corners.push(0, 0, 0, 0, 0, 0)
    twins.push(0, 0, 0, 0, 0, 0)
    cavity.forEach((triangle, i) => {
      const half = 3 * triangle
      corners[half] = starts[i]
      corners[half + 1] = ends[i]
      corners[half + 2] = node
      twins[half] = outside[i]
      if (outside[i] >= 0) twins[outside[i]] = half
      twins[half + 1] = 3 * cavity[starts.indexOf(ends[i])] + 2
      twins[twins[half + 1]] = half + 1
    })
    return cavity
  }

  private inCircle(triangle: number, x: number, y: number): boolean {
    const { xy, corners } = this
    const ax = xy[2 * corners[3 * triangle]] - x
    const ay = xy[2 * corners[3 * triangle] + 1] - y
    const bx = xy[2 * corners[3 * triangle + 1]] - x
    const by = xy[2 * corners[3 * triangle + 1] + 1] - y
    const cx = xy[2 * corners[3 * triangle + 2]] - x
    const cy = xy[2 * corners[3 * triangle + 2] + 1] - y
    return (
      (ax * ax + ay * ay) * (bx * cy - by * cx) +
        (bx * bx + by * by) * (cx * ay - cy * ax) +
        (cx * cx + cy * cy) * (ax * by - ay * bx) >
      0
    )
  }
}

/** Triangles on the nodes that the patch lists, with none added. Undefined if its chords cross. */
export function triangulateSides({ xy, loops, segments, points }: FacePatch): Triangulation | undefined {
  const sides = loops.flatMap((loop) => loop.map((node, i) => [node, loop[(i + 1) % loop.length]]))
  const embedded = segments.flatMap((node, i) => (i % 2 ? [[segments[i - 1], node]] : []))
  const nodes = [...new Set([...loops.flat(), ...segments, ...points])]
  const places = new Map(nodes.map((node, i) => [node, i]))
  const delaunay = new Delaunator(framedCoordinates(xy, nodes))
  try {
    new Constrainautor(
      delaunay,
      [...sides, ...embedded].map(([a, b]): [number, number] => [places.get(a)!, places.get(b)!]),
    )
  } catch {
    return undefined
  }
  const { triangles, halfedges } = delaunay
  const key = (a: number, b: number): number => a * xy.length + b
  const keyOf = (half: number): number => key(nodes[triangles[half]], nodes[triangles[nextHalf(half)]])
  const inward = new Set(sides.map(([a, b]) => key(a, b)))
  const fixed = new Set([...sides, ...embedded].flatMap(([a, b]) => [key(a, b), key(b, a)]))
  // The face is what can be reached from the left of its sides without crossing one.
  const numbers = new Map<number, number>()
  const reach = (half: number): void =>
    void (numbers.has(Math.floor(half / 3)) || numbers.set(Math.floor(half / 3), numbers.size))
  for (let half = 0; half < triangles.length; half++) if (inward.has(keyOf(half))) reach(half)
  const corners: number[] = []
  const twins: number[] = []
  for (const triangle of numbers.keys())
    for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
      if (triangles[half] >= nodes.length) return undefined
      const twin = halfedges[half]
      if (!inward.has(keyOf(half)) && twin >= 0) reach(twin)
      corners.push(nodes[triangles[half]])
      twins.push(fixed.has(keyOf(half)) ? -1 : 3 * numbers.get(Math.floor(twin / 3))! + (twin % 3))
    }
  const isWhole =
    new Set(corners).size === nodes.length &&
    twins.filter((twin) => twin < 0).length === sides.length + 2 * embedded.length
  return isWhole ? new Triangulation([...xy], corners, twins) : undefined
}

/**
 * The nodes in a unit square, then four far corners that keep straight sides off the hull. They are mirrored, since
 * Delaunator's triangles are anticlockwise with y downwards.
 */
function framedCoordinates(xy: Float64Array, nodes: readonly number[]): Float64Array {
  const [x0, y0] = [xy[2 * nodes[0]], xy[2 * nodes[0] + 1]]
  const reach = nodes.reduce((most, node) => Math.max(most, nodeDistance(xy, nodes[0], node)), 0)
  const scale = 2 ** -Math.ceil(Math.log2(reach))
  const own = nodes.flatMap((node) => [(xy[2 * node] - x0) * scale, (y0 - xy[2 * node + 1]) * scale])
  return Float64Array.from([...own, -3, -3.1, 3.2, -3, 3, 3.3, -3.4, 3])
}
