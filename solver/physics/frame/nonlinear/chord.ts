/**
 * The straight line between an element's ends. An element's natural deformations are the stretch of its chord, the
 * rotations of its two ends from the chord, and then its own unknowns, which no rigid motion may change.
 */
import type { Span } from '../elements/element'

export interface Chord {
  readonly length: number
  readonly cos: number
  readonly sin: number
}

export function chordOf({ member, from, to }: Span): Chord {
  const [start, end] = [member.path.point(from), member.path.point(to)]
  const length = Math.hypot(end[0] - start[0], end[1] - start[1])
  return { length, cos: (end[0] - start[0]) / length, sin: (end[1] - start[1]) / length }
}

/** The values of the unknowns that give these deformations with the start and the chord's direction held. */
export function heldValues({ cos, sin }: Chord, deformation: ArrayLike<number>): Float64Array {
  const values = new Float64Array(deformation.length + 3)
  values[2] = deformation[1]
  values[3] = cos * deformation[0]
  values[4] = sin * deformation[0]
  for (let k = 2; k < deformation.length; k++) values[k + 3] = deformation[k]
  return values
}

/** The work of nodal forces on each natural deformation. */
export function naturalForces({ cos, sin }: Chord, nodal: ArrayLike<number>): Float64Array {
  return Float64Array.from({ length: nodal.length - 3 }, (_, k) =>
    k === 0 ? cos * nodal[3] + sin * nodal[4] : nodal[k === 1 ? 2 : k + 3],
  )
}

/** Each row of an element's matrix, as it acts on the natural deformations. */
export function naturalRows(chord: Chord, matrix: Float64Array): Float64Array[] {
  const size = Math.sqrt(matrix.length)
  return Array.from({ length: size }, (_, i) => naturalForces(chord, matrix.subarray(i * size, (i + 1) * size)))
}

/** A symmetric matrix of an element, on its natural deformations. */
export function naturalMatrix(chord: Chord, matrix: Float64Array): Float64Array {
  const rows = naturalRows(chord, matrix)
  const count = rows.length - 3
  const natural = new Float64Array(count * count)
  for (let j = 0; j < count; j++) {
    const column = rows.map((row) => row[j])
    natural.set(naturalForces(chord, column), j * count)
  }
  return natural
}

export function rotated(angle: number, x: number, y: number): [x: number, y: number] {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  return [cos * x - sin * y, sin * x + cos * y]
}
