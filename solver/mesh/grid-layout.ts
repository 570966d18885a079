import { InputError } from '../errors'
import { boundsOf, cross, direction, turned } from '../geometry/plane'
import { LIMITS } from '../model/limits'
import { GridFrame, edgesOf, type Grid } from './grid'
import type { GridRequest } from './local-settings'
import type { MeshPlan } from './plan'
import { apportion, cellsIn, gaps, stepsBetween } from './spacing'

/** The grids that were asked for; or else one over the whole of a drawing that has only right angles, if that suits. */
export function layOutGrids(plan: MeshPlan): Grid[] {
  const { local, cells } = plan
  if (local.grids.size) return [...local.grids.values()].flatMap((request) => askedGrid(plan, request) ?? [])
  const grid = cells !== 'line' && cells !== 'triangle' && !local.hasSizes && naturalGrid(plan)
  return grid ? [grid] : []
}

function askedGrid({ geometry, local, warnings }: MeshPlan, { outline, counts, place }: GridRequest): Grid | undefined {
  const { name } = outline
  const faces =
    outline.type === 'box'
      ? [...new Set(geometry.solids!.volumes.filter(({ names }) => names.includes(name)).map(({ face }) => face))]
      : geometry.faces.flatMap(({ names }, face) => (names.includes(name) ? [face] : []))
  if (!faces.length)
    return void warnings.push(`The divisions on "${name}" have no effect: nothing of it is in the mesh.`)
  const corners = outline.sides.map(({ path }) => path.point(0))
  const turnAt = (i: number): number =>
    cross(outline.sides[(i + 3) % 4].path.tangent(0), outline.sides[i].path.tangent(0))
  const dent = corners.find((_, i) => turnAt(i) * (outline.clockwise ? -1 : 1) < 1e-6)
  if (dent)
    throw new InputError(
      { ...place, names: [name], at: dent },
      `"${name}" is not convex, so a grid on it would fold.`,
      'Give it a size in place of divisions.',
    )
  const frame = new GridFrame(geometry, corners, faces)
  const astray = frame.edgeAstray()
  if (astray !== undefined) {
    const { names, path } = geometry.edges[astray]
    throw new InputError(
      { ...place, names: [name, ...names], at: path.point(0.5) },
      `"${names[0]}" cuts across the grid of "${name}".`,
      `Give "${name}" a size in place of divisions.`,
    )
  }
  const [us, vs] = frame.breaks(false).map((breaks, axis) =>
    stepsBetween(
      breaks,
      apportion(counts[axis], gaps(breaks)).map((count) => local.refined(count)),
    ),
  )
  if ([us, vs].some((steps) => gaps(steps).some((gap) => Math.abs(gap * (steps.length - 1) - 1) > 1e-3)))
    warnings.push(
      `The grid of "${name}" is not uniform: its lines were moved to pass through the points and corners on it.`,
    )
  return { name, place, ...frame.grid(us, vs) }
}

function naturalGrid(plan: MeshPlan): Grid | undefined {
  const { geometry, size } = plan
  const edges = edgesOf(geometry.faces).map((edge) => geometry.edges[edge])
  if (edges.some(({ path }) => path.kind !== 'line')) return undefined
  const angle = direction(edges[0].path.tangent(0)) % (Math.PI / 2)
  const { min, max } = boundsOf(edges.flatMap(({ path }) => [0, 1].map((s) => turned(path.point(s), -angle))))
  const corners = [min, [max[0], min[1], 0] as const, max, [min[0], max[1], 0] as const].map((corner) =>
    turned(corner, angle),
  )
  const frame = new GridFrame(geometry, corners, [...geometry.faces.keys()])
  if (frame.edgeAstray() !== undefined) return undefined
  const breaks = frame.breaks(true)
  const widths = breaks.map((own, axis) => gaps(own).map((gap) => gap * (max[axis] - min[axis])))
  // Corners that are nearly but not quite in line would leave a sliver right across the drawing.
  const shortest = edges.reduce((least, { path }) => Math.min(least, path.length), Infinity)
  const thinnest = Math.max(size / 50, Math.min(size / 4, 0.99 * shortest))
  if (widths.some((own) => own.length > 1 && own.some((width) => width < thinnest))) return undefined
  const counts = intervalCounts(plan, frame.grid(breaks[0], breaks[1]).lines, widths)
  if (!counts) return undefined
  const [us, vs] = breaks.map((own, axis) => stepsBetween(own, counts[axis]))
  return { name: edges[0].names[0], place: { key: ['mesh'] }, ...frame.grid(us, vs) }
}

/** The cells between each two breaks. A count on an edge holds right across, unless it fights the size or another. */
function intervalCounts(
  { local, size, isSizeAsked }: MeshPlan,
  lines: Grid['lines'],
  widths: number[][],
): number[][] | undefined {
  const counts = widths.map((own) => own.map((width) => cellsIn(width, size)))
  const fixed = new Set<string>()
  for (const [edge, { from, to }] of lines) {
    const count = local.edgeCounts.get(edge)?.count
    if (!count) continue
    const axis = from[0] === to[0] ? 1 : 0
    const first = Math.min(from[axis], to[axis])
    const key = `${axis} ${first}`
    if (Math.abs(from[axis] - to[axis]) > 1) return undefined
    if (fixed.has(key) ? count !== counts[axis][first] : isSizeAsked && count < counts[axis][first]) return undefined
    counts[axis][first] = count
    fixed.add(key)
  }
  const total = counts.reduce((product, own) => product * own.reduce((sum, count) => sum + count), 1)
  return total > LIMITS.cells ? undefined : counts
}
