import { valueAt } from '../../fem/coefficient'
import type { Geometry } from '../../geometry/geometry'
import type { MeshRequest } from '../../mesh/mesh'
import type { Analysis } from '../physics'
import { Fluid, isFluid } from './fluid'
import type { AcousticModel } from './schema'

/** In radians, over the model's diagonal. */
const PHASE_ERROR = 0.01
/** The fewest cells along the diagonal, by dimension; a transient study, whose frequencies are unknown, takes more. */
const FEWEST_CELLS = { 1: 16, 2: 12, 3: 6 }
const TRANSIENT_NODES = { 1: 800, 2: 240, 3: 40 }

/** The mesh that polynomial elements of this order need to follow the shortest wave of the study. */
export function waveMeshRequest(
  model: AcousticModel,
  analysis: Analysis,
  geometry: Geometry | undefined,
  order: number,
): MeshRequest {
  if (!geometry) return { order }
  const { dimension, bounds } = geometry
  const sides = bounds.max.map((high, axis) => high - bounds.min[axis])
  const diagonal = Math.hypot(...sides)
  if (analysis.type === 'transient') return { order, defaultSize: (order * diagonal) / TRANSIENT_NODES[dimension] }
  const k =
    analysis.type === 'modal'
      ? modalWavenumber(sides, dimension, analysis.modes!)
      : highestWavenumber(model, analysis, geometry)
  // Ainsworth's law: the relative error of the wavenumber is C (kh)^(2·order).
  let ratio = 1
  for (let i = order + 1; i <= 2 * order; i++) ratio /= i
  const constant = ratio ** 2 / (2 * (2 * order + 1))
  const kh = Math.min(order, (PHASE_ERROR / (constant * k * diagonal)) ** (1 / (2 * order)))
  return { order, defaultSize: Math.min(kh / k, diagonal / FEWEST_CELLS[dimension]) }
}

/** That of the last mode of the bounding box, by Weyl's law. */
function modalWavenumber(sides: readonly number[], dimension: 1 | 2 | 3, modes: number): number {
  const [a, b, c] = sides.toSorted((first, second) => second - first)
  const estimates = [
    (Math.PI * modes) / Math.hypot(a, b, c),
    Math.sqrt((4 * Math.PI * modes) / (a * b)),
    Math.cbrt((6 * Math.PI ** 2 * modes) / (a * b * c)),
  ]
  return Math.min(...estimates.slice(0, dimension))
}

/** A speed that varies is sampled at the vertices of the drawing. */
function highestWavenumber(model: AcousticModel, { frequencies = [] }: Analysis, { vertices }: Geometry): number {
  const omega = 2 * Math.PI * frequencies.reduce((most, frequency) => Math.max(most, frequency), 0)
  let highest = 0
  for (const { material, on } of model.physics.parts) {
    if (!isFluid(model.materials[material!])) continue
    const fluid = new Fluid(model, material!)
    for (const { point } of fluid.isUniform ? vertices.slice(0, 1) : vertices) {
      try {
        highest = Math.max(highest, fluid.wavenumber(omega, valueAt(fluid.speed, ...point, 0.5))[0])
      } catch (error) {
        // A formula need not hold outside its own part.
        if (on.includes('*')) throw error
      }
    }
  }
  return highest
}
