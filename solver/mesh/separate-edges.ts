import { indexBoxes } from '../geometry/box-index'
import type { Edge, Geometry } from '../geometry/geometry'
import type { Path } from '../geometry/path'
import { boundsOf, cross, distance, dot, minus, scaled } from '../geometry/plane'
import type { Point } from '../model/values'

interface Node {
  readonly point: Point
  /** The vertices at the ends of its edge. */
  readonly ends: readonly number[]
}

const ROUNDS = 12
/** Halving stops early where it only improves shapes, since a sharp corner or a cusp would never be content. */
const SHAPE_ROUNDS = 4
const CUSP_ROUNDS = 3
const CUSP_COSINE = 0.98

/**
 * Halves the pieces of edges that pass too close to other nodes. For 'overlap', only where a node lies between a piece
 * and its chord, so that chords would cross; for 'shape', also where the cell between them would be flat or folded.
 */
export function separateEdges(
  { edges, vertices, tolerance }: Geometry,
  initial: readonly number[][],
  movable: (edge: number) => boolean,
  aim: 'shape' | 'overlap',
): number[][] {
  const steps = [...initial]
  const cusps = aim === 'shape' ? cuspsOf(edges) : new Set<number>()
  for (let round = 0, changed = true; changed && round < ROUNDS; round++) {
    changed = false
    const nodes: Node[] = [
      ...vertices.map(({ point }, vertex) => ({ point, ends: [vertex] })),
      ...edges.flatMap(({ path, from, to }, edge) =>
        steps[edge].slice(1, -1).map((s) => ({ point: path.point(s), ends: [from, to] })),
      ),
    ]
    const near = indexBoxes(nodes.map(({ point }) => ({ min: point, max: point })))
    edges.forEach(({ path, from, to }, edge) => {
      if (!movable(edge) || (aim === 'overlap' && path.kind === 'line')) return
      steps[edge] = steps[edge].flatMap((end, i, all) => {
        if (!i) return [end]
        const chord = new Chord(path, all[i - 1], end)
        const corners = [...(i === 1 ? [from] : []), ...(end === 1 ? [to] : [])]
        const isInTheWay = ({ point, ends }: Node): boolean => {
          if (Math.min(distance(point, chord.start), distance(point, chord.end)) <= 2 * tolerance) return false
          const [t, height] = chord.locate(point)
          const bulge = height > 0 ? chord.bulgeLeft : chord.bulgeRight
          if (Math.abs(height) < 1.05 * 4 * t * (1 - t) * bulge) return true
          if (aim === 'overlap') return false
          if (round < SHAPE_ROUNDS && Math.abs(height) < t * (1 - t) - 0.08) return true
          const mayCusp = corners.some((corner) => ends.includes(corner))
          // A triangle on the bulging side folds unless its apex clears the tangents at both ends: four bulges high.
          return !(mayCusp && round >= CUSP_ROUNDS) && Math.abs(t - 0.5) < 0.75 && Math.abs(height) < 6 * bulge
        }
        const isAtCusp = round < CUSP_ROUNDS && corners.some((corner) => cusps.has(corner))
        const around = near(boundsOf([chord.start, chord.end]), chord.length / 2)
        const crowded = chord.length > 50 * tolerance && (isAtCusp || around.some((node) => isInTheWay(nodes[node])))
        changed ||= crowded
        return crowded ? [(all[i - 1] + end) / 2, end] : [end]
      })
    })
  }
  return steps
}

/** The vertices that a curved edge leaves in nearly the same direction as another edge. */
function cuspsOf(edges: readonly Edge[]): Set<number> {
  const leaving = new Map<number, { heading: Point; edge: Edge }[]>()
  for (const edge of edges)
    for (const [s, vertex] of [edge.from, edge.to].entries())
      leaving.set(vertex, [...(leaving.get(vertex) ?? []), { heading: scaled(edge.path.tangent(s), s ? -1 : 1), edge }])
  const cusps = new Set<number>()
  for (const [vertex, fan] of leaving)
    for (const a of fan.filter(({ edge }) => edge.path.kind !== 'line'))
      if (fan.some((b) => b !== a && dot(a.heading, b.heading) > CUSP_COSINE)) cusps.add(vertex)
  return cusps
}

/** The chord of a piece. Distances are in chord lengths; a bulge is the height of a parabola that covers the piece. */
class Chord {
  readonly start: Point
  readonly end: Point
  readonly length: number
  readonly bulgeLeft: number = 0
  readonly bulgeRight: number = 0

  constructor(path: Path, from: number, to: number) {
    this.start = path.point(from)
    this.end = path.point(to)
    this.length = distance(this.start, this.end)
    if (path.kind === 'line') return
    const bulges = [0.2, 0.5, 0.8].map((t) => this.locate(path.point(from + t * (to - from)))[1] / (4 * t * (1 - t)))
    this.bulgeLeft = Math.max(0, ...bulges)
    this.bulgeRight = -Math.min(0, ...bulges)
  }

  /** Along the chord, and to its left. */
  locate(point: Point): [t: number, height: number] {
    const [along, offset] = [minus(this.end, this.start), minus(point, this.start)]
    return [dot(along, offset) / this.length ** 2, cross(along, offset) / this.length ** 2]
  }
}
