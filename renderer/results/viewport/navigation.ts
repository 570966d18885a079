/** What dragging, the wheel and the keys do to the camera. */
import { OBLIQUE, project, type Projection, type Subject } from '../../../solver/results/camera'
import { diagonalOf } from '../../../solver/results/space'
import type { Camera } from '../../../solver/results/view'

interface Sight {
  readonly subject: Subject
  readonly projection: Projection
  readonly camera: Camera
}

const DEGREES_PER_PIXEL = 0.45
const KEY_PIXELS = 30
const KEY_ZOOM = 1.25

const within = (value: number, min: number, max: number): number => Math.max(min, Math.min(max, value))

export function panned({ subject, projection, camera }: Sight, dx: number, dy: number): Camera {
  const [right, up] = camera.pan ?? [0, 0]
  const perPixel = 1 / (projection.scale * diagonalOf(subject.box))
  return { ...camera, pan: [right - dx * perPixel, up + dy * perPixel] }
}

/** Keeps what lies under the pixel in its place. */
export function zoomed(sight: Sight, factor: number, x: number, y: number): Camera {
  const before = sight.camera.zoom ?? 1
  const zoom = within(before * factor, 0.2, 2000)
  const shift = before / zoom - 1
  const { width, height } = sight.projection
  return { ...panned(sight, shift * (x - width / 2), shift * (y - height / 2)), zoom }
}

/** Keeps the scale, although the fitted one changes with the direction. */
export function orbited({ subject, projection, camera }: Sight, dx: number, dy: number): Camera {
  const turned = {
    ...camera,
    azimuth: ((camera.azimuth ?? OBLIQUE.azimuth) - dx * DEGREES_PER_PIXEL) % 360,
    elevation: within((camera.elevation ?? OBLIQUE.elevation) + dy * DEGREES_PER_PIXEL, -90, 90),
    zoom: 1,
  }
  return { ...turned, zoom: projection.scale / project(subject, projection, turned).scale }
}

export function fitted({ azimuth, elevation }: Camera): Camera {
  return elevation === undefined && azimuth === undefined ? {} : { azimuth, elevation }
}

const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [KEY_PIXELS, 0],
  ArrowRight: [-KEY_PIXELS, 0],
  ArrowUp: [0, KEY_PIXELS],
  ArrowDown: [0, -KEY_PIXELS],
}

/** Undefined for a key that does not move the camera. */
export function afterKey(sight: Sight, { key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): Camera | undefined {
  const { plan, width, height } = sight.projection
  if (ctrlKey || metaKey) return undefined
  if (key in ARROWS) return (plan || shiftKey ? panned : orbited)(sight, ...ARROWS[key])
  if (key === '+' || key === '=') return zoomed(sight, KEY_ZOOM, width / 2, height / 2)
  if (key === '-') return zoomed(sight, 1 / KEY_ZOOM, width / 2, height / 2)
  return key === '0' || key === 'Home' ? fitted(sight.camera) : undefined
}
