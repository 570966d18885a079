/** What lies under the pointer. */
import type { Point } from '../model/values'
import { toPixels, type Projection } from './camera'
import type { Members, Sampled, Scene, Surface } from './scene/scene'
import { triple } from './space'

export interface Reading {
  /** In the undeformed model. */
  readonly at: Point
  /** Where that point is drawn. */
  readonly drawnAt: Point
  readonly value?: number
  readonly member?: string
}

/** How near a member the pointer must come, in pixels. */
const REACH = 22

function blend({ points, rest, values }: Sampled, indices: readonly number[], weights: readonly number[]): Reading {
  const mix = (array: Float32Array, stride: number, k: number): number =>
    indices.reduce((sum, index, i) => sum + weights[i] * array[stride * index + k], 0)
  return {
    at: triple((k) => mix(rest, 3, k)),
    drawnAt: triple((k) => mix(points, 3, k)),
    value: values && mix(values, 1, 0),
  }
}

function readSurface(surface: Surface, pixels: Float32Array, x: number, y: number): Reading | undefined {
  const { triangles } = surface
  let [nearest, reading] = [-Infinity, undefined as Reading | undefined]
  for (let first = 0; first < triangles.length; first += 3) {
    const a = 3 * triangles[first]
    const b = 3 * triangles[first + 1]
    const c = 3 * triangles[first + 2]
    const wa = (pixels[b] - x) * (pixels[c + 1] - y) - (pixels[c] - x) * (pixels[b + 1] - y)
    const wb = (pixels[c] - x) * (pixels[a + 1] - y) - (pixels[a] - x) * (pixels[c + 1] - y)
    const wc = (pixels[a] - x) * (pixels[b + 1] - y) - (pixels[b] - x) * (pixels[a + 1] - y)
    const area = wa + wb + wc
    if (!area || wa * area < 0 || wb * area < 0 || wc * area < 0) continue
    const depth = (wa * pixels[a + 2] + wb * pixels[b + 2] + wc * pixels[c + 2]) / area
    if (depth <= nearest) continue
    nearest = depth
    reading = blend(surface, [a / 3, b / 3, c / 3], [wa / area, wb / area, wc / area])
  }
  return reading
}

function readMembers(members: Members, pixels: Float32Array, x: number, y: number): Reading | undefined {
  let [least, reading] = [REACH, undefined as Reading | undefined]
  for (const { name, first, count } of members.strips)
    for (let i = first; i < first + count - 1; i++) {
      const [dx, dy] = [pixels[3 * i + 3] - pixels[3 * i], pixels[3 * i + 4] - pixels[3 * i + 1]]
      const [px, py] = [x - pixels[3 * i], y - pixels[3 * i + 1]]
      const t = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy || 1)))
      const miss = Math.hypot(px - t * dx, py - t * dy)
      if (miss >= least) continue
      least = miss
      reading = { ...blend(members, [i, i + 1], [1 - t, t]), member: name }
    }
  return reading
}

/** Projects the scene once, for many readings. */
export function probeOf(
  { surface, members }: Scene,
  projection: Projection,
): (x: number, y: number) => Reading | undefined {
  const [surfacePixels, memberPixels] = [surface, members].map((shape) => toPixels(projection, shape?.points ?? []))
  return (x, y) =>
    (surface && readSurface(surface, surfacePixels, x, y)) ?? (members && readMembers(members, memberPixels, x, y))
}
