import { InputError } from '../errors'
import type { Drawing, DrawnOutline } from './drawing'
import { formatPoint } from './plane'
import type { Network, Piece } from './split'
import { subdivide } from './subdivide'

/** What lies over one area of the plane. */
export interface Cover {
  /** The outlines that it is inside, ascending. */
  readonly outlines: readonly number[]
  /** The last region among them, or −1. */
  readonly region: number
  /** The solids whose footprint it is in, ascending. */
  readonly solids: readonly number[]
  /** Whether there is material here. */
  readonly filled: boolean
}

export interface CoveredPiece extends Piece {
  readonly left: Cover
  readonly right: Cover
}

/** Finds what lies on each side of each piece, and drops the sides that later regions cover or cut away. */
export function coverPieces(drawing: Drawing, network: Network): CoveredPiece[] {
  const bounded = outlinesAlong(drawing, network)
  const { areas, beside } = subdivide(network.pieces)
  const halvesOf = new Map<number, number[]>([-1, ...areas.keys()].map((area) => [area, []]))
  beside.forEach((area, half) => halvesOf.get(area)!.push(half))
  // Stepping over a piece enters or leaves exactly those outlines that run along it.
  const covers = new Map([[-1, coverOf(drawing, [])]])
  for (const [area, { outlines }] of covers)
    for (const half of halvesOf.get(area)!) {
      if (covers.has(beside[half ^ 1])) continue
      const crossed = bounded[half >> 1]
      const inside = [...outlines.filter((o) => !crossed.includes(o)), ...crossed.filter((o) => !outlines.includes(o))]
      covers.set(
        beside[half ^ 1],
        coverOf(
          drawing,
          inside.sort((a, b) => a - b),
        ),
      )
    }
  const onlyVoids = ![...covers.values()].some(({ filled }) => filled)
  return network.pieces.flatMap((piece, i) => {
    const [left, right] = [covers.get(beside[2 * i])!, covers.get(beside[2 * i + 1])!]
    const shows = (outline: number): boolean => {
      if (!left.filled && !right.filled && !onlyVoids) return false
      if (drawing.outlines[outline].type === 'box') return true
      const hides = (other: number): boolean =>
        other > outline && drawing.outlines[other].type !== 'box' && right.outlines.includes(other)
      return !left.outlines.some(hides)
    }
    const shown = bounded[i].filter(shows).map((outline) => drawing.outlines[outline])
    const spans = piece.spans.filter(
      ({ curve }) =>
        !drawing.curves.get(curve)!.isSide || shown.some(({ sides }) => sides.some((side) => side.curve === curve)),
    )
    return spans.length ? [alongFirstSpan({ ...piece, spans, left, right })] : []
  })
}

function alongFirstSpan(piece: CoveredPiece): CoveredPiece {
  if (piece.spans[0].from < piece.spans[0].to) return piece
  const spans = piece.spans.map(({ curve, from, to }) => ({ curve, from: to, to: from }))
  return { from: piece.to, to: piece.from, path: piece.path.part(1, 0), spans, left: piece.right, right: piece.left }
}

function coverOf(drawing: Drawing, outlines: readonly number[]): Cover {
  const region = outlines.findLast((outline) => drawing.outlines[outline].type !== 'box') ?? -1
  const solids = drawing.solids.flatMap((solid, i) =>
    (solid.type === 'box' ? outlines.includes(solid.outlines[0]) : solid.outlines.includes(region)) ? [i] : [],
  )
  const filled = drawing.solids.length ? hasMaterial(drawing, solids) : region >= 0 && !drawing.outlines[region].void
  return { outlines, region, solids, filled }
}

/** Whether, just above the start or end of any of these solids, the last one there is not void. */
function hasMaterial(drawing: Drawing, numbers: readonly number[]): boolean {
  const solids = numbers.map((solid) => drawing.solids[solid])
  const heights = solids.flatMap(({ bottom, top }) => [bottom, top]).map((z) => z + drawing.tolerance)
  return heights.some((z) => solids.findLast(({ bottom, top }) => bottom < z && z < top)?.void === false)
}

/** For each piece the outlines that run along it. Refuses an outline that meets itself. */
function outlinesAlong(drawing: Drawing, { pieces, points }: Network): number[][] {
  const piecesOf = new Map<string, number[]>([...drawing.curves.keys()].map((curve) => [curve, []]))
  pieces.forEach(({ spans }, piece) => spans.forEach(({ curve }) => piecesOf.get(curve)!.push(piece)))
  const bounded = pieces.map((): number[] => [])
  const refuse = ({ name, place }: DrawnOutline, vertex: number): never => {
    throw new InputError(
      { ...place, names: [name], at: points[vertex] },
      `The boundary of "${name}" crosses or touches itself at ${formatPoint(points[vertex])}.`,
      'Put its corners in order round the area, or draw it as two regions.',
    )
  }
  drawing.outlines.forEach((outline, number) => {
    const visits = new Map<number, number>()
    for (const piece of outline.sides.flatMap(({ curve }) => piecesOf.get(curve)!)) {
      const { from, to } = pieces[piece]
      if (bounded[piece].includes(number)) refuse(outline, from)
      bounded[piece].push(number)
      for (const vertex of [from, to]) visits.set(vertex, (visits.get(vertex) ?? 0) + 1)
    }
    for (const [vertex, count] of visits) if (count !== 2) refuse(outline, vertex)
  })
  return bounded
}
