/** Where the sources of the outgoing wave stand: between the open sides and all that scatters. */
import { boundsOf, diagonal } from '../../../geometry/plane'
import { uniformFluidOn } from '../fluid'
import { imagesIn, mirrorUnder, mirrorsBeyond, refuseOpenSides } from '../plane/images'
import type { MeshSide, Side, SidePoint } from '../plane/side'
import type { SideConditions } from '../plane/side-conditions'
import { greatestWavenumber } from '../plane/wavenumber'
import type { Acoustics } from '../resolve'
import type { SourceRing } from './beyond'

/** The depth is at most these shares of the gap and of the extent, and this many radians of the wave. */
const DEPTH = { ofGap: 0.8, ofExtent: 1 / 6, phase: 2.5 }
/** In depths. The field between the sources then ripples by about 1e-4 at the sides. */
const SPACING = 0.5
const MOST_SOURCES = 400
const TRIES_PER_SPACING = 8

export function sourceRing(acoustics: Acoustics, conditions: SideConditions, sides: readonly MeshSide[]): SourceRing {
  const { fluids, problem, pointSources } = acoustics
  const fluid = uniformFluidOn(fluids, acoustics.open)
  if (!fluid || fluid.lossFactor) {
    const cause = 'With wave tracking the open sides need one fluid along them, without a loss factor.'
    return refuseOpenSides(acoustics, cause, 'Make them "absorbing", or use "lagrange".')
  }
  const mirrors = mirrorsBeyond(acoustics)
  const open = inChains(sides.flatMap(({ side, right }) => (!right && conditions.of(side).open ? [side] : [])))
  const scatters = ({ side, left, right }: MeshSide): boolean =>
    right
      ? fluids.get(left.block) !== fluids.get(right.block)
      : !conditions.of(side).open && mirrorUnder(mirrors, side)?.sign !== conditions.mirrorSign(side)
  const inside = [
    ...sides.filter(scatters).flatMap(({ side }) => [side.at(-1), side.middle, side.at(1)]),
    ...pointSources.flatMap(({ points }) => points.map(({ positions: [x, y] }) => ({ x, y }))),
  ]
  const clearance = ({ x, y }: { x: number; y: number }): number =>
    open.reduce((least, side) => Math.min(least, side.distanceTo(x, y)), Infinity)
  const gap = inside.reduce((least, point) => Math.min(least, clearance(point)), Infinity)
  const ends = open.flatMap((side) => [side.at(-1), side.at(1)])
  const extent = diagonal(boundsOf(ends.map(({ x, y }) => [x, y, 0])))
  const k = greatestWavenumber(problem.model, problem.analysis)
  const perimeter = open.reduce((sum, { length }) => sum + length, 0)
  const depth = Math.max(
    perimeter / (SPACING * MOST_SOURCES),
    Math.min(DEPTH.ofGap * gap, DEPTH.ofExtent * extent, DEPTH.phase / k),
  )
  const spacing = SPACING * depth
  const sources: SidePoint[] = []
  for (const side of open) {
    const tries = Math.ceil((TRIES_PER_SPACING * side.length) / spacing)
    for (let i = 0; i < tries; i++) {
      const on = side.at((2 * i + 1) / tries - 1)
      const source = { ...on, x: on.x - depth * on.nx, y: on.y - depth * on.ny }
      const crowded =
        sources.some(({ x, y }) => Math.hypot(x - source.x, y - source.y) < 0.9 * spacing) ||
        mirrors.some(({ normal, offset }) => offset - source.x * normal[0] - source.y * normal[1] < 0.4 * spacing)
      if (!crowded && clearance(source) > 0.9 * depth) sources.push(source)
    }
  }
  return { fluid, sources, images: imagesIn(mirrors), depth, extent }
}

/** Head to tail. */
function inChains(sides: readonly Side[]): Side[] {
  const starting = new Map(sides.map((side) => [side.from, side]))
  const reached = new Set(sides.map(({ to }) => to))
  const ordered = new Set<Side>()
  for (const head of [...sides.filter(({ from }) => !reached.has(from)), ...sides]) {
    for (let side: Side | undefined = head; side && !ordered.has(side); side = starting.get(side.to)) ordered.add(side)
  }
  return [...ordered]
}
