import type { FacePatch, FilledFace } from '../engine'
import { smooth } from './smooth'
import { doubleArea, nextHalf, nodeDistance, triangulateSides, type Triangulation } from './triangulation'

// In local sizes. An equilateral triangle has a circumradius of 0.58.
const LARGEST_RADIUS = 0.72
const LEAST_SPACING = 0.55
/** A new node keeps this far from a side, in that side's lengths. */
const SIDE_CLEARANCE = 0.25

export function fillWithTriangles(patch: FacePatch): FilledFace | undefined {
  const mesh = refinedTriangles(patch)
  return mesh && { xy: mesh.xy, cells: mesh.corners }
}

export function refinedTriangles(patch: FacePatch): Triangulation | undefined {
  const mesh = triangulateSides(patch)
  if (!mesh) return undefined
  new Front(mesh, patch.size).advance()
  splitEars(mesh, patch.wide)
  mesh.trim()
  smooth(mesh.xy, mesh.corners, 3, patch.xy.length / 2)
  return mesh
}

/**
 * Delaunay refinement from a front, after Rebay, "Efficient unstructured mesh generation by means of Delaunay
 * triangulation and Bowyer–Watson algorithm": a triangle that is too large and borders a finished one gets a node
 * that makes a regular triangle on their common edge.
 */
class Front {
  private readonly sizes: number[] = []
  private readonly finished: boolean[] = []
  private queue: number[] = []

  constructor(
    private readonly mesh: Triangulation,
    private readonly size: FacePatch['size'],
  ) {
    for (let i = 0; i < 2 * mesh.nodeCount; i += 2) this.sizes.push(size(mesh.xy[i], mesh.xy[i + 1]))
    this.review(Array.from({ length: mesh.triangleCount }, (_, triangle) => triangle))
  }

  advance(): void {
    while (this.queue.length) {
      const waiting = this.queue
      this.queue = []
      for (const triangle of waiting) if (!this.finished[triangle]) this.refine(triangle)
    }
  }

  private review(triangles: readonly number[]): void {
    const { xy, corners } = this.mesh
    for (const triangle of triangles) {
      const [a, b, c] = [corners[3 * triangle], corners[3 * triangle + 1], corners[3 * triangle + 2]]
      const radius =
        (nodeDistance(xy, a, b) * nodeDistance(xy, b, c) * nodeDistance(xy, c, a)) / (2 * doubleArea(xy, a, b, c))
      this.finished[triangle] = radius < (LARGEST_RADIUS * (this.sizes[a] + this.sizes[b] + this.sizes[c])) / 3
    }
    for (const triangle of triangles) this.wake(triangle)
  }

  /** Queues a triangle that is on the front, or the neighbours that a finished one puts there. */
  private wake(triangle: number): void {
    for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
      if (!this.finished[triangle] && this.isOnFront(half)) return void this.queue.push(triangle)
      if (this.finished[triangle] && !this.isOnFront(half)) this.queue.push(Math.floor(this.mesh.twins[half] / 3))
    }
  }

  private isOnFront(half: number): boolean {
    const twin = this.mesh.twins[half]
    return twin < 0 || this.finished[Math.floor(twin / 3)]
  }

  private refine(triangle: number): void {
    let isWaiting = true
    for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
      if (!this.isOnFront(half)) continue
      isWaiting = false
      const made = this.buildOn(half)
      if (made) return this.review(made)
    }
    if (isWaiting) return
    this.finished[triangle] = true
    this.wake(triangle)
  }

  private buildOn(half: number): number[] | undefined {
    const { xy, corners, twins } = this.mesh
    const [a, b, c] = [corners[half], corners[nextHalf(half)], corners[nextHalf(nextHalf(half))]]
    const length = nodeDistance(xy, a, b)
    const powerOfApex = (nodeDistance(xy, a, c) ** 2 + nodeDistance(xy, b, c) ** 2 - length ** 2) / 2
    const toCentre = (length * powerOfApex) / (2 * doubleArea(xy, a, b, c))
    if (!(toCentre > 0)) return undefined
    const along = (height: number, axis: 0 | 1): number =>
      (xy[2 * a + axis] + xy[2 * b + axis]) / 2 +
      ((axis ? xy[2 * b] - xy[2 * a] : xy[2 * a + 1] - xy[2 * b + 1]) * height) / length
    const atEdge = (this.sizes[a] + this.sizes[b]) / 2
    const wanted = (atEdge + this.size(along(0.87 * atEdge, 0), along(0.87 * atEdge, 1))) / 2
    const side = Math.min(wanted, 1.5 * length)
    const height = Math.min(toCentre, Math.max(0.6 * length, Math.sqrt(Math.max(0, side ** 2 - length ** 2 / 4))))
    const [x, y] = [along(height, 0), along(height, 1)]
    const size = this.size(x, y)
    const made = this.mesh.insert(x, y, Math.floor(half / 3), (rim, node) => {
      const [p, q] = [corners[rim], corners[nextHalf(rim)]]
      if (nodeDistance(xy, p, node) < LEAST_SPACING * Math.min(size, this.sizes[p])) return false
      const base = nodeDistance(xy, p, q)
      const isOver = Math.max(nodeDistance(xy, p, node), nodeDistance(xy, q, node)) < base
      return twins[rim] >= 0 || !isOver || doubleArea(xy, p, q, node) > SIDE_CLEARANCE * base ** 2
    })
    if (made) this.sizes.push(size)
    return made
  }
}

/** A triangle with two sides on a smooth boundary is flat between them once they are curved, so it is cut up. */
function splitEars(mesh: Triangulation, wide: ReadonlySet<number>): void {
  for (let half = 0; half < 3 * mesh.triangleCount; half++) {
    const { xy, corners, twins } = mesh
    const second = nextHalf(half)
    if (twins[half] >= 0 || twins[second] >= 0 || !wide.has(corners[second])) continue
    const triangle = Math.floor(half / 3)
    const centre = (axis: number): number =>
      [0, 1, 2].reduce((sum, k) => sum + xy[2 * corners[3 * triangle + k] + axis], 0) / 3
    const [x, y] = [centre(0), centre(1)]
    if (!mesh.insert(x, y, triangle, () => true)) mesh.insert(x, y, triangle, () => true, false)
  }
}
