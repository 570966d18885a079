/** Figures of a stress that stands in `stress[at…]`, in the order xx, yy, zz, xy, yz, xz. */

/** The bilinear form whose value on one stress is the square of von Mises' stress. */
function misesProduct(a: Float64Array, b: Float64Array, at: number): number {
  let sum = 0
  for (let i = at; i < at + 3; i++) {
    const j = i === at + 2 ? at : i + 1
    sum += ((a[i] - a[j]) * (b[i] - b[j])) / 2 + 3 * a[i + 3] * b[i + 3]
  }
  return sum
}

/** The greatest length over a cycle of a·cos + b·sin, from the products a·a, b·b and a·b. */
export function peakOverCycle(aa: number, bb: number, ab: number): number {
  return Math.sqrt((aa + bb) / 2 + Math.sqrt(((aa - bb) / 2) ** 2 + ab * ab))
}

/** With an imaginary part, the peak over the cycle. */
export function vonMises(re: Float64Array, at: number, im?: Float64Array): number {
  const square = misesProduct(re, re, at)
  return im ? peakOverCycle(square, misesProduct(im, im, at), misesProduct(re, im, at)) : Math.sqrt(square)
}

/** The greatest (rank 0), middle or least principal stress, by the Lode angle of the deviator. */
export function principalStress(stress: Float64Array, at: number, rank: number): number {
  const mean = (stress[at] + stress[at + 1] + stress[at + 2]) / 3
  const radius = vonMises(stress, at) / 3
  if (radius === 0) return mean
  const x = (stress[at] - mean) / radius
  const y = (stress[at + 1] - mean) / radius
  const z = (stress[at + 2] - mean) / radius
  const xy = stress[at + 3] / radius
  const yz = stress[at + 4] / radius
  const xz = stress[at + 5] / radius
  const determinant = x * y * z + 2 * xy * yz * xz - x * yz * yz - y * xz * xz - z * xy * xy
  const angle = Math.acos(Math.max(-1, Math.min(1, determinant / 2))) / 3
  return mean + 2 * radius * Math.cos(angle - (2 * Math.PI * rank) / 3)
}
