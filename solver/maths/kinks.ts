const STEP = 1e-4
/** Breaks nearer together than this stand for one kink. */
const CLUSTER = 4 * STEP

/**
 * Those of a profile's breaks on [0, 1] at which it or its slope jumps. When the step is halved, the second difference
 * of a smooth function falls to a quarter, and that across a kink only to a half.
 */
export function findKinks(profile: (s: number) => number, breaks: readonly number[]): number[] {
  const kinks: { s: number; sharpness: number }[] = []
  for (const s of breaks) {
    if (s < 2 * STEP || s > 1 - 2 * STEP) continue
    const middle = profile(s)
    const bend = (step: number): number => Math.abs(profile(s - step) - 2 * middle + profile(s + step))
    const sharpness = bend(STEP)
    if (sharpness <= 1e-9 * Math.abs(middle) || sharpness < 0.35 * bend(2 * STEP)) continue
    const last = kinks.at(-1)
    if (!last || s - last.s > CLUSTER) kinks.push({ s, sharpness })
    else if (sharpness > last.sharpness) kinks[kinks.length - 1] = { s, sharpness }
  }
  return kinks.map(({ s }) => s)
}
