/** Natural frequencies for a method whose functions depend on the frequency. */
import type { Mode } from '../physics/discretisation'

/** Functions that are this far out of tune cost about 1e-8 of an eigenvalue, on elements a wavelength long. */
const IN_TUNE = 0.01
/** Two sets of functions that agree on an eigenvalue to this have both found it. */
const SETTLED = 1e-10
const MOST_PASSES = 8

/**
 * `modesAt` solves the ordinary eigenproblem with the functions of one frequency. Each mode is taken from a solve that
 * is tuned to it; every solve bounds the mode of the same index from above.
 */
export function tunedModes<State>(
  modesAt: (omega: number, count: number) => Mode<State>[],
  count: number,
  progress: (fraction: number) => void,
): Mode<State>[] {
  let latest = modesAt(0, count)
  const total = latest.length
  const bounds = latest.map(({ eigenvalue }) => eigenvalue)
  const found = latest.filter(({ eigenvalue }) => eigenvalue === 0)
  for (let passes = 1; found.length < total; passes++) {
    const first = found.length
    const tuning = bounds[first]
    let wanted = first + 1
    while (wanted < total && bounds[wanted - 1] < 2 * tuning) wanted++
    latest = modesAt(Math.sqrt(tuning), wanted)
    const accepts = (i: number): boolean =>
      Math.abs(latest[i].eigenvalue / tuning - 1) < 2 * IN_TUNE ||
      Math.abs(latest[i].eigenvalue / bounds[i] - 1) < SETTLED ||
      (i === first && passes === MOST_PASSES) ||
      // Repeated modes come from one solve, so that their shapes are orthogonal.
      (i > first && latest[i].eigenvalue < (1 + 1e-6) * latest[i - 1].eigenvalue)
    if (latest.length <= first) break
    while (found.length < latest.length && accepts(found.length)) found.push(latest[found.length])
    for (let i = found.length; i < latest.length; i++) {
      bounds[i] = i === first ? latest[i].eigenvalue : Math.min(bounds[i], latest[i].eigenvalue)
    }
    if (found.length > first) passes = 0
    progress(found.length / total)
  }
  return found.sort((a, b) => a.eigenvalue - b.eigenvalue)
}
