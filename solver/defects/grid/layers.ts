/**
 * The absorbing layers, as rates of damping along x and along y. A layer that frames the rest of the body is perfectly
 * matched: only the derivatives across it are damped. Any other damps both alike.
 */
import { gradingOf } from '../../continuum/absorbing-layer'
import { between } from '../../geometry/plane'
import { cellCount } from '../../mesh/topology'
import type { Stretch } from './barriers'
import type { Grid } from './grid'
import { centreOf, gridCell } from './grid-mesh'
import type { CellMaterial, Materials } from './materials'
import type { GridOptions } from './options'
import type { Waves } from './waves'

/** The share of its rate with which a layer damps along itself in a solid that guides waves, which would grow in it. */
const GUIDED = 0.1
/** For an anisotropic solid, the share is this many times that at which plane waves just keep from growing. */
const SAFETY = 2
/** With a smaller ζ, the spurious modes of a solid can grow in a layer as guided waves do. */
const LEAST_DAMPING = 0.04
const DIRECTIONS = 180

type Rates = readonly [Float64Array, Float64Array]

export interface Layers {
  /** The rate along a layer over that across it: 0 is perfectly matched, and 1 is plain damping. */
  readonly sideways: number
  readonly atCells: Rates
  readonly atVertices: Rates
}

function speedOf({ stiffness, inertia }: CellMaterial): number {
  return Math.sqrt(Math.max(...stiffness) / inertia)
}

/** ω² of the two plane waves of a solid with the wave vector (x, y), times its inertia. */
function squaredFrequencies([c11, c12, c16, , c22, c26, , , c66]: readonly number[], x: number, y: number): number[] {
  const xx = c11 * x * x + 2 * c16 * x * y + c66 * y * y
  const yy = c66 * x * x + 2 * c26 * x * y + c22 * y * y
  const xy = c16 * x * x + (c12 + c66) * x * y + c26 * y * y
  return [-1, 1].map((sign) => (xx + yy) / 2 + sign * Math.hypot((xx - yy) / 2, xy))
}

/**
 * A plane wave fades at the rate a·dx + (1 − a)·dy, with a = ∂ ln ω/∂ ln kx. Where its energy runs against its crests,
 * a < 0 and a matched layer feeds it (Bécache, Fauqueux and Joly). This is the least dy/dx, or dx/dy, that stops that.
 */
function neededSideways(stiffness: readonly number[]): number {
  const stretch = 1e-5
  let backward = 0
  for (let k = 0; k < DIRECTIONS; k++) {
    const [x, y] = [Math.cos((Math.PI * k) / DIRECTIONS), Math.sin((Math.PI * k) / DIRECTIONS)]
    const stretched = squaredFrequencies(stiffness, x * (1 + stretch), y)
    squaredFrequencies(stiffness, x, y).forEach((square, wave) => {
      const a = Math.log(stretched[wave] / square) / (2 * stretch)
      backward = Math.max(backward, -a, a - 1)
    })
  }
  return backward / (1 + backward)
}

/** Waves are guided into a layer by strata, as they are by two bare sides. Some of those run backwards too. */
function sidewaysIn(materials: ReadonlySet<CellMaterial>, atRisk: boolean): number {
  const shapes = new Map<string, readonly number[]>()
  const kinds = new Set<string>()
  for (const { stiffness, inertia } of materials) {
    const shape = stiffness.map((entry) => (entry / stiffness[0]).toFixed(3)).join()
    shapes.set(shape, stiffness)
    kinds.add(`${shape} ${inertia} ${stiffness[0]}`)
  }
  const needed = [...shapes.values()].reduce((most, stiffness) => Math.max(most, neededSideways(stiffness)), 0)
  const guided = atRisk || kinds.size > 1
  return Math.min(1, (guided ? GUIDED : 0) + Number((SAFETY * needed).toFixed(3)))
}

/**
 * d = (3c/2δ) ln(1/R) (s/δ)² at the depth s beyond the lines `first` … `last` of cells. It is the mean over one cell's
 * length about a position, counted in cells, so that cells and vertices are damped alike.
 */
