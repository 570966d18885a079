import type { Place } from '../errors'
import type { Face, Geometry } from '../geometry/geometry'
import { between, cross, distance, minus } from '../geometry/plane'
import type { Point } from '../model/values'

/** Where a vertex stands among the lines of a grid. */
type GridIndex = readonly [i: number, j: number]

/** Lines u = constant and v = constant of the bilinear map of four corners, which run along every edge of its faces. */
export interface Grid {
  readonly name: string
  readonly place: Place
  readonly corners: readonly Point[]
  readonly faces: readonly number[]
  readonly us: readonly number[]
  readonly vs: readonly number[]
  /** Each edge's ends in the grid, and the s of its nodes. */
  readonly lines: ReadonlyMap<number, { from: GridIndex; to: GridIndex; steps: number[] }>
  /** The embedded points that fall on nodes. */
  readonly points: ReadonlyMap<number, GridIndex>
}

export function gridPoint([a, b, c, d]: readonly Point[], u: number, v: number): Point {
  return between(between(a, b, u), between(d, c, u), v)
}

export function edgesOf(faces: readonly Face[]): number[] {
  return [
    ...new Set(
      faces.flatMap(({ loops, embeddedEdges }) => [...loops.flat().map(({ edge }) => edge), ...embeddedEdges]),
    ),
  ]
}

/** The vertices and edges of some faces, seen in the coordinates (u, v) of four corners. */
export class GridFrame {
  private readonly edges: number[]
  private readonly embedded: number[]
  private readonly slack: number[]

  constructor(
    private readonly geometry: Geometry,
    private readonly corners: readonly Point[],
    private readonly faces: readonly number[],
  ) {
    const own = faces.map((face) => geometry.faces[face])
    this.edges = edgesOf(own)
    this.embedded = own.flatMap(({ embeddedVertices }) => embeddedVertices)
    this.slack = [1, 3].map((corner) => (2 * geometry.tolerance) / distance(corners[0], corners[corner]))
  }

  /** An edge that lies along no line of the grid. */
  edgeAstray(): number | undefined {
    return this.edges.find((edge) => {
      const { from, to, path } = this.geometry.edges[edge]
      const [a, b] = [this.place(from), this.place(to)]
      return path.kind !== 'line' || this.slack.every((slack, axis) => Math.abs(a[axis] - b[axis]) > slack)
    })
  }

  /** The values of u, and of v, through which a line must pass. */
  breaks(throughPoints: boolean): number[][] {
    const ends = this.edges.flatMap((edge) => [this.geometry.edges[edge].from, this.geometry.edges[edge].to])
    const places = [...ends, ...(throughPoints ? this.embedded : [])].map((vertex) => this.place(vertex))
    return this.slack.map((slack, axis) => {
      const inner = places.map((place) => place[axis]).filter((value) => value > slack && value < 1 - slack)
      return [0, ...inner.sort((a, b) => a - b).filter((value, i) => !i || value - inner[i - 1] > slack), 1]
    })
  }

  grid(us: number[], vs: number[]): Omit<Grid, 'name' | 'place'> {
    const { corners, faces, geometry } = this
    const indexOf = (vertex: number): GridIndex => {
      const [u, v] = this.place(vertex)
      return [nearestStep(us, u), nearestStep(vs, v)]
    }
    const lines = this.edges.map((edge) => {
      const [from, to] = [indexOf(geometry.edges[edge].from), indexOf(geometry.edges[edge].to)]
      const axis = from[0] === to[0] ? 1 : 0
      const along = [us, vs][axis].slice(Math.min(from[axis], to[axis]), Math.max(from[axis], to[axis]) + 1)
      if (from[axis] > to[axis]) along.reverse()
      return [
        edge,
        { from, to, steps: along.map((value) => Math.abs((value - along[0]) / (along.at(-1)! - along[0]))) },
      ] as const
    })
    const points = this.embedded
      .map((vertex) => [vertex, indexOf(vertex)] as const)
      .filter(
        ([vertex, [i, j]]) =>
          distance(gridPoint(corners, us[i], vs[j]), geometry.vertices[vertex].point) <= 4 * geometry.tolerance,
      )
    return { corners, faces, us, vs, lines: new Map(lines), points: new Map(points) }
  }

  /** Newton's method on the bilinear map. */
  private place(vertex: number): [u: number, v: number] {
    const at = (u: number, v: number): Point => gridPoint(this.corners, u, v)
    let [u, v] = [0.5, 0.5]
    for (let iteration = 0, step = 1; iteration < 30 && step > 1e-12; iteration++) {
      const miss = minus(this.geometry.vertices[vertex].point, at(u, v))
      const [alongU, alongV] = [minus(at(1, v), at(0, v)), minus(at(u, 1), at(u, 0))]
      const [du, dv] = [cross(miss, alongV), cross(alongU, miss)].map((value) => value / cross(alongU, alongV))
      ;[u, v, step] = [u + du, v + dv, Math.hypot(du, dv)]
    }
    return [u, v]
  }
}

function nearestStep(steps: readonly number[], value: number): number {
  let [low, high] = [0, steps.length - 1]
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (steps[middle] <= value) low = middle
    else high = middle
  }
  return value - steps[low] <= steps[high] - value ? low : high
}
