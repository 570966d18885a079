/** The fictitious domain method, for any physics that can state its model as `Waves`. */
import { InputError } from '../../errors'
import type { Field } from '../../fem/field'
import { distance, formatPoint } from '../../geometry/plane'
import type { PhysicsInput } from '../../model/model'
import type { Output } from '../../model/output'
import { placeOf } from '../../model/place'
import type { Point } from '../../model/values'
import type { Discretisation, Marcher, MarchSettings } from '../../physics/discretisation'
import type { Problem } from '../../physics/physics'
import type { Table } from '../../results/result'
import { isJump, jumpProbe, type CrackPiece } from '../jumps'
import { amended, withLocatedLoads } from '../point-loads'
import { commonOptions } from '../refusals'
import { barriersOf, type Barriers, type Stretch } from './barriers'
import { projected, sourceRates } from './cell-data'
import { Clearance } from './clearance'
import { coefficientsOf } from './coefficients'
import { Constraints } from './constraints'
import { CreepGauge } from './creep'
import { crowdingOf } from './crowding'
import { layGrid, type Grid } from './grid'
import { gridMesh } from './grid-mesh'
import { layersOf, type Layers } from './layers'
import { Leapfrog, type GridSystem } from './leapfrog'
import { Materials } from './materials'
import { FICTITIOUS_DOMAIN, type GridOptions } from './options'
import { GridReader, type GridState } from './reading'
import { gridSampler } from './sampler'
import { Sides } from './sides'
import type { Waves } from './waves'

/** How far the grid overstates the motion of a crack with a tip, times the number of cells along it. */
const TIP_ERRORS: Readonly<Record<string, number>> = { opening: 0.8, sliding: 6.5 }
const TOLERATED = 0.05

/** A physics' view of a problem whose mesh is the grid. */
export type OnGrid<P extends PhysicsInput> = (
  problem: Problem<P>,
  reader: GridReader,
) => { waves: Waves; shown: Record<string, Field<GridState>> } & Pick<Discretisation<GridState>, 'probe'>

export function discretiseOnGrid<P extends PhysicsInput>(problem: Problem<P>, resolve: OnGrid<P>): Discretisation {
  const geometry = problem.geometry!
  const options = commonOptions<GridOptions>(problem.model, FICTITIOUS_DOMAIN.schema)
  const grid = layGrid(problem, geometry)
  const barriers = barriersOf(problem.model, geometry, options.segment * grid.size)
  const { stretches } = barriers
  const clearance = new Clearance(grid, stretches)
  const settle = (position: Point, entry: object): Point => {
    if (clearance.isOutside(position)) {
      const place = { ...placeOf(entry), at: position }
      throw new InputError(place, `The position ${formatPoint(position)} lies outside the model.`, 'Move it inside.')
    }
    const cleared = clearance.cleared(position)
    if (cleared !== position) {
      problem.warn(
        `The grid blurs the field beside a crack or rim, so ${formatPoint(cleared)} stands in for ${formatPoint(position)}.`,
      )
    }
    return cleared
  }
  if (options.element === 'constant' && stretches.length)
    problem.warn('The constant element lets waves through slanted cracks and rims, however fine the grid.')
  const crowding = crowdingOf(grid, geometry, barriers, clearance)
  if (crowding) problem.warn(crowding)
  const model = withLocatedLoads(problem.model, geometry, settle)
  const mesh = gridMesh(grid, geometry)
  const { waves, probe, shown } = resolve({ ...problem, model, mesh }, new GridReader(grid, clearance))
  const materials = new Materials(grid, waves, waves.displaces && options.element === 'enriched')
  const sides = new Sides(grid, materials, waves)
  materials.leaveOut(sides.idle)
  const { components } = waves.medium
  const slopes = options.element !== 'constant'
  const layers = layersOf(grid, materials, waves, stretches, options)
  const constraints = new Constraints(grid, materials, barriers, sides, components)
  // The slopes of a cut cell carry the jump across Γ. Damping them is a dashpot there, however fine the grid.
  const undamped = options.element === 'enriched' ? constraints.cutCells : []
  const system: GridSystem = {
    grid,
    waves,
    options,
    materials,
    sides,
    constraints,
    sources: sourceRates(grid, materials, waves),
    layers,
    coefficients: coefficientsOf(grid, materials, undamped, layers),
    initialRate: projected(grid, materials, waves, waves.initialRate, slopes),
    initialDisplacement: projected(grid, materials, waves, waves.initialDisplacement, slopes),
  }
  const [columns, rows] = grid.counts
  const fluxValues =
    materials.width * (columns + 1) * (rows + 1) -
    2 * (columns + rows + 2) +
    (materials.bubbles ? 2 * columns * rows : 0)
  const coordinatesOf = (at: string | Point): Point => (typeof at === 'string' ? geometry.points.get(at)! : at)
  const discretisation: Discretisation<GridState> = {
    unknowns: components * (columns * rows * (slopes ? 3 : 1) + barriers.nodeCount) + fluxValues - strictValues(sides),
    transient: (settings) => marcher(system, barriers, settings),
    checks: ({ creep }) => (creep ? [creep.check()] : []),
    probe(output) {
      if (isJump(output) && waves.displaces) warnOfSoftTips(problem, output, grid, barriers)
      if (isJump(output)) return jumpProbe(output, stretches.map(crackPiece), coordinatesOf)
      return probe(output.at === undefined ? output : amended(output, { at: settle(coordinatesOf(output.at), output) }))
    },
    sampler: () => gridSampler(grid, waves.domain, shown, stretches),
    findings: () => ({
      tables: [
        {
          title: 'Grid',
          columns: [
            { label: 'Columns' },
            { label: 'Rows' },
            { label: 'Cell width', dimension: 'length' },
            { label: 'Cell height', dimension: 'length' },
            { label: 'Nodes on cracks and rims' },
          ],
          rows: [[...grid.counts, ...grid.steps, barriers.nodeCount]],
        },
        ...(layers ? [layerTable(layers)] : []),
      ],
    }),
  }
  return discretisation as Discretisation
}

