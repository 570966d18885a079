/** Where the names of a condition lie on the drawing. */
import type { Edge, Geometry } from '../geometry/geometry'
import type { Position } from '../model/values'
import { piecesOf, withoutCopyNumber } from './plan-shapes'
import { along, flat, leftOf, norm, scaled, unit, type Vec } from './plane'

export interface CurveSample {
  readonly at: Vec
  readonly s: number
  /** Along the named curve, which may run against the edge. */
  readonly tangent: Vec
  /** Out of the region; to the left on a curve that bounds none. */
  readonly outward: Vec
}

export interface PointSite {
  readonly at: Vec
  /** Away from the curves that meet here; zero if they balance. */
  readonly away: Vec
}

export class Sites {
  private readonly pulls: Vec[]

  constructor(readonly geometry: Geometry) {
    this.pulls = geometry.vertices.map(() => [0, 0])
    for (const { from, to, path } of geometry.edges) {
      this.pulls[from] = along(this.pulls[from], flat(path.tangent(0)), -1)
      this.pulls[to] = along(this.pulls[to], flat(path.tangent(1)))
    }
  }

  private indices(name: string, kind: 'vertex' | 'edge'): number[] {
    return (this.geometry.names.get(name) ?? []).flatMap((entity) => (entity.kind === kind ? [entity.index] : []))
  }

  locate(position: Position): Vec | undefined {
    const point = typeof position === 'string' ? this.geometry.points.get(position) : position
    return point && flat(point)
  }

  points(names: readonly string[]): PointSite[] {
    return names
      .flatMap((name) => this.indices(name, 'vertex'))
      .map((vertex) => {
        const pull = this.pulls[vertex]
        return { at: flat(this.geometry.vertices[vertex].point), away: norm(pull) > 1e-6 ? unit(pull) : [0, 0] }
      })
  }

  /** One list of samples for each edge, in the direction of its curve. */
  curves(names: readonly string[], leastPieces = 1): CurveSample[][] {
    return names.flatMap((name) =>
      this.indices(name, 'edge').map((edge) => sample(this.geometry.edges[edge], name, leastPieces)),
    )
  }
}

function sample({ path, spans, left, right }: Edge, name: string, leastPieces: number): CurveSample[] {
  const span = spans.find(({ curve }) => curve === name || withoutCopyNumber(curve) === name) ?? spans[0]
  const sense = Math.sign(span.to - span.from)
  const side = left === right ? sense : left < 0 ? 1 : -1
  const pieces = Math.max(piecesOf(path), leastPieces)
  const samples = Array.from({ length: pieces + 1 }, (_, i): CurveSample => {
    const tangent = flat(path.tangent(i / pieces))
    return {
      at: flat(path.point(i / pieces)),
      s: span.from + ((span.to - span.from) * i) / pieces,
      tangent: scaled(tangent, sense),
      outward: scaled(leftOf(tangent), side),
    }
  })
  return sense < 0 ? samples.reverse() : samples
}
