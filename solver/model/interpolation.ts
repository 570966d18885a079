export type Interpolation = 'linear' | 'smooth' | 'step'

/** Slopes of Fritsch and Butland's monotone cubic, which never overshoots the rows. */
function monotoneSlopes(x: readonly number[], y: readonly number[]): number[] {
  return x.map((_, i) => {
    const [before, after] = [x[i] - x[i - 1], x[i + 1] - x[i]]
    const [left, right] = [(y[i] - y[i - 1]) / before, (y[i + 1] - y[i]) / after]
    if (!(before > 0) || !(after > 0)) return before > 0 ? left : after > 0 ? right : 0
    return left * right > 0 ? (3 * (before + after)) / ((before + 2 * after) / left + (2 * before + after) / right) : 0
  })
}

/** x never falls. At a repeated x the later row holds, and the end values hold beyond the ends. */
export function interpolate(x: readonly number[], y: readonly number[], kind: Interpolation): (at: number) => number {
  const slopes = kind === 'smooth' ? monotoneSlopes(x, y) : undefined
  return (at) => {
    if (at < x[0]) return y[0]
    let [low, high] = [0, x.length - 1]
    if (at >= x[high]) return y[high]
    while (high - low > 1) {
      const middle = (low + high) >> 1
      if (x[middle] <= at) low = middle
      else high = middle
    }
    if (kind === 'step') return y[low]
    const [width, rise] = [x[high] - x[low], y[high] - y[low]]
    const u = (at - x[low]) / width
    const bow = slopes ? u * (1 - u) * ((1 - u) * (slopes[low] * width - rise) - u * (slopes[high] * width - rise)) : 0
    return y[low] + u * rise + bow
  }
}
