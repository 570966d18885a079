/** The Arlequin method, for any physics that has Lagrange cells and a `Medium`. */
import type { LinearState } from '../../algorithms/operators'
import { commonOrder } from '../../continuum/field-model'
import { InputError } from '../../errors'
import type { Domain } from '../../fem/domain'
import type { Prober } from '../../fem/probe'
import { formatPoint } from '../../geometry/plane'
import type { MeshRequest } from '../../mesh/mesh'
import { cellCount } from '../../mesh/topology'
import type { PhysicsInput } from '../../model/model'
import { placeOf } from '../../model/place'
import type { Point } from '../../model/values'
import type { Discretisation, Marcher } from '../../physics/discretisation'
import type { Problem } from '../../physics/physics'
import type { Canvas, Table } from '../../results/result'
import { isJump, jumpProbe, type CrackPiece } from '../jumps'
import { withLocatedLoads } from '../point-loads'
import { commonOptions } from '../refusals'
import { outsideBy } from './convex'
import { Coupling } from './coupling'
import { ductLayers } from './duct-layers'
import { join, type Joined } from './join'
import { listed } from './layers'
import { ARLEQUIN, type ArlequinOptions } from './options'
import { bandOutline, overlapOf, type Overlap } from './overlap'
import { planeLayers } from './plane-layers'
import { GapWatch, SharingProber, crackPieces } from './readings'
import { tiedMarchers, type Untied } from './tied-system'

/** A physics' view of a problem whose mesh is the joined one. Its probes go through the prober that `proberOf` makes. */
export type OnLayers<P extends PhysicsInput> = (
  problem: Problem<P>,
  order: number,
  proberOf: (domain: Domain) => Prober,
) => Untied &
  Pick<Discretisation<LinearState>, 'probe' | 'sampler'> & {
    /** The unknowns along x and y. */
    valuesOf(state: LinearState): Float64Array
    follow?(marcher: Marcher<LinearState>): Marcher<LinearState>
  }

export function discretiseWithPatches<P extends PhysicsInput>(
  given: Problem<P>,
  request: MeshRequest,
  resolve: OnLayers<P>,
): Discretisation {
  const { geometry, warn } = given
  const options = commonOptions<ArlequinOptions>(given.model, ARLEQUIN.schema)
  if (geometry && given.model.mesh.mesher === 'gmsh') warn('"arlequin" meshes its background and patches without Gmsh.')
  const loads = new Map<Point, object>()
  const model = withLocatedLoads(
    given.model,
    geometry ?? { points: new Map(), members: new Map() },
    (position, load) => {
      loads.set(position, load)
      return position
    },
  )
  const problem = { ...given, model }
  const joined = join((geometry?.dimension === 1 ? ductLayers : planeLayers)(problem, options, request))
  if (joined.patches.length === 0) warn('The model has no patch, so "arlequin" solves it on one mesh.')
  const overlaps = joined.patches.map((patch) => overlapOf(joined, patch, options.band ?? 0))
  loads.forEach((load, position) => requireOutsideOverlaps(overlaps, position, load))
  const order = commonOrder(problem)
  let prober: Prober
  const untied = resolve(
    { ...problem, mesh: joined.mesh },
    order,
    (domain) => (prober = new SharingProber(domain, order, geometry?.points, overlaps)),
  )
  const { space, operators } = untied
  const coupling = new Coupling(space, untied.medium, options, untied.turning)
  for (const overlap of overlaps) coupling.add(overlap)
  const ties = coupling.ties()
  const marcherFor = tiedMarchers(untied, joined, coupling, ties, options, warn)
  const watch = new GapWatch(coupling, overlaps, space)
  const cracks = crackPieces(space, untied.valuesOf)
  const discretisation: Discretisation<LinearState> = {
    unknowns: operators.size - operators.held.length + ties.rows,
    transient(settings) {
      const marcher = watch.follow(marcherFor(settings))
      return untied.follow?.(marcher) ?? marcher
    },
    probe: (output) =>
      isJump(output)
        ? jumpProbe(output, cracks, (at) => prober.coordinatesOf(at, placeOf(output, 'at')))
        : untied.probe(output),
    sampler() {
      const own = untied.sampler()
      return {
        canvas: { ...own.canvas, overlays: overlaysOf(joined, overlaps, cracks) },
        sample: (state) => own.sample(state),
      }
    },
    findings: () =>
      overlaps.length
        ? {
            checks: [
              { label: 'Gap between the meshes in the overlap, of the peak there', value: watch.gap, limit: 0.2 },
            ],
            tables: [tableOf(overlaps)],
          }
        : {},
  }
  return discretisation as Discretisation
}

/** The two meshes agree between the bands only because nothing drives them there. */
function requireOutsideOverlaps(overlaps: readonly Overlap[], position: Point, load: object): void {
  const holder = overlaps.find(({ pieces }) =>
    pieces.some(({ background, patch }) => [background, patch].some(({ figure }) => outsideBy(figure, position) <= 0)),
  )
  if (!holder) return
  throw new InputError(
    { ...placeOf(load), at: position },
    `The load at ${formatPoint(position)} lies in the overlap of the patch round ${listed(holder.patch.holds)}, or within a cell of it.`,
    'Move one of them, refine the mesh, or give the method a "clearance" that takes the load into the patch.',
  )
}

function overlaysOf(
  { mesh }: Joined,
  overlaps: readonly Overlap[],
  cracks: readonly CrackPiece<LinearState>[],
): Canvas['overlays'] {
  const bands = (side: 'background' | 'patch'): number[] =>
    overlaps.flatMap(({ patch, pieces }) =>
      bandOutline(
        mesh,
        pieces.map((piece) => piece[side]),
        patch.cellSize,
      ),
    )
  const lines = {
    'Inner band': bands('background'),
    'Outer band': bands('patch'),
    Cracks: cracks.flatMap(({ from, to }) => [...from, ...to]),
  }
  return Object.entries(lines).flatMap(([label, segments]) =>
    segments.length ? [{ label, segments: Float32Array.from(segments) }] : [],
  )
}

function tableOf(overlaps: readonly Overlap[]): Table {
  return {
    title: 'Patches',
    columns: [{ label: 'Holds' }, { label: 'Cells' }, { label: 'Margin', dimension: 'length' }],
    rows: overlaps.map(({ patch }) => [
      patch.holds.join(', '),
      patch.blocks.reduce((sum, block) => sum + cellCount(block), 0),
      patch.margin,
    ]),
  }
}
