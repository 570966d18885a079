/** Beyond the open sides a flat wall goes on for ever, so every source has an image behind it. */
import { InputError } from '../../../errors'
import { placeOf } from '../../../model/place'
import { conditionsOfType } from '../conditions'
import { describeExterior } from '../exterior'
import { mirrorsOf, type Mirror } from '../far-field'
import type { Acoustics } from '../resolve'
import type { Side } from './side'

/** x ↦ [[xx, xy], [xy, yy]]·x + (x0, y0), with the sign that the wave takes. */
export interface Image {
  readonly xx: number
  readonly xy: number
  readonly yy: number
  readonly x0: number
  readonly y0: number
  readonly sign: number
}

export function refuseOpenSides({ problem }: Acoustics, cause: string, remedy: string): never {
  const [condition] = conditionsOfType(problem.model.physics.conditions, 'open')
  throw new InputError({ ...placeOf(condition, 'on'), names: condition.on }, cause, remedy)
}

/** None, one, or two at right angles. */
export function mirrorsBeyond(acoustics: Acoustics): Mirror[] {
  if (acoustics.open.length === 0) return []
  const exterior = describeExterior(acoustics, acoustics.open)
  if (exterior.hollow) refuseOpenSides(acoustics, 'The open sides are not convex.', 'Draw them as a circle or a box.')
  return (
    mirrorsOf(exterior, false) ??
    refuseOpenSides(
      acoustics,
      'With this method the open sides must enclose the model: alone, with one flat wall, or with two at right angles.',
      'Make the end of a channel a "port", or use "lagrange".',
    )
  )
}

/** The identity comes first. Mirrors at right angles commute, so every matrix is symmetric. */
export function imagesIn(mirrors: readonly Mirror[]): Image[] {
  let images: Image[] = [{ xx: 1, xy: 0, yy: 1, x0: 0, y0: 0, sign: 1 }]
  for (const { normal, offset, sign } of mirrors) {
    const [nx, ny] = normal
    const mirrored = images.map((image) => ({
      xx: image.xx - 2 * nx * nx,
      xy: image.xy - 2 * nx * ny,
      yy: image.yy - 2 * ny * ny,
      x0: image.x0 + 2 * offset * nx,
      y0: image.y0 + 2 * offset * ny,
      sign: image.sign * sign,
    }))
    images = [...images, ...mirrored]
  }
  return images
}

export function moved({ xx, xy, yy, x0, y0 }: Image, x: number, y: number): [number, number] {
  return [xx * x + xy * y + x0, xy * x + yy * y + y0]
}

/** How far each end and the middle of a side lie behind a mirror, over the side's length. */
export function depthsBehind({ normal, offset }: Mirror, side: Side): number[] {
  return [-1, 0, 1].map((u) => side.at(u)).map(({ x, y }) => (x * normal[0] + y * normal[1] - offset) / side.length)
}

/** As a fraction of a side's length. */
export const ON_MIRROR = 1e-4

export function mirrorUnder(mirrors: readonly Mirror[], side: Side): Mirror | undefined {
  return mirrors.find((mirror) => depthsBehind(mirror, side).every((depth) => Math.abs(depth) < ON_MIRROR))
}
