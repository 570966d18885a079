import FFT from 'fft.js'

export interface Spectrum {
  readonly frequencies: Float64Array
  readonly amplitudes: Float64Array
  /** The strongest peaks, in order of frequency. */
  readonly peaks: { frequency: number; amplitude: number }[]
}

const PADDING = 8
const MOST_PADDED = 2 ** 22
const MOST_PEAKS = 200
const WEAKEST_PEAK = 1e-4

/** Nuttall's four-term window, whose side lobes (−93 dB) stay below the weakest peak that is listed. */
function nuttall(u: number): number {
  const angle = 2 * Math.PI * u
  return 0.355768 - 0.487396 * Math.cos(angle) + 0.144232 * Math.cos(2 * angle) - 0.012604 * Math.cos(3 * angle)
}

/** A steady sine of amplitude a shows as a peak of height a. Peaks closer than 4/duration merge. */
export function spectrumOf(history: Float64Array, step: number): Spectrum {
  const size = 2 ** Math.ceil(Math.log2(Math.max(history.length, Math.min(PADDING * history.length, MOST_PADDED))))
  const weights = history.map((_, i) => nuttall(i / (history.length - 1)))
  const gain = weights.reduce((sum, weight) => sum + weight, 0)
  const mean = history.reduce((sum, value, i) => sum + value * weights[i], 0) / gain
  const signal = new Float64Array(size)
  history.forEach((value, i) => (signal[i] = (2 * (value - mean) * weights[i]) / gain))
  const transform = new Float64Array(2 * size)
  new FFT(size).realTransform(transform, signal)
  const amplitudes = Float64Array.from({ length: size / 2 }, (_, i) =>
    Math.hypot(transform[2 * i], transform[2 * i + 1]),
  )
  const floor = WEAKEST_PEAK * amplitudes.reduce((a, b) => Math.max(a, b))
  const peaks: Spectrum['peaks'] = []
  for (let i = 1; i < amplitudes.length - 1; i++) {
    if (amplitudes[i] <= floor || amplitudes[i] <= amplitudes[i - 1] || amplitudes[i] < amplitudes[i + 1]) continue
    // A parabola through the logarithms of three lines places the peak between them.
    const [a, b, c] = amplitudes.subarray(i - 1, i + 2).map(Math.log)
    const shift = (a - c) / (2 * (a - 2 * b + c)) || 0
    peaks.push({ frequency: (i + shift) / (size * step), amplitude: Math.exp(b - ((a - c) * shift) / 4) })
  }
  const strongest = peaks.sort((a, b) => b.amplitude - a.amplitude).slice(0, MOST_PEAKS)
  return {
    frequencies: amplitudes.map((_, i) => i / (size * step)),
    amplitudes,
    peaks: strongest.sort((a, b) => a.frequency - b.frequency),
  }
}
