import { valueAt } from '../../fem/coefficient'
import type { Geometry } from '../../geometry/geometry'
import type { MeshRequest } from '../../mesh/mesh'
import { CELLS } from '../../mesh/topology'
import type { Analysis } from '../physics'
import { Fluid, isFluid } from './fluid'
import type { Acoustics } from './resolve'
import type { AcousticModel } from './schema'

/** In radians, over the model's diagonal. */
const PHASE_ERROR = 0.01
const NOTABLE_PHASE_ERROR = 0.5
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
  const kh = Math.min(order, (PHASE_ERROR / (dispersionConstant(order) * k * diagonal)) ** (1 / (2 * order)))
  return { order, defaultSize: Math.min(kh / k, diagonal / FEWEST_CELLS[dimension]) }
}

/** Ainsworth's law: the relative error of the wavenumber is this times (kh)^(2·order). */
function dispersionConstant(order: number): number {
  let ratio = 1
  for (let i = order + 1; i <= 2 * order; i++) ratio /= i
  return ratio ** 2 / (2 * (2 * order + 1))
}

/** Warns if polynomial elements of the model's order cannot follow the shortest wave of a harmonic study. */
export function warnOfCoarseMesh({ problem, domain, fluids, order }: Acoustics): void {
  const omega = highestOmega(problem.analysis)
  const { coordinates } = domain.mesh
  let worst = { k: 0, h: 0 }
  for (const [block, fluid] of fluids) {
    const { corners, edges } = CELLS[block.shape]
    const [kTimesSpeed] = fluid.wavenumber(omega, 1)
    for (let first = 0; first < block.vertices.length; first += corners.length) {
      for (const edge of edges) {
        const a = 3 * block.vertices[first + edge[0]]
        const b = 3 * block.vertices[first + edge[1]]
        let square = 0
        for (let d = 0; d < 3; d++) square += (coordinates[a + d] - coordinates[b + d]) ** 2
        const s = block.spans ? block.spans[0].s[first] : NaN
        const k = kTimesSpeed / valueAt(fluid.speed, coordinates[a], coordinates[a + 1], coordinates[a + 2], s)
        if (k * Math.sqrt(square) > worst.k * worst.h) worst = { k, h: Math.sqrt(square) }
      }
    }
  }
  const kh = worst.k * worst.h
  const drift = worst.k * diagonalOf(coordinates) * dispersionConstant(order) * kh ** (2 * order)
  if (drift < NOTABLE_PHASE_ERROR && kh < 2 * order) return
  const nodes = Number(((2 * Math.PI * order) / kh).toPrecision(2))
  problem.warn(
    `The mesh is too coarse for the highest frequency: it has as few as ${nodes} nodes to a wavelength. ` +
      'Raise the order, refine the mesh, or leave its size out.',
  )
}

function diagonalOf(coordinates: Float64Array): number {
  const [low, high] = [coordinates.slice(0, 3), coordinates.slice(0, 3)]
  for (let i = 0; i < coordinates.length; i++) {
    low[i % 3] = Math.min(low[i % 3], coordinates[i])
    high[i % 3] = Math.max(high[i % 3], coordinates[i])
  }
  return Math.hypot(...high.map((x, d) => x - low[d]))
}

function highestOmega({ frequencies = [] }: Analysis): number {
  return 2 * Math.PI * frequencies.reduce((most, frequency) => Math.max(most, frequency), 0)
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
function highestWavenumber(model: AcousticModel, analysis: Analysis, { vertices }: Geometry): number {
  const omega = highestOmega(analysis)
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
