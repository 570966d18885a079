/** A history as sound. */
import type { Series } from './result'

export const SAMPLE_RATE = 44_100
/** Lobes of the windowed sinc on each side. */
const LOBES = 6
const LOUDNESS = 0.9
const FADE_SECONDS = 0.003

const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x))

/**
 * Resamples a history at equal steps in seconds with a Lanczos filter, so that nothing above the audible range folds
 * back into it. The mean is taken out, the peak brought near 1 and the end faded against a click.
 */
export function soundOf({ x, y }: Series): Float32Array<ArrayBuffer> {
  const duration = x[x.length - 1] - x[0]
  const stride = (x.length - 1) / (duration * SAMPLE_RATE)
  const width = Math.max(1, stride)
  const mean = Array.from(y).reduce((sum, value) => sum + value, 0) / y.length
  const samples = Float64Array.from({ length: Math.floor(duration * SAMPLE_RATE) + 1 }, (_, i) => {
    const middle = i * stride
    const last = Math.min(y.length - 1, middle + LOBES * width)
    let sum = 0
    for (let j = Math.max(0, Math.ceil(middle - LOBES * width)); j <= last; j++)
      sum += (y[j] - mean) * sinc((j - middle) / width) * sinc((j - middle) / (width * LOBES))
    return sum
  })
  const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0) || 1
  const fade = (i: number): number => Math.min(1, (samples.length - 1 - i) / (FADE_SECONDS * SAMPLE_RATE))
  return Float32Array.from(samples, (sample, i) => (LOUDNESS * fade(i) * sample) / peak)
}
