/** Marching triangles: pairs of x, y, z along which the values equal one of the levels. */
export function isolinesOf(
  points: Float32Array,
  triangles: Uint32Array,
  values: Float32Array,
  levels: readonly number[],
): Float32Array {
  const segments: number[] = []
  for (let first = 0; first < triangles.length; first += 3) {
    const low = Math.min(values[triangles[first]], values[triangles[first + 1]], values[triangles[first + 2]])
    const high = Math.max(values[triangles[first]], values[triangles[first + 1]], values[triangles[first + 2]])
    for (const level of levels) {
      if (!(low < level && level <= high)) continue
      for (let side = 0; side < 3; side++) {
        const [a, b] = [triangles[first + side], triangles[first + ((side + 1) % 3)]]
        if (values[a] < level === values[b] < level) continue
        const t = (level - values[a]) / (values[b] - values[a])
        for (let k = 0; k < 3; k++) segments.push((1 - t) * points[3 * a + k] + t * points[3 * b + k])
      }
    }
  }
  return Float32Array.from(segments)
}
