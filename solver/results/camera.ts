/** The parallel projection that the window and the figures share, so that a saved view prints as it was seen. */
import type { Point } from '../model/values'
import { between, diagonalOf, dot, minus, triple, type Box } from './space'
import type { Camera } from './view'

export interface Size {
  readonly width: number
  readonly height: number
}

export interface Projection extends Size {
  readonly right: Point
  readonly up: Point
  /** Points at the viewer. */
  readonly towards: Point
  /** What lies in the middle of the picture. */
  readonly centre: Point
  /** Pixels in a unit of length. */
  readonly scale: number
  /** Looks straight down on a plane model, so that nothing hides anything. */
  readonly plan: boolean
}

export interface Subject {
  readonly dimension: 2 | 3
  readonly yUp?: boolean
  readonly box: Box
  /** Pixels to leave free on each side, for labels and symbols. */
  readonly margin: number
  /** Above and below, if that differs. */
  readonly headroom?: number
}

export const OBLIQUE = { azimuth: 35, elevation: 28 } as const

export function isPlan(dimension: 2 | 3, camera: Camera = {}): boolean {
  return dimension === 2 && camera.elevation === undefined && camera.azimuth === undefined
}

function orient({ dimension, yUp }: Subject, camera: Camera): Pick<Projection, 'right' | 'up' | 'towards'> {
  if (isPlan(dimension, camera)) return { right: [1, 0, 0], up: [0, 1, 0], towards: [0, 0, 1] }
  const a = ((camera.azimuth ?? OBLIQUE.azimuth) * Math.PI) / 180
  const e = ((camera.elevation ?? OBLIQUE.elevation) * Math.PI) / 180
  const turned = ([across, away, height]: Point): Point => (yUp ? [away, height, across] : [across, away, height])
  return {
    right: turned([Math.cos(a), Math.sin(a), 0]),
    up: turned([-Math.sin(a) * Math.sin(e), Math.cos(a) * Math.sin(e), Math.cos(e)]),
    towards: turned([Math.sin(a) * Math.cos(e), -Math.cos(a) * Math.cos(e), Math.sin(e)]),
  }
}

/** The width and height of the subject as the camera sees it, in its own units. */
export function apparentSize(subject: Subject, camera: Camera = {}): Size {
  const { box } = subject
  const { right, up } = orient(subject, camera)
  const along = (axis: Point): number =>
    dot(
      minus(box.max, box.min),
      triple((k) => Math.abs(axis[k])),
    ) || 1e-6 * diagonalOf(box)
  return { width: along(right), height: along(up) }
}

export function project(subject: Subject, size: Size, camera: Camera = {}): Projection {
  const axes = orient(subject, camera)
  const seen = apparentSize(subject, camera)
  const room = (pixels: number, margin = subject.margin): number => Math.max(pixels / 2, pixels - 2 * margin)
  const fit = Math.min(room(size.width) / seen.width, room(size.height, subject.headroom) / seen.height)
  const middle = between(subject.box.min, subject.box.max, 0.5)
  const [right, up] = (camera.pan ?? [0, 0]).map((share) => share * diagonalOf(subject.box))
  return {
    width: size.width,
    height: size.height,
    ...axes,
    centre: triple((k) => middle[k] + right * axes.right[k] + up * axes.up[k]),
    scale: fit * (camera.zoom ?? 1),
    plan: isPlan(subject.dimension, camera),
  }
}

/** x and y in pixels from the top left, and the nearness to the viewer in pixels, of each point. */
export function toPixels(projection: Projection, points: ArrayLike<number>): Float32Array {
  const { right, up, towards, centre, scale, width, height } = projection
  const pixels = new Float32Array(points.length)
  for (let i = 0; i < points.length; i += 3) {
    const x = scale * (points[i] - centre[0])
    const y = scale * (points[i + 1] - centre[1])
    const z = scale * (points[i + 2] - centre[2])
    pixels[i] = width / 2 + x * right[0] + y * right[1] + z * right[2]
    pixels[i + 1] = height / 2 - x * up[0] - y * up[1] - z * up[2]
    pixels[i + 2] = x * towards[0] + y * towards[1] + z * towards[2]
  }
  return pixels
}

/** The point under a pixel, in the plane through the centre that faces the viewer. */
export function fromPixel({ right, up, centre, scale, width, height }: Projection, x: number, y: number): Point {
  return triple((k) => centre[k] + ((x - width / 2) * right[k] - (y - height / 2) * up[k]) / scale)
}
