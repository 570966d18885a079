import type { Stroke } from './flatten'
import { boxOf, conicPoint, distance, outlineOf, principalAxes, towards, type Piece, type XY } from './pieces'

/** A piece whose ends have been joined to others: ends at one place are the same object. */
export interface Link {
  readonly piece: Piece
  readonly layer: string
  readonly from: XY
  readonly to: XY
}

export interface Step {
  readonly link: Link
  readonly reversed: boolean
}

export interface Joined {
  readonly links: readonly Link[]
  /** Closed chains that pass no joint twice. */
  readonly cycles: readonly (readonly Step[])[]
  /** Pieces of no length, and pieces drawn twice. */
  readonly dropped: number
}

/** Gives the first point that it has seen within `tolerance` of this one. */
function snapper(tolerance: number): (point: XY) => XY {
  const cells = new Map<string, XY[]>()
  return (point) => {
    const [i, j] = point.map((x) => Math.floor(x / tolerance))
    for (let n = 0; n < 9; n++) {
      const near = cells
        .get(`${i - 1 + (n % 3)} ${j - 1 + Math.floor(n / 3)}`)
        ?.find((seen) => distance(seen, point) <= tolerance)
      if (near) return near
    }
    cells.set(`${i} ${j}`, [...(cells.get(`${i} ${j}`) ?? []), point])
    return point
  }
}

export function isElliptic(piece: Piece): boolean {
  const axes = piece.kind === 'conic' && principalAxes(piece)
  return axes && axes.a - axes.b > 1e-9 * axes.a
}

const startOf = ({ link, reversed }: Step): XY => (reversed ? link.to : link.from)
const endOf = ({ link, reversed }: Step): XY => (reversed ? link.from : link.to)

export function stepOutline({ link, reversed }: Step): readonly XY[] {
  return reversed ? outlineOf(link.piece).toReversed() : outlineOf(link.piece)
}

/** The heading a little way along, so that curves that leave a joint on one tangent are still told apart. */
function heading({ link: { piece }, reversed }: Step): number {
  const [start, next] = reversed ? piece.points.toReversed() : piece.points
  const [dx, dy] = towards(start, piece.kind === 'conic' ? conicPoint(piece, reversed ? 0.999 : 0.001) : next)
  return Math.atan2(dy, dx)
}

/** Cuts a closed walk at every joint that it passes twice. A way out and back along one piece is no cycle. */
function simpleCycles(walk: readonly Step[]): Step[][] {
  const [cycles, open, position] = [[] as Step[][], [] as Step[], new Map<XY, number>()]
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

export function signedArea(cycle: readonly Step[]): number {
  const points = cycle.flatMap(stepOutline)
  const [x, y] = points[0]
  return (
    points.reduce(
      (sum, p, n) => sum + (points.at(n - 1)![0] - x) * (p[1] - y) - (points.at(n - 1)![1] - y) * (p[0] - x),
      0,
    ) / 2
  )
}

/** Walks round every area that the links enclose, by taking the leftmost turn at each joint. */
function traceAreas(links: readonly Link[]): Step[][] {
  const leaving = new Map<XY, Step[]>()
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

/** Joins ends that are within `tolerance`, and finds the closed chains. An entity that is closed is a chain by itself. */
export function joinStrokes(strokes: readonly Stroke[], tolerance: number): Joined {
  const [snap, snapMiddle] = [snapper(tolerance), snapper(tolerance)]
  // The end of a line or a circular arc can move a little, but that of an ellipse must stay on it.
  for (const { pieces } of strokes) for (const piece of pieces.filter(isElliptic)) piece.points.forEach(snap)
  const [links, loose, cycles] = [[] as Link[], [] as Link[], [] as Step[][]]
  const byMiddle = new Map<XY, Link[]>()
  let dropped = 0
  for (const { layer, pieces } of strokes) {
    const chain: Link[] = []
    let repeats = 0
    const fresh = new Set<Link>()
    for (const piece of pieces) {
      const link = { piece, layer, from: snap(piece.points[0]), to: snap(piece.points.at(-1)!) }
      const { min, max } = boxOf(outlineOf(piece))
      if (link.from === link.to && distance(min, max) <= 2 * tolerance) continue
      const middle = snapMiddle([(min[0] + max[0]) / 2, (min[1] + max[1]) / 2])
      const isTwin = (other: Link): boolean =>
        other.piece.kind === piece.kind &&
        [other.from, other.to].includes(link.from) &&
        [other.from, other.to].includes(link.to) &&
        distance(boxOf(outlineOf(other.piece)).min, min) <= tolerance
      const sharing = byMiddle.get(middle) ?? []
      if (sharing.some(isTwin)) repeats++
      else {
        byMiddle.set(middle, [...sharing, link])
        fresh.add(link)
      }
      chain.push(link)
    }
    const isClosed = repeats < chain.length && chain[0].from === chain.at(-1)!.to
    const kept = isClosed ? chain : [...fresh]
    dropped += pieces.length - kept.length
    for (const link of kept) links.push(link)
    if (!isClosed) for (const link of kept) loose.push(link)
    else for (const cycle of simpleCycles(chain.map((link) => ({ link, reversed: false })))) cycles.push(cycle)
  }
  return { links, cycles: [...cycles, ...traceAreas(loose)], dropped }
}
