import type { Point } from '../model/values'
import { coverPieces, type Cover, type CoveredPiece } from './cover'
import { Drawing } from './drawing'
import type { Edge, Entity, Face, Geometry, Solids, Vertex } from './geometry'
import type { Bounds } from './path'
import { boundsOf } from './plane'
import type { GeometryInput } from './schema'
import { stackSolids } from './solids'
import { splitCurves, type Piece } from './split'
import { subdivide } from './subdivide'

/** Joins the curves of a drawing and cuts its regions and solids against each other. */
export function buildGeometry(input: GeometryInput): Geometry {
  const drawing = new Drawing(input)
  const { names } = drawing
  const members = names.close()
  const network = splitCurves(drawing)
  const covered = drawing.outlines.length ? coverPieces(drawing, network) : undefined
  const pieces = covered ?? network.pieces
  const layout = covered && layOutFaces(covered)

  // Only the vertices of edges, and named points that lie in a face, are kept.
  const numbers = new Map<number, number>()
  const numberOf = (vertex: number): number => numbers.get(vertex) ?? numbers.set(vertex, numbers.size).size - 1
  const edges = pieces.map(({ from, to, path, spans }, i): Edge => ({
    from: numberOf(from),
    to: numberOf(to),
    path,
    spans,
    left: layout?.beside[2 * i] ?? -1,
    right: layout?.beside[2 * i + 1] ?? -1,
    names: names.withLists(spans.map(({ curve }) => curve)),
  }))
  const faces = (layout?.faces ?? []).map(({ loops, area, cover }) => ({
    loops,
    area,
    embeddedEdges: [] as number[],
    embeddedVertices: [] as number[],
    names: names.withLists(cover.region < 0 ? [] : [drawing.outlines[cover.region].name]),
  }))
  edges.forEach(({ left, right }, i) => left >= 0 && left === right && faces[left].embeddedEdges.push(i))
  const pointNames = new Map<number, string[]>()
  for (const [name, vertex] of network.named) {
    if (!numbers.has(vertex)) {
      const face = layout?.faceAt(network.points[vertex]) ?? -1
      if (face < 0) continue
      faces[face].embeddedVertices.push(numberOf(vertex))
    }
    pointNames.set(vertex, [...(pointNames.get(vertex) ?? []), name])
  }
  const vertices = [...numbers.keys()].map((vertex): Vertex => ({
    point: network.points[vertex],
    names: names.withLists(pointNames.get(vertex) ?? []),
  }))

  let solids: Solids | undefined
  if (drawing.solids.length && covered && layout) {
    const covers = layout.faces.map(({ cover }) => cover)
    const points = [...pointNames].flatMap(([original, here]) => {
      const vertex = numberOf(original)
      return here.map((name) => ({
        name,
        vertex,
        covers: facesRound(vertex, edges, faces).map((face) => covers[face]),
      }))
    })
    solids = stackSolids(drawing, { edges, pieces: covered, covers, points })
  }
  return {
    dimension: solids ? 3 : covered ? 2 : 1,
    bounds: boundsOfModel(pieces, drawing, solids),
    tolerance: drawing.tolerance,
    points: drawing.points,
    curves: new Map([...drawing.curves].map(([name, { path }]) => [name, path])),
    members,
    outlines: drawing.outlines.map(({ place: _, ...outline }) => ({
      ...outline,
      names: names.withLists([outline.name]),
    })),
    vertices,
    edges,
    faces,
    solids,
    names: indexNames(
      names.all(),
      solids
        ? { volume: solids.volumes, wall: solids.walls, cap: solids.caps, 'solid-point': solids.points }
        : { face: faces, edge: edges, vertex: vertices },
    ),
  }
}

interface Layout {
  readonly faces: readonly (Pick<Face, 'loops' | 'area'> & { cover: Cover })[]
  /** The face on the left and on the right of each piece. */
  readonly beside: Int32Array
  faceAt(point: Point): number
}

function layOutFaces(pieces: readonly CoveredPiece[]): Layout {
  const { areas, beside, areaAt } = subdivide(pieces)
  const faces: Layout['faces'][number][] = []
  const faceOf = areas.map((area) => {
    const [{ edge, reversed }] = area.loops[0]
    const cover = reversed ? pieces[edge].right : pieces[edge].left
    return cover.filled ? faces.push({ ...area, cover }) - 1 : -1
  })
  return { faces, beside: beside.map((area) => faceOf[area] ?? -1), faceAt: (point) => faceOf[areaAt(point)] ?? -1 }
}

function facesRound(vertex: number, edges: readonly Edge[], faces: readonly Face[]): number[] {
  const along = edges.flatMap(({ from, to, left, right }) => (from === vertex || to === vertex ? [left, right] : []))
  return [...along, faces.findIndex((face) => face.embeddedVertices.includes(vertex))].filter((face) => face >= 0)
}

function boundsOfModel(pieces: readonly Piece[], drawing: Drawing, solids?: Solids): Bounds {
  const { min, max } = boundsOf(
    pieces.length ? pieces.flatMap(({ path }) => Object.values(path.bounds)) : drawing.points.values(),
  )
  if (!solids?.volumes.length) return { min, max }
  const heights = boundsOf(
    solids.volumes.flatMap(({ layer }) => [0, 1].map((end): Point => [0, 0, solids.levels[layer + end]])),
  )
  return { min: [min[0], min[1], heights.min[2]], max: [max[0], max[1], heights.max[2]] }
}

function indexNames(
  all: Iterable<string>,
  tables: Partial<Record<Entity['kind'], readonly { names: readonly string[] }[]>>,
): Map<string, Entity[]> {
  const index = new Map([...all].map((name): [string, Entity[]] => [name, []]))
  for (const kind of Object.keys(tables) as Entity['kind'][])
    tables[kind]!.forEach(({ names }, i) => names.forEach((name) => index.get(name)!.push({ kind, index: i })))
  return index
}
