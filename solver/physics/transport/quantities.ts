import { dimensionOf } from '../../continuum/field-model'
import { workArray, type Field } from '../../fem/field'
import type { CellPoints } from '../../fem/cell-points'
import { tensorAt } from '../../fem/forms'
import type { Dimension } from '../../model/values'
import type { QuantityInfo, VectorInfo } from '../../results/result'
import type { Transport } from './resolve'
import type { TransportModel } from './schema'

const FLUX = 'power/area'

export function transportQuantities(model: TransportModel): Record<string, QuantityInfo> {
  return {
    u: { label: 'Temperature or concentration', dimension: 'temperature' },
    q: { label: 'Flux magnitude', dimension: FLUX },
    qx: { label: 'Flux along x', dimension: FLUX },
    qy: { label: 'Flux along y', dimension: FLUX },
    ...(dimensionOf(model) === 3 && { qz: { label: 'Flux along z', dimension: FLUX } }),
    flow: {
      label: 'Flow out through a boundary',
      dimension: flowDimension(model, dimensionOf(model)),
      outputOnly: true,
    },
  }
}

export function transportVectors(model: TransportModel): VectorInfo[] {
  return [{ label: 'Flux', components: ['qx', 'qy', dimensionOf(model) === 3 ? 'qz' : null] }]
}

/** A plane model is a slice of unit depth, and a line without a section has unit area. */
export function flowDimension({ physics }: TransportModel, dimension: number): Dimension {
  if (dimension === 3 || physics.axisymmetric || physics.parts.some(({ section }) => section)) return 'power'
  return dimension === 2 ? 'power/length' : FLUX
}

/** Fills `out[3q + d]` with a vector at every point. */
export type VectorField<State> = (state: State, points: CellPoints, out: Float64Array) => void

/** The part along the outward normal of the vector at point q. */
export function normalPart(vectors: Float64Array, { normals }: CellPoints, q: number): number {
  return (
    vectors[3 * q] * normals[3 * q] + vectors[3 * q + 1] * normals[3 * q + 1] + vectors[3 * q + 2] * normals[3 * q + 2]
  )
}

/** The conductive flux −κ∇u, from a method's gradient of u. */
export function conductiveFlux<State>({ media }: Transport, gradient: VectorField<State>): VectorField<State> {
  const D = new Float64Array(6)
  return (state, points, out) => {
    const { conductivity } = media.get(points.block)!
    gradient(state, points, out)
    for (let q = 0, at = 0; q < points.count; q++, at += 3) {
      tensorAt(conductivity, points, q, D)
      const x = out[at]
      const y = out[at + 1]
      const z = out[at + 2]
      out[at] = -(D[0] * x + D[3] * y + D[5] * z)
      out[at + 1] = -(D[3] * x + D[1] * y + D[4] * z)
      out[at + 2] = -(D[5] * x + D[4] * y + D[2] * z)
    }
  }
}

/** The fields that a picture shows. A mesh file is taken to be solid, so its flux has three components. */
export function shownFields<State>(
  model: TransportModel,
  fields: Readonly<Record<string, Field<State>>>,
): Record<string, Field<State>> {
  return Object.fromEntries(Object.entries(fields).filter(([name]) => name !== 'qz' || dimensionOf(model) === 3))
}

/** The fields q, qx, qy and qz. */
export function fluxFields<State>(flux: VectorField<State>): Record<string, Field<State>> {
  const work = workArray()
  const field = (read: (vectors: Float64Array, at: number) => number): Field<State> => ({
    complex: false,
    evaluate(state, points, re) {
      const vectors = work(3 * points.count)
      flux(state, points, vectors)
      for (let q = 0; q < points.count; q++) re[q] = read(vectors, 3 * q)
    },
  })
  return {
    q: field((v, at) => Math.sqrt(v[at] ** 2 + v[at + 1] ** 2 + v[at + 2] ** 2)),
    qx: field((v, at) => v[at]),
    qy: field((v, at) => v[at + 1]),
    qz: field((v, at) => v[at + 2]),
  }
}
