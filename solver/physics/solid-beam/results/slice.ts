import { solidFields } from '../../../continuum/fields'
import { VOIGT } from '../../../continuum/stiffness'
import type { Field } from '../../../fem/field'
import type { Segment } from '../beam'

/** The motion of the section at one station. */
export interface Slice {
  displacement(x: number, y: number, out: Float64Array): void
  /** Sets `out[3i + j]` to ∂u_i/∂x_j. */
  gradient(x: number, y: number, out: Float64Array): void
}

/** A solved beam. */
export interface Slices {
  sliceAt(z: number, segment: Segment): Slice
}

/** Displacements and stresses on the cells of a segment's section. */
export function sliceFields({ solids }: Segment): Record<string, Field<Slice>> {
  const work = new Float64Array(9)
  return solidFields<Slice>({
    complex: false,
    solidOf: (block) => solids.get(block)!,
    displacement(slice, { count, positions }, _part, out) {
      for (let q = 0; q < count; q++) {
        slice.displacement(positions[3 * q], positions[3 * q + 1], work)
        for (let i = 0; i < 3; i++) out[3 * q + i] += work[i]
      }
    },
    strain(slice, { count, positions }, _part, out) {
      for (let q = 0; q < count; q++) {
        slice.gradient(positions[3 * q], positions[3 * q + 1], work)
        for (let i = 0; i < 3; i++) for (let j = 0; j < 3; j++) out[6 * q + VOIGT[i][j]] += work[3 * i + j]
      }
    },
  })
}
