/** What is seen of a canvas: its outer faces, or what a clip plane leaves of them with the cut filled in. */
import { outlineOf } from './outline'
import type { Canvas } from './result'
import { AXES, boxOf } from './space'
import type { Clip } from './view'

export interface Skin {
  readonly triangles: Uint32Array
  readonly edges: Uint32Array
  readonly outline: Uint32Array
  /** Carries values at the canvas's points, `stride` to a point, over to the skin's points. */
  extend(values: Float32Array, stride: number): Float32Array
}

const NONE = new Uint32Array(0)

function wholeSkin({ points, triangles = NONE, edges = NONE, dimension }: Canvas): Skin {
  return { triangles, edges, outline: outlineOf(points, triangles, dimension === 3), extend: (values) => values }
}

/** How far each point lies on the side that is cut away. */
export function clipHeights(points: ArrayLike<number>, clip: Clip): Float64Array {
  const axis = AXES.indexOf(clip.axis)
  const { min, max } = boxOf(points)
  // Slightly off the place asked for, so that the plane does not run along the faces of a regular grid.
  const level = min[axis] + (1.3e-4 + clip.at * (1 - 2e-4)) * (max[axis] - min[axis])
  // Unflipped, the cut faces the usual camera, which stands at +x, −y, +z.
  const sign = (clip.axis === 'y') === !clip.flip ? -1 : 1
  return Float64Array.from({ length: points.length / 3 }, (_, i) => sign * (points[3 * i + axis] - level))
}

function clippedSkin(canvas: Canvas, clip: Clip): Skin {
  const height = clipHeights(canvas.points, clip)
  const kept = (point: number): boolean => height[point] <= 0
  const crossings: number[] = []
  const crossing = (a: number, b: number): number =>
    height.length - 1 + (kept(a) ? crossings.push(a, b) : crossings.push(b, a)) / 2
  const triangles: number[] = []
  const fan = (corners: number[]): void => {
    for (let k = 2; k < corners.length; k++) triangles.push(corners[0], corners[k - 1], corners[k])
  }

  const { triangles: faces = NONE, tetrahedra = NONE, edges: allEdges = NONE } = canvas
  for (let first = 0; first < faces.length; first += 3) {
    const corners: number[] = []
    for (let k = 0; k < 3; k++) {
      const [a, b] = [faces[first + k], faces[first + ((k + 1) % 3)]]
      if (kept(a)) corners.push(a)
      if (kept(a) !== kept(b)) corners.push(crossing(a, b))
    }
    fan(corners)
  }
  for (let first = 0; first < tetrahedra.length; first += 4) {
    let count = 0
    for (let k = 0; k < 4; k++) if (kept(tetrahedra[first + k])) count++
    if (count === 0 || count === 4) continue
    const corners = [...tetrahedra.subarray(first, first + 4)]
    const [below, above] = [corners.filter(kept), corners.filter((point) => !kept(point))]
    const cut = below.flatMap((a) => above.map((b) => crossing(a, b)))
    fan(count === 2 ? [cut[0], cut[1], cut[3], cut[2]] : cut)
  }
  const edges: number[] = []
  for (let first = 0; first < allEdges.length; first += 2) {
    const [a, b] = [allEdges[first], allEdges[first + 1]]
    if (kept(a) || kept(b)) edges.push(kept(a) ? a : crossing(a, b), kept(b) ? b : crossing(a, b))
  }

  const extend = (values: Float32Array, stride: number): Float32Array => {
    const extended = new Float32Array(values.length + (stride * crossings.length) / 2)
    extended.set(values)
    for (let i = 0, at = values.length; i < crossings.length; i += 2) {
      const [a, b] = [crossings[i], crossings[i + 1]]
      const t = height[a] / (height[a] - height[b])
      for (let k = 0; k < stride; k++) extended[at++] = (1 - t) * values[stride * a + k] + t * values[stride * b + k]
    }
    return extended
  }
  const indices = Uint32Array.from(triangles)
  const outline = outlineOf(extend(canvas.points, 3), indices, true)
  return { triangles: indices, edges: Uint32Array.from(edges), outline, extend }
}

const latest = new WeakMap<Canvas, { key: string; skin: Skin }>()

/** Each canvas remembers its last skin, which an animation asks for again and again. */
export function skinOf(canvas: Canvas, clip?: Clip): Skin {
  const cut = canvas.dimension === 3 ? clip : undefined
  const key = JSON.stringify(cut ?? null)
  const known = latest.get(canvas)
  if (known?.key === key) return known.skin
  const skin = cut ? clippedSkin(canvas, cut) : wholeSkin(canvas)
  latest.set(canvas, { key, skin })
  return skin
}
