/** Small vectors for work that is done once for each side or vertex. They allocate, so keep them out of loops over cells. */
export type Vector3 = readonly number[]

export function vectorAt(values: Float64Array, index: number): Vector3 {
  return [values[3 * index], values[3 * index + 1], values[3 * index + 2]]
}

export function dot(a: Vector3, b: Vector3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

export function cross(a: Vector3, b: Vector3): Vector3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/** a + factor·b */
export function plus(a: Vector3, b: Vector3, factor = 1): Vector3 {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]]
}

export function minus(a: Vector3, b: Vector3): Vector3 {
  return plus(a, b, -1)
}

export function scaled(a: Vector3, factor: number): Vector3 {
  return [factor * a[0], factor * a[1], factor * a[2]]
}

export function length(a: Vector3): number {
  return Math.sqrt(dot(a, a))
}

export function unit(a: Vector3): Vector3 {
  return scaled(a, 1 / length(a))
}

/** What is left of a vector when its parts along some independent directions are taken away. */
export function orthogonalPart(vector: Vector3, directions: readonly Vector3[]): Vector3 {
  return directions.reduce((rest, direction, i) => {
    const fresh = unit(orthogonalPart(direction, directions.slice(0, i)))
    return plus(rest, fresh, -dot(rest, fresh))
  }, vector)
}
