import type { Box, Vec } from './plane'
import type { Pixel } from './primitives'

/** Where the model's origin lies on the paper, and how many pixels one unit of length takes. */
export interface Camera {
  readonly origin: Pixel
  readonly scale: number
}

export interface Size {
  readonly width: number
  readonly height: number
}

export function toPixel({ origin, scale }: Camera, [x, y]: Vec): Pixel {
  return [origin[0] + scale * x, origin[1] - scale * y]
}

export function fromPixel({ origin, scale }: Camera, [x, y]: Pixel): Vec {
  return [(x - origin[0]) / scale, (origin[1] - y) / scale]
}

/** The margin, in pixels, leaves room for symbols and labels. */
export function fitCamera({ min, max }: Box, { width, height }: Size, margin: number): Camera {
  const room = (pixels: number): number => Math.max(pixels - 2 * margin, pixels / 3)
  const fitting = Math.min(room(width) / (max[0] - min[0]), room(height) / (max[1] - min[1]))
  const scale = Number.isFinite(fitting) ? fitting : 50
  return { scale, origin: [(width - scale * (min[0] + max[0])) / 2, (height + scale * (min[1] + max[1])) / 2] }
}
