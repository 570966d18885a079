import type { Vector } from '../linalg'
import type { CellPoints } from './cell-points'
import type { Space } from './space'

/** A quantity that a method can evaluate anywhere in a cell. Probes, reductions and pictures are all made from these. */
export interface Field<State> {
  readonly complex: boolean
  /** Sets `re[q]`, and `im[q]` if it is complex, at every point. The arrays may be longer than that. */
  evaluate(state: State, points: CellPoints, re: Float64Array, im: Float64Array): void
}

/** One component of a Lagrange field. */
export function nodalField<State>(
  space: Space,
  unknownsOf: (state: State) => Vector,
  complex: boolean,
  component = 0,
): Field<State> {
  return {
    complex,
    evaluate(state, points, re, im) {
      const basis = space.at(points)
      const unknowns = unknownsOf(state)
      basis.interpolate(unknowns.re, re, component)
      if (complex && unknowns.im) basis.interpolate(unknowns.im, im, component)
      else if (complex) im.fill(0, 0, points.count)
    },
  }
}

/** A work array that grows to the largest length asked of it. */
export function workArray(): (length: number) => Float64Array {
  let buffer = new Float64Array(0)
  return (length) => (buffer.length >= length ? buffer : (buffer = new Float64Array(length)))
}
