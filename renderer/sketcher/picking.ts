/** What lies at a place of the drawing. */
import { along, boxAround, distance, dot, minus, type Box, type Vec } from '../../solver/drawing/plane'
import type { Scene, Shape } from '../../solver/drawing/scene'
import type { Target } from '../../solver/model/fields'

export function shapesNamed({ shapes }: Scene, names: ReadonlySet<string>): Shape[] {
  if (!names.size) return []
  const isNamed = (name: string): boolean => names.has(name) || (name.includes('.') && names.has(name.split('.')[0]))
  return shapes.filter((shape) => shape.names.some(isNamed))
}

export function boxRun({ min, max }: Box): Vec[] {
  return [min, [max[0], min[1]], max, [min[0], max[1]], min]
}

export function nearestOnRun(run: readonly Vec[], at: Vec): Vec {
  let [nearest, least] = [run[0], distance(run[0], at)]
  for (let i = 1; i < run.length; i++) {
    const chord = minus(run[i], run[i - 1])
    const fraction = dot(minus(at, run[i - 1]), chord) / (dot(chord, chord) || 1)
    const foot = along(run[i - 1], chord, Math.max(0, Math.min(1, fraction)))
    if (distance(foot, at) < least) [nearest, least] = [foot, distance(foot, at)]
  }
  return nearest
}

const boxes = new WeakMap<Scene, Box[]>()

function boxesOf(scene: Scene): Box[] {
  if (!boxes.has(scene))
    boxes.set(
      scene,
      scene.shapes.map(({ run }) => boxAround(run)!),
    )
  return boxes.get(scene)!
}

/** Those whose box is within reach: a test that is cheap enough for every move of the pointer. */
export function shapesNear(scene: Scene, [x, y]: Vec, reach: number): Shape[] {
  const all = boxesOf(scene)
  return scene.shapes.filter((_, i) => {
    const { min, max } = all[i]
    return x >= min[0] - reach && x <= max[0] + reach && y >= min[1] - reach && y <= max[1] + reach
  })
}

/** Of two that are equally near, the later. */
export function nearestShape(scene: Scene, kind: Shape['kind'], at: Vec, reach: number): Shape | undefined {
  let nearest: Shape | undefined
  for (const shape of shapesNear(scene, at, reach)) {
    const away = shape.kind === kind ? distance(nearestOnRun(shape.run, at), at) : Infinity
    if (away <= reach) [nearest, reach] = [shape, away]
  }
  return nearest
}

function encloses(run: readonly Vec[], [x, y]: Vec): boolean {
  return run.reduce((inside, b, i) => {
    const a = run.at(i - 1)!
    return a[1] > y !== b[1] > y && x < a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1]) ? !inside : inside
  }, false)
}

function accepts(targets: readonly Target[] | undefined, kind: Shape['kind']): boolean {
  return !targets || (kind === 'face' ? targets.some((target) => target !== 'point') : targets.includes(kind))
}

/** A point or curve within reach. */
export function lineworkAt(scene: Scene, at: Vec, reach: number, targets?: readonly Target[]): Shape | undefined {
  const nearest = (kind: Shape['kind'], within: number): Shape | undefined =>
    accepts(targets, kind) ? nearestShape(scene, kind, at, within) : undefined
  return nearest('point', 1.4 * reach) ?? nearest('curve', reach)
}

/** The uppermost region, or the face that looks at the eye. */
export function areaAt({ shapes }: Scene, at: Vec, targets?: readonly Target[]): Shape | undefined {
  const isArea = ({ kind, hidden }: Shape): boolean => kind === 'region' || (kind === 'face' && !hidden)
  return shapes.findLast((shape) => isArea(shape) && accepts(targets, shape.kind) && encloses(shape.run, at))
}

/** All that lies wholly in the box. A region stands for its sides. */
export function namesInBox(scene: Scene, box: Box, targets?: readonly Target[]): string[] {
  const isInside = ({ min, max }: Box): boolean =>
    min[0] >= box.min[0] && min[1] >= box.min[1] && max[0] <= box.max[0] && max[1] <= box.max[1]
  const names = new Set(
    scene.shapes.filter(({ kind }, i) => accepts(targets, kind) && isInside(boxesOf(scene)[i])).map(({ name }) => name),
  )
  return [...names].filter((name) => !name.includes('.') || !names.has(name.split('.')[0]))
}
