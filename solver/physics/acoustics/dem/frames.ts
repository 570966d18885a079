/** Axes that follow a cell or a face, however its corners are numbered, so that turning a model changes nothing. */
import { cross, dot, minus, plus, scaled, unit, type Vector3 } from '../../../fem/vector3'
import { CELLS } from '../../../mesh/topology'

export interface FaceFrame {
  readonly normal: Vector3
  /** At right angles, and as nearly along the sides as they can be. */
  readonly tangents: readonly [Vector3, Vector3]
}

export function centreOf(corners: readonly Vector3[]): Vector3 {
  return scaled(
    corners.reduce((sum, corner) => plus(sum, corner)),
    1 / corners.length,
  )
}

/** The normal is that from which the corners run anticlockwise. */
export function faceFrame([a, b, c, d]: readonly Vector3[]): FaceFrame {
  const [first, second] = [unit(minus(plus(b, c), plus(a, d))), unit(minus(plus(c, d), plus(a, b)))]
  const [between, across] = [unit(plus(first, second)), unit(minus(first, second))]
  return { normal: cross(across, between), tangents: [unit(plus(between, across)), unit(minus(between, across))] }
}

export function atAzimuth({ tangents: [first, second] }: FaceFrame, degrees: number): Vector3 {
  const angle = (degrees * Math.PI) / 180
  return plus(scaled(first, Math.cos(angle)), second, Math.sin(angle))
}

/** The orthonormal axes nearest to the mean edges of a hexahedron, by Newton's iteration for the polar factor. */
export function cellAxes(corners: readonly Vector3[]): Vector3[] {
  let axes = [0, 1, 2].map((axis) =>
    unit(corners.reduce((sum, corner, c) => plus(sum, corner, CELLS.hex.corners[c][axis] - 0.5), [0, 0, 0])),
  )
  for (let iteration = 0; iteration < 20; iteration++) {
    const [a, b, c] = axes
    const duals = [cross(b, c), cross(c, a), cross(a, b)]
    axes = axes.map((axis, i) => scaled(plus(axis, duals[i], 1 / dot(a, duals[0])), 0.5))
  }
  return axes
}

/** Equal for numbers that agree to a billionth of `size`, bar the few that round differently. */
export function fingerprint(numbers: readonly number[], size = 1): string {
  return numbers.map((x) => Math.round((1e9 * x) / size)).join()
}
