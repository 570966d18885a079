/** Where a function of s on [0, 1] must be cut for Gauss rules to integrate it well. */
import { gaussLegendre } from './gauss'
import { lagrange } from './polynomials'

/** The points of the Gauss rule that resolves a function between its breaks. */
export const RESOLVING_ORDER = 12
/** How far to step from a jump, in s, to stand on one side of it. */
export const NUDGE = 1e-11

const SCAN = 256
const TOLERANCE = 1e-10
const MOST_BREAKS = 500

type Profile = (s: number) => number

/** Ascending, and without near repeats. */
export function merged(...lists: (readonly number[])[]): number[] {
  const sorted = lists.flat().sort((a, b) => a - b)
  return sorted.filter((s, i) => i === 0 || s - sorted[i - 1] > 4 * NUDGE)
}

/** The two ends, and the breaks between them. */
export function cutsBetween(from: number, to: number, breaks: readonly number[]): number[] {
  return [from, ...breaks.filter((s) => s > from + 4 * NUDGE && s < to - 4 * NUDGE), to]
}

/** `scan` is the number of even steps in which it looks. */
export function findJumps(profile: Profile, scan = SCAN): number[] {
  const at = (i: number): number => Math.min(1 - NUDGE, Math.max(NUDGE, i / scan))
  const values = Array.from({ length: scan + 1 }, (_, i) => profile(at(i)))
  const least = 1e-9 * Math.max(...values.map(Math.abs))
  const jumps: number[] = []
  for (let i = 0; i < scan; i++) {
    const jump = bisect(profile, at(i), at(i + 1), values[i], values[i + 1], least)
    if (jump !== undefined) jumps.push(jump)
  }
  return merged(jumps)
}

/** A smooth change halves with the interval, and a jump does not. */
function bisect(profile: Profile, a: number, b: number, fa: number, fb: number, least: number): number | undefined {
  while (b - a > 1e-15) {
    const change = Math.abs(fb - fa)
    if (change <= least) return undefined
    const middle = (a + b) / 2
    const value = profile(middle)
    if (Math.abs(value - fa) > Math.abs(fb - value)) [b, fb] = [middle, value]
    else [a, fa] = [middle, value]
    if (Math.abs(fb - fa) < 0.6 * change) return undefined
  }
  return (a + b) / 2
}

/** `known`, and further cuts until a polynomial matches the profile on every piece. */
export function resolvingBreaks(profile: Profile, known: readonly number[], scan = SCAN): number[] {
  const { points } = gaussLegendre(RESOLVING_ORDER)
  const basis = new Float64Array(RESOLVING_ORDER)
  let size = 0
  const fits = (a: number, b: number): boolean => {
    const values = points.map((point) => profile(a + (b - a) * point))
    size = Math.max(size, ...values.map(Math.abs))
    const trials = Math.ceil(Math.max(6, (scan / 4) * (b - a)))
    for (let i = 0; i < trials; i++) {
      const trial = (i + 0.5) / trials
      lagrange(points, trial, basis)
      const miss = values.reduce((sum, value, k) => sum + value * basis[k], -profile(a + (b - a) * trial))
      if (Math.abs(miss) * (b - a) > TOLERANCE * size) return false
    }
    return true
  }
  const cuts = cutsBetween(0, 1, known)
  const pieces = cuts.slice(1).map((b, i) => [cuts[i], b])
  const found: number[] = []
  for (const [a, b] of pieces) {
    if (found.length >= MOST_BREAKS || b - a < 1e-7 || fits(a, b)) continue
    const middle = (a + b) / 2
    found.push(middle)
    pieces.push([a, middle], [middle, b])
  }
  return merged(known, found)
}
