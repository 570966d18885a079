import { valueAt } from '../../fem/coefficient'
import type { Geometry } from '../../geometry/geometry'
import { coarseMeshWarning, defaultWaveSize, highestOmega, highestWavenumberOf, type Wave } from '../../mesh/adviser'
import type { MeshRequest } from '../../mesh/mesh'
import type { PartInput } from '../../model/model'
import type { Analysis } from '../physics'
import { Fluid, isFluid } from './fluid'
import type { Acoustics } from './resolve'
import type { AcousticModel } from './schema'

/** The fewest cells along the diagonal, by dimension; a transient study, whose frequencies are unknown, takes more. */
const FEWEST_CELLS = { 1: 16, 2: 12, 3: 6 }
const TRANSIENT_NODES = { 1: 800, 2: 240, 3: 40 }

function waveIn(fluid: Fluid): Wave {
  let last = { omega: NaN, timesSpeed: NaN }
  return {
    name: fluid.depth ? 'surface' : 'sound',
    scalar: true,
    wavenumber(omega, [x, y, z], s) {
      if (last.omega !== omega) last = { omega, timesSpeed: fluid.wavenumber(omega, 1)[0] }
      return last.timesSpeed / valueAt(fluid.speed, x, y, z, s)
    },
  }
}

/** Undefined for a part that holds no fluid. */
export function acousticWave(model: AcousticModel, { material }: PartInput): Wave | undefined {
  return isFluid(model.materials[material!]) ? waveIn(new Fluid(model, material!)) : undefined
}

/** The mesh that polynomial elements of this order need to follow the shortest wave of the study. */
export function waveMeshRequest(
  model: AcousticModel,
  analysis: Analysis,
  geometry: Geometry | undefined,
  order: number,
): MeshRequest {
  if (!geometry) return { order }
  const { dimension, bounds, edges } = geometry
  const sides = bounds.max.map((high, axis) => high - bounds.min[axis])
  const diagonal = Math.hypot(...sides)
  if (analysis.type === 'transient') return { order, defaultSize: (order * diagonal) / TRANSIENT_NODES[dimension] }
  // A duct may wind, and so be much longer than its box.
  const path = dimension === 1 ? edges.reduce((sum, edge) => sum + edge.path.length, 0) : diagonal
  const waves = model.physics.parts.flatMap((part) => acousticWave(model, part) ?? [])
  const k =
    analysis.type === 'modal'
      ? modalWavenumber(path, sides, dimension, analysis.modes!)
      : highestWavenumberOf(waves, highestOmega(analysis.frequencies), geometry)
  return { order, defaultSize: Math.min(defaultWaveSize(k, order, path), diagonal / FEWEST_CELLS[dimension]) }
}

/** Warns if polynomial elements of the model's order cannot follow a wave: the shortest of a harmonic study, unless set. */
export function warnOfCoarseMesh(
  { problem, domain, fluids, order }: Acoustics,
  omega = highestOmega(problem.analysis.frequencies),
): void {
  const waves = [...fluids].map(([block, fluid]) => [block, waveIn(fluid)] as const)
  const warning = coarseMeshWarning(domain.mesh, waves, omega, order)
  if (warning) problem.warn(warning)
}

/** That of the last mode of the bounding box, by Weyl's law. */
function modalWavenumber(path: number, sides: readonly number[], dimension: 1 | 2 | 3, modes: number): number {
  const [a, b, c] = sides.toSorted((first, second) => second - first)
  const estimates = [
    (Math.PI * modes) / path,
    Math.sqrt((4 * Math.PI * modes) / (a * b)),
    Math.cbrt((6 * Math.PI ** 2 * modes) / (a * b * c)),
  ]
  return Math.min(...estimates.slice(0, dimension))
}