function profileOf(grid: Grid, axis: number, [first, last]: readonly number[], speed: number): (at: number) => number {
  const within = (depth: number, cells: number): number => {
    if (cells === 0) return 0
    // The finer the layer, the steeper a rise the grid takes without an echo of its own: R = 1e-5 with 10 cells.
    const decades = Math.max(1, 5 + Math.log2(cells / 10))
    const square = (Math.max(0, depth + 0.5) ** 3 - Math.max(0, depth - 0.5) ** 3) / 3
    return (1.5 * speed * decades * Math.LN10 * square) / (cells ** 3 * grid.steps[axis])
  }
  return (at) => within(first - at, first) + within(at - last - 1, grid.counts[axis] - 1 - last)
}

/** At the cells, or with `extra` = 1 at the vertices, of which there is one more each way. */
function matchedRates(grid: Grid, profiles: ((at: number) => number)[], sideways: number, extra: 0 | 1): Rates {
  const [alongX, alongY] = profiles.map((profile, axis) =>
    Array.from({ length: grid.counts[axis] + extra }, (_, line) => profile(extra ? line : line + 0.5)),
  )
  const rates: Rates = [new Float64Array(grid.length), new Float64Array(grid.length)]
  alongY.forEach((y, j) =>
    alongX.forEach((x, i) => {
      const site = grid.cell(i - extra, j - extra)
      rates[0][site] = x + sideways * y
      rates[1][site] = y + sideways * x
    }),
  )
  return rates
}

/** The mean over the cells that each vertex has. */
function atVertices({ stride }: Grid, { ofCell }: Materials, rates: Float64Array): Float64Array {
  const offsets = [0, 1, stride, stride + 1]
  return rates.map((_, vertex) => {
    let [sum, count] = [0, 0]
    for (const offset of offsets) {
      if (!ofCell[vertex + offset]) continue
      sum += rates[vertex + offset]
      count++
    }
    return count && sum / count
  })
}

function plainRates(grid: Grid, { ofCell }: Materials, inLayer: number[], outside: number[]): Float64Array {
  const speeds = new Float64Array(grid.length)
  for (const cell of inLayer) speeds[cell] = speedOf(ofCell[cell]!)
  const neighbours = [1, -1, grid.stride, -grid.stride]
  const front = outside.filter((cell) => neighbours.some((offset) => speeds[cell + offset] > 0))
  return gradingOf(speeds, front, (cell) => centreOf(grid, cell)).rates
}

export function layersOf(
  grid: Grid,
  materials: Materials,
  { domain, layers }: Waves,
  stretches: readonly Stretch[],
  { element, damping }: GridOptions,
): Layers | undefined {
  const [inLayer, outside] = (layers.length ? [true, false] : []).map((wanted) =>
    domain.blocks
      .filter((block) => layers.some((layer) => layer.block === block) === wanted)
      .flatMap((block) => Array.from({ length: cellCount(block) }, (_, cell) => gridCell(grid, block, cell))),
  )
  if (!inLayer) return undefined
  const lineOf = (cell: number, axis: number): number =>
    (axis ? Math.floor(cell / grid.stride) : cell % grid.stride) - 1
  const core = [0, 1].map((axis) => [
    outside.reduce((least, cell) => Math.min(least, lineOf(cell, axis)), Infinity),
    outside.reduce((most, cell) => Math.max(most, lineOf(cell, axis)), -Infinity),
  ])
  const inCore = (cell: number, margin = 0): boolean =>
    core.every(([first, last], axis) => lineOf(cell, axis) >= first - margin && lineOf(cell, axis) <= last + margin)
  const staysInCore = ({ from, to }: Stretch): boolean => {
    const [x, y] = between(from, to, 0.5)
    return inCore(grid.cellAt(x, y), 1)
  }
  if (outside.length === 0 || inLayer.some((cell) => inCore(cell)) || !stretches.every(staysInCore)) {
    const rates = plainRates(grid, materials, inLayer, outside)
    const means = atVertices(grid, materials, rates)
    return { sideways: 1, atCells: [rates, rates], atVertices: [means, means] }
  }
  const used = new Set(inLayer.map((cell) => materials.ofCell[cell]!))
  const speed = [...used].reduce((most, material) => Math.max(most, speedOf(material)), 0)
  const hasBareAxis = core.some(([first, last], axis) => first === 0 && last === grid.counts[axis] - 1)
  const sideways = materials.solid
    ? sidewaysIn(used, hasBareAxis || element === 'constant' || damping < LEAST_DAMPING)
    : 0
  const profiles = core.map((lines, axis) => profileOf(grid, axis, lines, speed))
  return {
    sideways,
    atCells: matchedRates(grid, profiles, sideways, 0),
    atVertices: matchedRates(grid, profiles, sideways, 1),
  }
}
