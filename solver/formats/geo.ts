import type { DirectedEdge, Edge, Geometry } from '../geometry/geometry'
import type { ArcPath, EllipsePath } from '../geometry/path'
import type { MeshSettings } from '../mesh/schema'
import type { Point } from '../model/values'

type Kind = 'Point' | 'Curve' | 'Surface' | 'Volume'

/** A curve as Gmsh takes it: what stands between its two ends, and the point at which it ends. */
interface Stretch {
  readonly statement: string
  readonly controls: readonly Point[]
  readonly end: Point
}

/** Gmsh's arcs are less than a half turn, and those of an ellipse must not be symmetric about an axis. */
function quadrants(path: ArcPath | EllipsePath): Stretch[] {
  const [a, b, angle] = path.kind === 'arc' ? [path.radius, path.radius, 0] : [path.a, path.b, path.angle]
  const at = (theta: number): Point => {
    const [u, v] = [a * Math.cos(theta), b * Math.sin(theta)]
    return [
      path.center[0] + u * Math.cos(angle) - v * Math.sin(angle),
      path.center[1] + u * Math.sin(angle) + v * Math.cos(angle),
      0,
    ]
  }
  const [quarter, sign] = [Math.PI / 2, Math.sign(path.sweep)]
  const [first, last] = [path.start, path.start + path.sweep].map((theta) => (sign * theta) / quarter)
  const count = Math.ceil(last - first - 1e-9)
  const ends =
    path.kind === 'arc' ? Array.from({ length: count - 1 }, (_, n) => first + ((last - first) * (n + 1)) / count) : []
  if (path.kind === 'ellipse') for (let n = Math.ceil(first + 0.05); n < last - 0.05; n++) ends.push(n)
  const shape =
    path.kind === 'arc'
      ? { statement: 'Circle', controls: [path.center] }
      : { statement: 'Ellipse', controls: [path.center, at(a >= b ? 0 : quarter)] }
  return [...ends, last].map((end) => ({ ...shape, end: at(sign * end * quarter) }))
}

function stretchesOf({ path }: Edge): Stretch[] {
  if (path.kind === 'line') return [{ statement: 'Line', controls: [], end: path.to }]
  if (path.kind !== 'spline') return quadrants(path)
  return path.pieces.map(([, first, second, end]) => ({ statement: 'Bezier', controls: [first, second], end }))
}

/** Writes each entity the first time that it is asked for. A plane drawing has the one level z = 0. */
class GeoWriter {
  readonly lines: string[] = []
  private readonly tags = new Map<string, number>()
  private readonly stretches: Stretch[][]

  constructor(private readonly geometry: Geometry) {
    this.stretches = geometry.edges.map(stretchesOf)
  }

  vertex(vertex: number, level: number): number {
    return this.point(this.geometry.vertices[vertex].point, level)
  }

  curves(edge: number, level: number): number[] {
    return this.stretches[edge].map(({ statement, controls }, n) => {
      const inner = controls.map((control) => this.point(control, level))
      return this.define(statement, [this.joint(edge, n, level), ...inner, this.joint(edge, n + 1, level)])
    })
  }

  cap(face: number, level: number): number {
    const { loops, embeddedEdges, embeddedVertices } = this.geometry.faces[face]
    const directed = ({ edge, reversed }: DirectedEdge): number[] =>
      reversed
        ? this.curves(edge, level)
            .map((tag) => -tag)
            .reverse()
        : this.curves(edge, level)
    const tag = this.define(
      'Plane Surface',
      loops.map((loop) => this.define('Curve Loop', loop.flatMap(directed))),
    )
    this.embed(
      'Curve',
      embeddedEdges.flatMap((edge) => this.curves(edge, level)),
      `Surface{${tag}}`,
    )
    this.embed(
      'Point',
      embeddedVertices.map((vertex) => this.vertex(vertex, level)),
      `Surface{${tag}}`,
    )
    return tag
  }

  walls(edge: number, layer: number): number[] {
    const upright = (n: number): number =>
      this.define('Line', [this.joint(edge, n, layer), this.joint(edge, n, layer + 1)])
    const tops = this.curves(edge, layer + 1)
    return this.curves(edge, layer).map((bottom, n) => {
      const loop = this.define('Curve Loop', [bottom, upright(n + 1), -tops[n], -upright(n)])
      return this.define(this.geometry.edges[edge].path.kind === 'line' ? 'Plane Surface' : 'Surface', [loop])
    })
  }

