import { InputError } from '../errors'
import type { Cover, CoveredPiece } from './cover'
import type { Drawing, DrawnSolid } from './drawing'
import type { Cap, Edge, SolidPoint, Solids, Volume, Wall } from './geometry'
import { boundsOf } from './plane'

/** The plane of a solid model, with what covers each face and each side of each edge. */
export interface Footprints {
  readonly edges: readonly Edge[]
  readonly pieces: readonly CoveredPiece[]
  readonly covers: readonly Cover[]
  /** Each named point's vertex, and what covers the faces round it. */
  readonly points: readonly { name: string; vertex: number; covers: readonly Cover[] }[]
}

/** Stacks the faces of the plane in layers, and names the volumes and their sides. */
export function stackSolids(drawing: Drawing, { edges, pieces, covers, points }: Footprints): Solids {
  const { solids, tolerance, names } = drawing
  for (const solid of solids) refuseEmptySolid(drawing, solid)
  const heightOf = (name: string): number => drawing.points.get(name)![2]
  const lastAt = (cover: Cover, z: number): DrawnSolid | undefined => solids[solidsAt(cover, z).at(-1) ?? -1]
  const solidsAt = (cover: Cover, z: number): number[] =>
    cover.solids.filter((i) => solids[i].bottom < z && z < solids[i].top)
  const filledAt = (cover: Cover, z: number): boolean => lastAt(cover, z)?.void === false
  const touches = (cover: Cover, z: number): boolean => filledAt(cover, z - tolerance) || filledAt(cover, z + tolerance)
  const inside = points.filter((point) => point.covers.some((cover) => touches(cover, heightOf(point.name))))
  const levels = [...solids.flatMap(({ bottom, top }) => [bottom, top]), ...inside.map(({ name }) => heightOf(name))]
    .sort((a, b) => a - b)
    .filter((z, i, all) => !i || z - all[i - 1] > tolerance)
  const middles = levels.slice(1).map((z, i) => (z + levels[i]) / 2)
  const regionName = (cover: Cover): string[] => (cover.region < 0 ? [] : [drawing.outlines[cover.region].name])
  /** The solids that end between two neighbouring places, unless a later one holds both. */
  const ending = (here: number[], there: number[]): number[] =>
    here.filter((i) => !there.includes(i) && !here.some((later) => later > i && there.includes(later)))

  const volumes = covers.flatMap((cover, face) =>
    middles.flatMap((z, layer): Volume[] => {
      const solid = lastAt(cover, z)
      if (!solid || solid.void) return []
      return [
        { face, layer, names: names.withLists([solid.name, ...(solid.type === 'extrude' ? regionName(cover) : [])]) },
      ]
    }),
  )

  const caps = covers.flatMap((cover, face) =>
    levels.flatMap((z, level): Cap[] => {
      const [below, above] = [middles[level - 1] ?? -Infinity, middles[level] ?? Infinity]
      if (!filledAt(cover, below) && !filledAt(cover, above)) return []
      const [under, over] = [solidsAt(cover, below), solidsAt(cover, above)]
      const isPatch = Math.abs(z) <= tolerance && !solids.some((solid) => solid.outlines.includes(cover.region))
      const leaves = [
        ...ending(under, over).map((i) => `${solids[i].name}.zmax`),
        ...ending(over, under).map((i) => `${solids[i].name}.zmin`),
        ...(isPatch ? regionName(cover) : []),
      ]
      return [{ face, level, names: names.withLists(leaves) }]
    }),
  )

  const extents = solids.map((_, i) =>
    boundsOf(
      pieces.flatMap(({ left, right, path }) =>
        left.solids.includes(i) === right.solids.includes(i) ? [] : Object.values(path.bounds),
      ),
    ),
  )
  const sideNames = (solid: number, { path: { bounds } }: Edge): string[] => {
    const { min, max } = extents[solid]
    const flush = [0, 1].flatMap((axis) => [
      ...(bounds.max[axis] <= min[axis] + tolerance ? [`${'xy'[axis]}min`] : []),
      ...(bounds.min[axis] >= max[axis] - tolerance ? [`${'xy'[axis]}max`] : []),
    ])
    return [...flush, 'sides'].map((side) => `${solids[solid].name}.${side}`)
  }
  const boxSides = new Set(
    drawing.outlines.flatMap(({ type, sides }) => (type === 'box' ? sides.map(({ curve }) => curve) : [])),
  )
  const walls = edges.flatMap((edge, number) =>
    middles.flatMap((z, layer): Wall[] => {
      const { left, right } = pieces[number]
      if (!filledAt(left, z) && !filledAt(right, z)) return []
      const [onLeft, onRight] = [solidsAt(left, z), solidsAt(right, z)]
      const isDrawnOut = [...onLeft, ...onRight].some((i) => solids[i].type === 'extrude')
      const leaves = [
        ...[...ending(onLeft, onRight), ...ending(onRight, onLeft)].flatMap((solid) => sideNames(solid, edge)),
        ...(isDrawnOut ? edge.spans.map(({ curve }) => curve).filter((curve) => !boxSides.has(curve)) : []),
      ]
      return [{ edge: number, layer, names: names.withLists(leaves) }]
    }),
  )

  const byPlace = new Map<string, SolidPoint>()
  for (const { name, vertex } of inside) {
    const level = levels.findLastIndex((z) => z <= heightOf(name))
    const key = `${vertex} ${level}`
    byPlace.set(key, { vertex, level, names: names.withLists([...(byPlace.get(key)?.names ?? []), name]) })
  }
  return { levels, volumes, walls, caps, points: [...byPlace.values()] }
}

function refuseEmptySolid(drawing: Drawing, solid: DrawnSolid): void {
  const place = { ...solid.place, names: [solid.name] }
  if (solid.top - solid.bottom <= 2 * drawing.tolerance)
    throw new InputError(place, `"${solid.name}" has no height.`, 'Give it a height that is not 0.')
  if (!solid.outlines.length)
    throw new InputError(place, `"${solid.name}" has no region.`, 'Name the region to draw out.')
}
