/** Draws the canvases of sections out into that of the body. */
import type { Canvas } from '../../../results/result'

/** A section's canvas, repeated at some stations. The points of each station follow those of the one before. */
export interface Prism {
  readonly section: Canvas
  readonly stations: readonly number[]
}

/** The outline turns by more than 20° at a corner. */
const CORNER = Math.cos(Math.PI / 9)

export function bodyCanvas(prisms: readonly Prism[]): Canvas {
  const [points, triangles, tetrahedra, edges]: number[][] = [[], [], [], []]
  for (const { section, stations } of prisms) {
    const count = section.points.length / 3
    const first = points.length / 3
    const last = first + count * (stations.length - 1)
    for (const z of stations) section.points.forEach((value, i) => points.push(i % 3 === 2 ? z : value))
    const faces = Array.from({ length: section.triangles!.length / 3 }, (_, t) => [
      ...section.triangles!.subarray(3 * t, 3 * t + 3),
    ])
    const outline = outlineOf(faces)
    const corners = cornersOf(section, outline)
    for (const [a, b, c] of faces) triangles.push(first + a, first + c, first + b, last + a, last + b, last + c)
    for (const [a, b] of outline) edges.push(last + a, last + b)
    for (let near = first, far = first + count; near < last; near = far, far += count) {
      for (const face of faces) {
        // In the order of the points' numbers, so that neighbours cut their common side alike.
        const [a, b, c] = face.toSorted((i, j) => i - j)
        tetrahedra.push(near + a, near + b, near + c, far + c, near + a, near + b, far + c, far + b)
        tetrahedra.push(near + a, far + a, far + b, far + c)
      }
      for (const [a, b] of outline) {
        triangles.push(near + a, near + b, far + b, near + a, far + b, far + a)
        edges.push(near + a, near + b)
      }
      for (const corner of corners) edges.push(near + corner, far + corner)
    }
  }
  return {
    dimension: 3,
    yUp: true,
    points: Float32Array.from(points),
    triangles: Uint32Array.from(triangles),
    tetrahedra: Uint32Array.from(tetrahedra),
    edges: Uint32Array.from(edges),
  }
}

/** The edges that belong to one triangle only, in its sense. */
function outlineOf(faces: readonly (readonly number[])[]): [number, number][] {
  const open = new Map<string, [number, number]>()
  for (const face of faces) {
    face.forEach((a, i) => {
      const b = face[(i + 1) % 3]
      const key = `${Math.min(a, b)} ${Math.max(a, b)}`
      if (!open.delete(key)) open.set(key, [a, b])
    })
  }
  return [...open.values()]
}

function cornersOf({ points }: Canvas, outline: readonly (readonly [number, number])[]): number[] {
  const heading = ([a, b]: readonly [number, number]): number =>
    Math.atan2(points[3 * b + 1] - points[3 * a + 1], points[3 * b] - points[3 * a])
  const leaving = new Map(outline.map((edge) => [edge[0], heading(edge)]))
  return outline.filter((edge) => Math.cos(heading(edge) - leaving.get(edge[1])!) < CORNER).map((edge) => edge[1])
}
