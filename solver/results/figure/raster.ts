/** Paints a surface and its lines with a depth buffer, for figures that are 3D or too detailed for vectors. */
import { toPixels, type Projection } from '../camera'
import { bandColours, bandOf, parseColour, type Rgb } from '../colours'
import { LIGHT, type Legend, type Lines, type Palette, type Surface } from '../scene/scene'
import { normalOf } from '../space'
import type { Bitmap } from './png'

export class Raster implements Bitmap {
  readonly width: number
  readonly height: number
  readonly rgba: Uint8Array
  private readonly depth: Float32Array
  private readonly projection: Projection

  /** `density` is the number of samples across a pixel of the projection. */
  constructor(
    projection: Projection,
    private readonly density: number,
    private readonly palette: Palette,
  ) {
    this.width = Math.round(density * projection.width)
    this.height = Math.round(density * projection.height)
    this.projection = { ...projection, width: this.width, height: this.height, scale: density * projection.scale }
    this.rgba = new Uint8Array(4 * this.width * this.height)
    this.depth = new Float32Array(this.width * this.height).fill(-Infinity)
  }

  surface({ points, triangles, values }: Surface, legend?: Legend): void {
    const { width, height, rgba, depth } = this
    const p = toPixels(this.projection, points)
    const colours = legend ? bandColours(legend).map(parseColour) : []
    const neutral = parseColour(this.palette.neutral)
    for (let first = 0; first < triangles.length; first += 3) {
      const [i, j, k] = [triangles[first], triangles[first + 1], triangles[first + 2]]
      const [ax, ay, bx, by, cx, cy] = [p[3 * i], p[3 * i + 1], p[3 * j], p[3 * j + 1], p[3 * k], p[3 * k + 1]]
      const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay)
      if (!area) continue
      const light = this.projection.plan ? 1 : lightOn(p, triangles, first)
      const left = Math.max(0, Math.round(Math.min(ax, bx, cx)))
      const right = Math.min(width, Math.round(Math.max(ax, bx, cx)))
      const bottom = Math.min(height, Math.round(Math.max(ay, by, cy)))
      for (let row = Math.max(0, Math.round(Math.min(ay, by, cy))); row < bottom; row++)
        for (let column = left; column < right; column++) {
          const x = column + 0.5
          const y = row + 0.5
          const wa = ((bx - x) * (cy - y) - (cx - x) * (by - y)) / area
          const wb = ((cx - x) * (ay - y) - (ax - x) * (cy - y)) / area
          const wc = 1 - wa - wb
          if (wa < -1e-4 || wb < -1e-4 || wc < -1e-4) continue
          const at = row * width + column
          const z = wa * p[3 * i + 2] + wb * p[3 * j + 2] + wc * p[3 * k + 2]
          if (z < depth[at]) continue
          depth[at] = z
          const value = values ? wa * values[i] + wb * values[j] + wc * values[k] : NaN
          const colour = legend && !Number.isNaN(value) ? colours[bandOf(value, legend, colours.length)] : neutral
          for (let channel = 0; channel < 3; channel++) rgba[4 * at + channel] = light * colour[channel]
          rgba[4 * at + 3] = 255
        }
    }
  }

  lines({ segments, ink, width, opacity = 1, values }: Lines, legend?: Legend): void {
    const p = toPixels(this.projection, segments)
    const colours = legend && values ? bandColours(legend).map(parseColour) : []
    const plain = parseColour(this.palette[ink])
    for (let at = 0; at < p.length; at += 6) {
      const value = values ? (values[at / 3] + values[at / 3 + 1]) / 2 : NaN
      const colour = legend && !Number.isNaN(value) ? colours[bandOf(value, legend, colours.length)] : plain
      this.segment(p.subarray(at, at + 6), (width * this.density) / 2, colour, opacity)
    }
  }

  /** Walks along the longer axis, and covers each pixel across by how much of the line's width falls in it. */
  private segment(ends: Float32Array, radius: number, colour: Rgb, opacity: number): void {
    const major = Math.abs(ends[3] - ends[0]) >= Math.abs(ends[4] - ends[1]) ? 0 : 1
    const minor = 1 - major
    const [run, rise] = [ends[3 + major] - ends[major], ends[3 + minor] - ends[minor]]
    const half = radius * Math.hypot(1, rise / run)
    const limits = [this.width, this.height]
    const last = Math.min(limits[major], Math.round(Math.max(ends[major], ends[3 + major])))
    for (let u = Math.max(0, Math.round(Math.min(ends[major], ends[3 + major]))); u < last; u++) {
      const t = (u + 0.5 - ends[major]) / run
      const middle = ends[minor] + t * rise
      // Lifted towards the viewer, or the face that the line lies on would hide half of it.
      const z = ends[2] + t * (ends[5] - ends[2]) + 3 * (radius + 1)
      for (let v = Math.max(0, Math.floor(middle - half)); v < Math.min(limits[minor], middle + half); v++) {
        const at = major ? u * this.width + v : v * this.width + u
        if (this.projection.plan || z >= this.depth[at])
          this.blend(at, colour, opacity * (Math.min(v + 1, middle + half) - Math.max(v, middle - half)))
      }
    }
  }

  private blend(at: number, colour: Rgb, alpha: number): void {
    const { rgba } = this
    const under = (rgba[4 * at + 3] / 255) * (1 - alpha)
    for (let channel = 0; channel < 3; channel++)
      rgba[4 * at + channel] = (alpha * colour[channel] + under * rgba[4 * at + channel]) / (alpha + under)
    rgba[4 * at + 3] = Math.round(255 * (alpha + under))
  }
}

function lightOn(pixels: Float32Array, triangles: Uint32Array, first: number): number {
  const [x, down, z] = normalOf(pixels, triangles, first)
  const facing = Math.abs(x * LIGHT.direction[0] - down * LIGHT.direction[1] + z * LIGHT.direction[2])
  return LIGHT.ambient + (1 - LIGHT.ambient) * Math.min(1, facing)
}
