import { dot, minus, scaled, unit, type Vec } from './plane'
import type { Glyph, Shape, Station } from './scene'

/** In the order of preference. */
const DIAGONALS: readonly Vec[] = [
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
]

/** The directions in which a glyph reaches out from its points. */
function reachOf(glyph: Glyph): Station[] {
  const behind = ({ at, direction }: Station): Station => ({ at, direction: scaled(direction, -1) })
  if (glyph.kind === 'spread') return [glyph.stations[0], glyph.stations.at(-1)!].map(behind)
  if (glyph.kind === 'force') return [behind(glyph)]
  return 'at' in glyph && 'direction' in glyph ? [glyph] : []
}

/** Gives each point the corner for its name that is freest of curves and symbols. */
export function withLabelSides(shapes: readonly Shape[], glyphs: readonly Glyph[]): Shape[] {
  const placeOf = (at: Vec): string => `${at[0].toFixed(7)} ${at[1].toFixed(7)}`.replaceAll('-0.0000000', '0.0000000')
  const ends = shapes.flatMap(({ kind, run }): Station[] =>
    kind === 'curve'
      ? [
          { at: run[0], direction: minus(run[1], run[0]) },
          { at: run.at(-1)!, direction: minus(run.at(-2)!, run.at(-1)!) },
        ]
      : [],
  )
  const taken = new Map<string, Vec[]>()
  for (const { at, direction } of [...ends, ...glyphs.flatMap(reachOf)]) {
    taken.set(placeOf(at), [...(taken.get(placeOf(at)) ?? []), unit(direction)])
  }
  return shapes.map((shape) => {
    if (shape.kind !== 'point') return shape
    const directions = taken.get(placeOf(shape.run[0])) ?? []
    const crowding = (side: Vec): number =>
      directions.reduce((sum, direction) => sum + Math.max(0, dot(side, direction)) ** 4, 0)
    return {
      ...shape,
      labelSide: DIAGONALS.reduce((best, side) => (crowding(side) < crowding(best) - 0.05 ? side : best)),
    }
  })
}
