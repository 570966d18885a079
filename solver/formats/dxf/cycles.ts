import { cross, direction, minus } from '../../geometry/plane'
import type { Point } from '../../model/values'
import { conicPoint, outlineOf, type Piece } from './pieces'

/** A piece whose ends have been joined to others: ends at one place are the same object. */
export interface Link {
  readonly piece: Piece
  readonly layer: string
  readonly from: Point
  readonly to: Point
}

export interface Step {
  readonly link: Link
  readonly reversed: boolean
}

const startOf = ({ link, reversed }: Step): Point => (reversed ? link.to : link.from)
const endOf = ({ link, reversed }: Step): Point => (reversed ? link.from : link.to)

export function stepOutline({ link, reversed }: Step): readonly Point[] {
  return reversed ? outlineOf(link.piece).toReversed() : outlineOf(link.piece)
}

export function signedArea(cycle: readonly Step[]): number {
  const points = cycle.flatMap(stepOutline)
  return (
    points.reduce((sum, point, n) => sum + cross(minus(points.at(n - 1)!, points[0]), minus(point, points[0])), 0) / 2
  )
}

/** The heading a little way along, so that curves that leave a joint on one tangent are still told apart. */
function heading({ link: { piece }, reversed }: Step): number {
  const [start, next] = reversed ? piece.points.toReversed() : piece.points
  return direction(minus(piece.kind === 'conic' ? conicPoint(piece, reversed ? 0.999 : 0.001) : next, start))
}

/** Cuts a closed walk at every joint that it passes twice. A way out and back along one piece is no cycle. */
export function simpleCycles(walk: readonly Step[]): Step[][] {
  const [cycles, open, position] = [[] as Step[][], [] as Step[], new Map<Point, number>()]
  for (const step of walk) {
    position.set(startOf(step), open.push(step) - 1)
    const at = position.get(endOf(step))
    if (at === undefined) continue
    const cycle = open.splice(at)
    for (const passed of cycle) position.delete(startOf(passed))
    if (cycle.length !== 2 || cycle[0].link !== cycle[1].link) cycles.push(cycle)
  }
  return cycles
}

/** Walks round every area that the links enclose, by taking the leftmost turn at each joint. */
export function traceAreas(links: readonly Link[]): Step[][] {
  const leaving = new Map<Point, Step[]>()
  const twin = new Map<Step, Step>()
  for (const link of links) {
    const steps = [false, true].map((reversed) => ({ link, reversed }))
    twin.set(steps[0], steps[1]).set(steps[1], steps[0])
    for (const step of steps) {
      if (!leaving.get(startOf(step))?.push(step)) leaving.set(startOf(step), [step])
    }
  }
  const next = new Map<Step, Step>()
  for (const steps of leaving.values()) {
    if (steps.length > 2) steps.sort((a, b) => heading(a) - heading(b))
    steps.forEach((step, n) => next.set(twin.get(step)!, steps.at(n - 1)!))
  }
  return [...twin.keys()].flatMap((first) => {
    const walk: Step[] = []
    for (let step = first; next.has(step);) {
      const following = next.get(step)!
      next.delete(step)
      walk.push(step)
      step = following
    }
    return simpleCycles(walk).filter((cycle) => signedArea(cycle) > 0)
  })
}
