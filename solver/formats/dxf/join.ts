import { between, boundsOf, diagonal, distance } from '../../geometry/plane'
import { PointPool } from '../../geometry/point-pool'
import { simpleCycles, traceAreas, type Link, type Step } from './cycles'
import type { Stroke } from './flatten'
import { outlineOf, principalAxes, type Piece } from './pieces'

interface Joined {
  readonly links: readonly Link[]
  /** Closed chains that pass no joint twice. */
  readonly cycles: readonly (readonly Step[])[]
  /** Pieces of no length, and pieces drawn twice. */
  readonly dropped: number
}

export function isElliptic(piece: Piece): boolean {
  const axes = piece.kind === 'conic' && principalAxes(piece)
  return axes && axes.a - axes.b > 1e-9 * axes.a
}

/** A test that is true the first time that it meets a link with these ends and this middle. */
function noveltyTest(tolerance: number): (link: Link) => boolean {
  const pool = new PointPool(tolerance)
  const seen = new Set<string>()
  return ({ piece, from, to }) => {
    const points = outlineOf(piece)
    const middle = between(points[(points.length - 1) >> 1], points[points.length >> 1], 0.5)
    const { min, max } = boundsOf(points)
    const key = [from, to, middle, min, max]
      .map((point) => pool.add(point))
      .sort()
      .join()
    return seen.size < seen.add(key).size
  }
}

/** Joins ends that are within `tolerance`, and finds the closed chains. An entity that is closed is a chain by itself. */
export function joinStrokes(strokes: readonly Stroke[], tolerance: number): Joined {
  const joints = new PointPool(tolerance)
  // The end of a line or a circular arc can move a little, but that of an ellipse must stay on it.
  for (const { pieces } of strokes)
    for (const point of pieces.filter(isElliptic).flatMap((piece) => piece.points)) joints.add(point)
  const isNew = noveltyTest(tolerance)
  let dropped = 0
  const chains = strokes.map(({ layer, pieces }) => {
    const chain = pieces
      .map((piece): Link => {
        const [from, to] = [piece.points[0], piece.points.at(-1)!].map((end) => joints.points[joints.add(end)])
        return { piece, layer, from, to }
      })
      .filter(({ piece, from, to }) => distance(from, to) > 0 || diagonal(boundsOf(outlineOf(piece))) > 2 * tolerance)
    const fresh = chain.filter(isNew)
    const isClosed = fresh.length > 0 && chain[0].from === chain.at(-1)!.to
    const links = isClosed ? chain : fresh
    dropped += pieces.length - links.length
    return { links, isClosed }
  })
  const closed = chains.flatMap(({ links, isClosed }) =>
    isClosed ? simpleCycles(links.map((link) => ({ link, reversed: false }))) : [],
  )
  const loose = chains.flatMap(({ links, isClosed }) => (isClosed ? [] : links))
  return { links: chains.flatMap(({ links }) => links), cycles: [...closed, ...traceAreas(loose)], dropped }
}