function layerTable({ sideways }: Layers): Table {
  const kind = sideways === 0 ? 'perfectly matched' : sideways < 1 ? 'multiaxial' : 'plain damping'
  return {
    title: 'Absorbing layer',
    columns: [{ label: 'Kind' }, { label: 'Damping along it, over that across it' }],
    rows: [[kind, sideways]],
  }
}

/** A crack acts as a slot about a cell wide and a little too long, which is an error of first order. */
function warnOfSoftTips({ warn }: Problem, { quantity, over, on }: Output, grid: Grid, { chains }: Barriers): void {
  for (const chain of chains) {
    const isRead = chain.some(({ edge }) => (over ?? on)?.some((name) => edge.names.includes(name)) ?? true)
    if (!isRead || !chain.some(({ nodes }) => nodes.includes(-1))) continue
    const cells = chain.reduce((sum, { from, to }) => sum + distance(from, to), 0) / grid.size
    const error = TIP_ERRORS[quantity] / cells
    if (error <= TOLERATED) continue
    warn(
      `With ${Math.round(cells)} cells along "${chain[0].edge.names[0]}", the grid overstates its ${quantity} by about ${Math.round(100 * error)}%. ` +
        'Use a smaller "mesh.size", or "arlequin".',
    )
  }
}

function strictValues({ tied, idle }: Sides): number {
  return idle.length + tied.filter(({ give }) => give === 0).length
}

function crackPiece({ edge, from, to, nodes, shares, sign }: Stretch): CrackPiece<GridState> {
  return {
    names: edge.names,
    from,
    to,
    jumpAt(along) {
      const share = shares[0] + along * (shares[1] - shares[0])
      return ({ run }, component) => {
        const { displaces, medium } = run.system.waves
        const values = displaces ? run.opening : run.impulses
        const first = nodes[0] < 0 ? 0 : values[medium.components * nodes[0] + component]
        const second = nodes[1] < 0 ? 0 : values[medium.components * nodes[1] + component]
        return (sign * (first + share * (second - first))) / (displaces ? 1 : run.step)
      }
    },
  }
}

function marcher(
  system: GridSystem,
  { chains }: Barriers,
  { scheme, damping, loads }: MarchSettings,
): Marcher<GridState> {
  const place = { key: ['studies'] }
  if (scheme !== 'auto' && scheme !== 'explicit')
    throw new InputError(place, `"fictitious-domain" has no "${scheme}" scheme.`, 'Use "auto" or "explicit".')
  if (damping?.mass || damping?.stiffness)
    throw new InputError(
      place,
      '"fictitious-domain" takes no "damping" from the study.',
      'Remove it, or use "arlequin".',
    )
  return {
    scheme: 'staggered leapfrog',
    stableStep: system.materials.stableStep,
    run(step, steps, visit) {
      const run = new Leapfrog(system, loads, step)
      const creeps = system.materials.solid && system.options.element === 'linear'
      const state = { loads, time: NaN, index: 0, run, creep: creeps ? new CreepGauge(run, chains, steps) : undefined }
      const instant = { state, energy: (): number => run.energy() }
      try {
        for (let n = 0; n <= steps; n++) {
          run.advanceTo(n)
          state.time = n * step
          state.index = n
          state.creep?.observe(n)
          visit(n, instant)
        }
      } finally {
        run.dispose()
      }
    },
  }
}
