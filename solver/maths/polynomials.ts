/** Fills `values[n]` with the Legendre polynomial Pₙ(x) on [−1, 1] for n = 0 … degree, and `slopes[n]` with Pₙ′(x). */
export function legendre(degree: number, x: number, values: Float64Array, slopes?: Float64Array): void {
  values[0] = 1
  if (slopes) slopes[0] = 0
  for (let n = 1; n <= degree; n++) {
    values[n] = ((2 * n - 1) * x * values[n - 1] - (n > 1 ? (n - 1) * values[n - 2] : 0)) / n
    if (slopes) slopes[n] = n * values[n - 1] + x * slopes[n - 1]
  }
}

/**
 * Fills `values[i]` with the polynomial that is 1 at `nodes[i]` and 0 at the other nodes, evaluated at x, and `slopes`
 * and `curvatures` with its first and second derivatives.
 */
export function lagrange(
  nodes: ArrayLike<number>,
  x: number,
  values: Float64Array,
  slopes?: Float64Array,
  curvatures?: Float64Array,
): void {
  for (let i = 0; i < nodes.length; i++) {
    let value = 1
    let slope = 0
    let curvature = 0
    for (let j = 0; j < nodes.length; j++) {
      if (j === i) continue
      const rate = 1 / (nodes[i] - nodes[j])
      const factor = (x - nodes[j]) * rate
      curvature = curvature * factor + 2 * slope * rate
      slope = slope * factor + value * rate
      value *= factor
    }
    values[i] = value
    if (slopes) slopes[i] = slope
    if (curvatures) curvatures[i] = curvature
  }
}

/** order + 1 equally spaced nodes on [0, 1]. */
export function equallySpaced(order: number): Float64Array {
  return Float64Array.from({ length: order + 1 }, (_, i) => i / order)
}
