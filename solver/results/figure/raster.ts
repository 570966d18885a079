/** Paints a surface and its lines with a depth buffer, for figures that are 3D or too detailed for vectors. */
import { toPixels, type Projection } from '../camera'
import { bandColours, bandOf, parseColour, type Rgb } from '../colours'
import { LIGHT, type Legend, type Lines, type Palette, type Surface } from '../scene/scene'
import { normalOf } from '../space'
import type { Bitmap } from './png'

/** The first of `count` samples whose centre lies beyond a coordinate. */
const sampleAfter = (coordinate: number, count: number): number => Math.max(0, Math.min(count, coordinate + 0.5)) | 0

export class Raster implements Bitmap {
  readonly width: number
  readonly height: number
  readonly rgba: Uint8Array<ArrayBuffer>
  /** Absent in a plan, where nothing hides anything. */
  private readonly depth?: Float32Array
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
    if (!projection.plan) this.depth = new Float32Array(this.width * this.height).fill(-Infinity)
  }

  surface({ points, triangles, values }: Surface, legend?: Legend): void {
    const { width, height, rgba, depth } = this
    const p = toPixels(this.projection, points)
    const bands = legend ? bandColours(legend).map(parseColour) : []
    const colours = Uint8Array.from([...bands, parseColour(this.palette.neutral)].flat())
    for (let first = 0; first < triangles.length; first += 3) {
      const i = triangles[first]
      const j = triangles[first + 1]
      const k = triangles[first + 2]
      const ax = p[3 * i]
      const ay = p[3 * i + 1]
      const bx = p[3 * j]
      const by = p[3 * j + 1]
      const cx = p[3 * k]
      const cy = p[3 * k + 1]
      const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay)
      const left = sampleAfter(Math.min(ax, bx, cx), width)
      const right = sampleAfter(Math.max(ax, bx, cx), width)
      const top = sampleAfter(Math.min(ay, by, cy), height)
      const bottom = sampleAfter(Math.max(ay, by, cy), height)
      if (!area || left === right || top === bottom) continue
      const light = depth ? lightOn(p, triangles, first) : 1
      for (let row = top; row < bottom; row++)
        for (let column = left; column < right; column++) {
          const x = column + 0.5
          const y = row + 0.5
          const wa = ((bx - x) * (cy - y) - (cx - x) * (by - y)) / area
          const wb = ((cx - x) * (ay - y) - (ax - x) * (cy - y)) / area
          const wc = 1 - wa - wb
          if (wa < -1e-4 || wb < -1e-4 || wc < -1e-4) continue
          const at = row * width + column
          if (depth) {
            const z = wa * p[3 * i + 2] + wb * p[3 * j + 2] + wc * p[3 * k + 2]
            if (z < depth[at]) continue
            depth[at] = z
          }
          const value = values ? wa * values[i] + wb * values[j] + wc * values[k] : NaN
          const colour = 3 * (legend && !Number.isNaN(value) ? bandOf(value, legend, bands.length) : bands.length)
          rgba[4 * at] = light * colours[colour]
          rgba[4 * at + 1] = light * colours[colour + 1]
          rgba[4 * at + 2] = light * colours[colour + 2]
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
      this.segment(p, at, (width * this.density) / 2, colour, opacity)
    }
  }

  /** Each pixel is the mean of four samples, weighted by their opacity. */
  halved(): Pick<Raster, 'width' | 'height' | 'rgba'> {
    const [width, height] = [this.width >> 1, this.height >> 1]
    const [samples, stride] = [this.rgba, 4 * this.width]
    const rgba = new Uint8Array(4 * width * height)
    for (let row = 0, at = 0; row < height; row++)
      for (let column = 0; column < width; column++, at += 4) {
        const upper = 2 * row * stride + 8 * column
        const lower = upper + stride
        const a = samples[upper + 3]
        const b = samples[upper + 7]
        const c = samples[lower + 3]
        const d = samples[lower + 7]
        const cover = a + b + c + d
        if (!cover) continue
        for (let k = 0; k < 3; k++)
          rgba[at + k] =
            (a * samples[upper + k] +
              b * samples[upper + 4 + k] +
              c * samples[lower + k] +
              d * samples[lower + 4 + k]) /
            cover
        rgba[at + 3] = cover >> 2
      }
    return { width, height, rgba }
  }

  /** Walks along the longer axis, and covers each pixel across by how much of the line's width falls in it. */
  private segment(p: Float32Array, from: number, radius: number, colour: Rgb, opacity: number): void {
    const { width, height, depth } = this
    const to = from + 3
    const major = Math.abs(p[to] - p[from]) >= Math.abs(p[to + 1] - p[from + 1]) ? 0 : 1
    const minor = 1 - major
    const run = p[to + major] - p[from + major]
    const rise = p[to + minor] - p[from + minor]
    const half = radius * Math.sqrt(1 + (rise / run) ** 2)
    const along = major ? height : width
    const across = major ? width : height
    const last = sampleAfter(Math.max(p[from + major], p[to + major]), along)
    for (let u = sampleAfter(Math.min(p[from + major], p[to + major]), along); u < last; u++) {
      const t = (u + 0.5 - p[from + major]) / run
      const middle = p[from + minor] + t * rise
      // Lifted towards the viewer, or the face that the line lies on would hide half of it.
      const z = p[from + 2] + t * (p[to + 2] - p[from + 2]) + 3 * (radius + 1)
      for (let v = Math.max(0, Math.floor(middle - half)); v < Math.min(across, middle + half); v++) {
        const at = major ? u * width + v : v * width + u
        if (!depth || z >= depth[at])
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