  volume(face: number, layer: number): number {
    const { loops, embeddedEdges } = this.geometry.faces[face]
    const skin = [
      this.cap(face, layer),
      this.cap(face, layer + 1),
      ...loops.flat().flatMap(({ edge }) => this.walls(edge, layer)),
    ]
    const tag = this.define('Volume', [this.define('Surface Loop', skin)])
    this.embed(
      'Surface',
      embeddedEdges.flatMap((edge) => this.walls(edge, layer)),
      `Volume{${tag}}`,
    )
    return tag
  }

  private joint(edge: number, n: number, level: number): number {
    const { from, to } = this.geometry.edges[edge]
    if (n > 0 && n < this.stretches[edge].length) return this.point(this.stretches[edge][n - 1].end, level)
    return this.vertex(n ? to : from, level)
  }

  private point([x, y]: Point, level: number): number {
    return this.define('Point', [x, y, this.geometry.solids?.levels[level] ?? 0])
  }

  private embed(kind: Kind, tags: readonly number[], host: string): void {
    const line = `${kind}{${tags.join(', ')}} In ${host};`
    if (tags.length && !this.lines.includes(line)) this.lines.push(line)
  }

  private define(statement: string, values: readonly number[]): number {
    const key = `${statement} ${values}`
    if (!this.tags.has(key)) {
      this.tags.set(key, this.tags.size + 1)
      this.lines.push(`${statement}(${this.tags.size}) = {${values.join(', ')}};`)
    }
    return this.tags.get(key)!
  }
}

interface Part {
  readonly kind: Kind
  readonly names: readonly string[]
  readonly tags: readonly number[]
}

function partsOf({ vertices, edges, faces, solids }: Geometry, writer: GeoWriter): Part[] {
  const parts = <T extends { names: readonly string[] }>(
    kind: Kind,
    list: readonly T[],
    write: (item: T, n: number) => number | number[],
  ): Part[] => list.map((item, n) => ({ kind, names: item.names, tags: [write(item, n)].flat() }))
  if (!solids) {
    return [
      ...parts('Point', vertices, (_, n) => writer.vertex(n, 0)),
      ...parts('Curve', edges, (_, n) => writer.curves(n, 0)),
      ...parts('Surface', faces, (_, n) => writer.cap(n, 0)),
    ]
  }
  return [
    ...parts('Point', solids.points, ({ vertex, level }) => writer.vertex(vertex, level)),
    ...parts('Surface', solids.caps, ({ face, level }) => writer.cap(face, level)),
    ...parts('Surface', solids.walls, ({ edge, layer }) => writer.walls(edge, layer)),
    ...parts('Volume', solids.volumes, ({ face, layer }) => writer.volume(face, layer)),
  ]
}

function sizeLines({ size, local = [], refine, curvature, cells }: MeshSettings, parts: readonly Part[]): string[] {
  const locals = local.flatMap(({ on, size, divisions }) => {
    const named = parts.filter((part) => part.names.some((name) => on.includes(name)))
    if (size) return named.map(({ kind, tags }) => `MeshSize{PointsOf{${kind}{${tags.join(', ')}};}} = ${size};`)
    const curves = named.flatMap(({ kind, tags }) => (kind === 'Curve' ? tags : []))
    if (typeof divisions !== 'number' || !curves.length)
      return [`// The grid on ${on.join(', ').replace(/\s/g, ' ')} is not written.`]
    return [`Transfinite Curve{${curves.join(', ')}} = ${Math.ceil(divisions / curves.length) + 1};`]
  })
  return [
    ...locals,
    ...(size ? [`Mesh.MeshSizeMax = ${size};`] : []),
    ...(refine ? [`Mesh.MeshSizeFactor = ${1 / refine};`] : []),
    ...(curvature ? [`Mesh.MeshSizeFromCurvature = ${curvature};`] : []),
    ...(cells === 'quad' ? ['Mesh.RecombineAll = 1;'] : cells === 'hex' ? ['Mesh.SubdivisionAlgorithm = 2;'] : []),
  ]
}

/** The geometry as a script for Gmsh's built-in kernel, with a physical group for each name, and its sizes. */
export function writeGeo(geometry: Geometry, settings: MeshSettings = {}): string {
  const writer = new GeoWriter(geometry)
  const parts = partsOf(geometry, writer)
  const groups = new Map<string, number[]>()
  for (const { kind, names, tags } of parts) {
    for (const name of names) {
      const head = `Physical ${kind}("${name.replace(/["\n\r]/g, "'")}")`
      if (!groups.get(head)?.push(...tags)) groups.set(head, [...tags])
    }
  }
  const physical = [...groups].map(([head, tags]) => `${head} = {${tags.join(', ')}};`)
  return [...writer.lines, ...physical, ...sizeLines(settings, parts), ''].join('\n')
}
