import { along, between, distance, minus, unit, type Vec } from '../../solver/drawing/plane'
import type { Scene, Shape } from '../../solver/drawing/scene'
import { tidy } from '../editing/expressions'
import { nearestOnRun, nearestShape, shapesNear } from './picking'

export interface Snap {
  readonly at: Vec
  readonly kind: 'point' | 'end' | 'middle' | 'centre' | 'on curve' | 'grid' | 'free'
  /** Of a point. */
  readonly name?: string
}

interface SnapSettings {
  /** The length of a pixel. */
  readonly pixel: number
  readonly gridStep?: number
  readonly objects: boolean
  /** Positions of the shape that is being drawn. */
  readonly pending?: readonly Vec[]
}

const REACH = 9
const LEAST_GRID_PIXELS = 22

/** The round spacing (1, 2 or 5 times a power of ten) for a grid on which a pixel is this long. */
export function gridStepFor(pixel: number): number {
  const least = LEAST_GRID_PIXELS * pixel
  const power = 10 ** Math.floor(Math.log10(least))
  return power * ([1, 2, 5].find((step) => step * power >= least) ?? 10)
}

const roundedTo = (step: number, [x, y]: Vec): Vec => [
  tidy(Math.round(x / step) * step),
  tidy(Math.round(y / step) * step),
]

function middleOf({ run }: Shape): Vec {
  return run.length % 2 ? run[run.length >> 1] : between(run[run.length / 2 - 1], run[run.length / 2])
}

function isCircular({ run, center }: Shape): boolean {
  return center !== undefined && run.every((at) => Math.abs(distance(at, center) / distance(run[0], center) - 1) < 1e-9)
}

/** Exactly on the curve, and not on a chord of it. */
function onCurve(curve: Shape, at: Vec): Vec {
  const { run, center } = curve
  if (run.length === 2) return nearestOnRun(run, at)
  if (isCircular(curve)) return along(center!, unit(minus(at, center!)), distance(run[0], center!))
  return run.reduce((nearest, sample) => (distance(sample, at) < distance(nearest, at) ? sample : nearest))
}

function snapToObjects(scene: Scene, at: Vec, { pixel, gridStep, pending = [] }: SnapSettings): Snap | undefined {
  const reach = REACH * pixel
  const point = nearestShape(scene, 'point', at, reach)
  if (point) return { kind: 'point', at: point.run[0], name: point.name }
  const curves = shapesNear(scene, at, reach).filter(({ kind }) => kind === 'curve')
  const candidates: [Snap['kind'], readonly Vec[]][] = [
    ['end', [...pending, ...scene.joints.filter((joint) => Math.abs(joint[0] - at[0]) <= reach)]],
    ['middle', curves.map(middleOf)],
    ['centre', scene.shapes.filter(({ center }) => center).map(({ center }) => center!)],
  ]
  const cleaned = ([x, y]: Vec): Vec => [tidy(x, 1e3 * pixel), tidy(y, 1e3 * pixel)]
  for (const [kind, places] of candidates) {
    const [nearest] = places
      .filter((place) => distance(place, at) <= reach)
      .sort((a, b) => distance(a, at) - distance(b, at))
    if (nearest) return { kind, at: cleaned(nearest) }
  }
  const curve = nearestShape(scene, 'curve', at, reach)
  return curve && { kind: 'on curve', at: cleaned(onCurve(curve, gridStep ? roundedTo(gridStep, at) : at)) }
}

export function snap(scene: Scene, at: Vec, settings: SnapSettings): Snap {
  const { pixel, gridStep, objects } = settings
  const found = objects ? snapToObjects(scene, at, settings) : undefined
  if (found) return found
  return gridStep
    ? { kind: 'grid', at: roundedTo(gridStep, at) }
    : { kind: 'free', at: roundedTo(10 ** Math.floor(Math.log10(pixel)), at) }
}
