/** The fictitious domain method, for any physics that can state its model as `Waves`. */
import { InputError } from '../../errors'
import type { Field } from '../../fem/field'
import { formatPoint } from '../../geometry/plane'
import type { PhysicsInput } from '../../model/model'
import { placeOf } from '../../model/place'
import type { Point } from '../../model/values'
import type { Discretisation, Marcher, MarchSettings } from '../../physics/discretisation'
import type { Problem } from '../../physics/physics'
import { isJump, jumpProbe, type CrackPiece } from '../jumps'
import { amended, withLocatedLoads } from '../point-loads'
import { commonOptions } from '../refusals'
import { barriersOf, type Stretch } from './barriers'
import { layerRates, projected, sourceRates } from './cell-data'
import { Clearance } from './clearance'
import { Constraints } from './constraints'
import { layGrid } from './grid'
import { gridMesh } from './grid-mesh'
import { Leapfrog, type GridSystem } from './leapfrog'
import { Materials } from './materials'
import { FICTITIOUS_DOMAIN, type GridOptions } from './options'
import { GridReader, type GridState } from './reading'
import { gridSampler } from './sampler'
import { Sides } from './sides'
import type { Waves } from './waves'

/** A run is long once the fastest wave could have crossed the box about this many times. */
const LONG_RUN = 4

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
  const model = withLocatedLoads(problem.model, geometry, settle)
  const mesh = gridMesh(grid, geometry)
  const { waves, probe, shown } = resolve({ ...problem, model, mesh }, new GridReader(grid, clearance))
  const materials = new Materials(grid, waves)
  const sides = new Sides(grid, materials, waves)
  const { components } = waves.medium
  const slopes = options.element === 'linear'
  const system: GridSystem = {
    grid,
    waves,
    options,
    materials,
    sides,
    constraints: new Constraints(grid, materials, barriers, sides, components),
    sources: sourceRates(grid, materials, waves),
    layerRates: layerRates(grid, materials, waves),
    initialRate: projected(grid, waves, waves.initialRate, slopes),
    initialDisplacement: waves.initialDisplacement.length
      ? projected(grid, waves, waves.initialDisplacement, slopes)
      : undefined,
  }
  const [columns, rows] = grid.counts
  const fluxValues = materials.width * (columns + 1) * (rows + 1) - 2 * (columns + rows + 2)
  const coordinatesOf = (at: string | Point): Point => (typeof at === 'string' ? geometry.points.get(at)! : at)
  const discretisation: Discretisation<GridState> = {
    unknowns: components * (columns * rows * (slopes ? 3 : 1) + barriers.nodeCount) + fluxValues - strictValues(sides),
    transient(settings) {
      if (waves.displaces) warnOfCreep(problem, system, settings.duration)
      return marcher(system, settings)
    },
    probe(output) {
      if (isJump(output) && waves.displaces) warnOfSoftTips(problem, stretches)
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
      ],
    }),
  }
  return discretisation as Discretisation
}

/**
 * Two slopes of w in a cell are driven by the ξη term of σxy alone, so the grid is at rest only if σxy = f(x) + g(y).
 * Under any other lasting stress they keep moving, held back only by their inertia and by ζ: the solid creeps.
 */
function warnOfCreep({ warn }: Problem, { grid, materials }: GridSystem, duration: number): void {
  if (duration <= LONG_RUN * Math.max(...grid.counts) * materials.stableStep) return
  warn(
    'This run is long, and on the grid a solid creeps under a slow or lasting load: displacements, most of all near cracks and holes, can be tens of per cent too large, and keep growing. ' +
      'Refine the grid to see the trend, or use "arlequin" or "lagrange".',
  )
}

/** The creep is fastest at a tip, where the stress is singular. */
function warnOfSoftTips({ warn }: Problem, stretches: readonly Stretch[]): void {
  if (!stretches.some(({ nodes }) => nodes.includes(-1))) return
  warn(
    'The grid overstates how a crack with a tip moves: with 60 cells along it, by about 10% in opening and 50% in sliding under a slow load, and by more the longer it lasts. ' +
      'Refine the grid to see the trend, or use "arlequin".',
  )
}

function strictValues({ tied }: Sides): number {
  return tied.filter(({ give }) => give === 0).length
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

function marcher(system: GridSystem, { scheme, damping, loads }: MarchSettings): Marcher<GridState> {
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
      const energy = (): number => run.energy()
      try {
        for (let n = 0; n <= steps; n++) {
          run.advanceFlux(n)
          visit(n, { state: { loads, time: n * step, run }, energy })
          if (n < steps) run.advancePrimal(n)
        }
      } finally {
        run.dispose()
      }
    },
  }
}
