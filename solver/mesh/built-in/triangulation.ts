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

function copiedInto<List extends Float64Array | Int32Array>(longer: List, values: List): List {
  longer.set(values)
  return longer
}

/** A constrained Delaunay triangulation of one face, into which nodes are put by the method of Bowyer and Watson. */
export class Triangulation {
  nodeCount: number
  triangleCount: number
  /** Room for the half-edges round a cavity, with their ends and their twins. */
  private readonly rim: number[] = []
  private readonly starts: number[] = []
  private readonly ends: number[] = []
  private readonly outside: number[] = []

  /** The arrays have room to spare until `trim`, and an insertion may replace them by longer ones. */
  constructor(
    public xy: Float64Array,
    public corners: Int32Array,
    /** The half-edge that runs the other way, or −1 on a side or an embedded curve. */
    public twins: Int32Array,
  ) {
    this.nodeCount = xy.length / 2
    this.triangleCount = corners.length / 3
    this.makeRoom()
  }

  trim(): void {
    this.xy = this.xy.subarray(0, 2 * this.nodeCount)
    this.corners = this.corners.subarray(0, 3 * this.triangleCount)
    this.twins = this.twins.subarray(0, 3 * this.triangleCount)
  }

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
    const { xy, corners, twins, rim } = this
    const node = this.nodeCount
    xy[2 * node] = x
    xy[2 * node + 1] = y
    const cavity = [start]
    let sides = 0
    for (let i = 0; i < cavity.length; i++)
      for (let half = 3 * cavity[i]; half < 3 * cavity[i] + 3; half++) {
        const beyond = twins[half] < 0 ? -1 : (twins[half] / 3) | 0
        if (beyond >= 0 && cavity.includes(beyond)) continue
        if (flip && beyond >= 0 && this.inCircle(beyond, x, y)) cavity.push(beyond)
        else rim[sides++] = half
      }
    let fits = sides === cavity.length + 2
    for (let i = 0; fits && i < sides; i++)
      fits = doubleArea(xy, corners[rim[i]], corners[nextHalf(rim[i])], node) > 0 && admits(rim[i], node)
    if (!fits) return undefined
    this.nodeCount++
    cavity.push(this.triangleCount++, this.triangleCount++)
    this.joinToRim(node, cavity)
    this.makeRoom()
    return cavity
  }

  /** For one more node and its two triangles. Pages that are never touched cost nothing, so the arrays grow fourfold. */
  private makeRoom(): void {
    if (2 * (this.nodeCount + 1) > this.xy.length) this.xy = copiedInto(new Float64Array(4 * this.xy.length), this.xy)
    if (3 * (this.triangleCount + 2) <= this.corners.length) return
    this.corners = copiedInto(new Int32Array(4 * this.corners.length + 6), this.corners)
    this.twins = copiedInto(new Int32Array(this.corners.length), this.twins)
  }

  /** Makes each of the triangles join the node to one half-edge of the rim. */
  private joinToRim(node: number, triangles: readonly number[]): void {
    const { corners, twins, rim, starts, ends, outside } = this
    for (let i = 0; i < triangles.length; i++) {
      starts[i] = corners[rim[i]]
      ends[i] = corners[nextHalf(rim[i])]
      outside[i] = twins[rim[i]]
    }
    for (let i = 0; i < triangles.length; i++) {
      const half = 3 * triangles[i]
      const following = starts.indexOf(ends[i])
      corners[half] = starts[i]
      corners[half + 1] = ends[i]
      corners[half + 2] = node
      twins[half] = outside[i]
      if (outside[i] >= 0) twins[outside[i]] = half
      twins[half + 1] = 3 * triangles[following] + 2
      twins[twins[half + 1]] = half + 1
    }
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
  return isWhole ? new Triangulation(xy.slice(), Int32Array.from(corners), Int32Array.from(twins)) : undefined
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
