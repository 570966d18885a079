/** Perfectly plastic hinges with associated flow, on the forces (N, Q, M) of a spring. Shear takes no part. */
import { invertDefinite3, times3 } from '../elements/matrix3'

export const SURFACES = ['orbison', 'rectangle', 'moment'] as const

/** A capacity that is not given is infinite. */
export interface Capacity {
  readonly Py: number
  readonly Mp: number
  readonly surface: (typeof SURFACES)[number]
}

export interface Yielded {
  readonly force: readonly number[]
  readonly tangent: readonly number[]
}

const MOST_ITERATIONS = 100
const ON_SURFACE = 1e-13

/** Φ, and its first and second derivatives by p = N/Py and m = M/Mp. `sense` is the side of m = 0 that is meant. */
function surfaceAt({ surface }: Capacity, p: number, m: number, sense: number): number[] {
  if (surface === 'moment') return [sense * m - 1, 0, sense, 0, 0, 0]
  if (surface === 'rectangle') return [sense * m + p * p - 1, 2 * p, sense, 2, 0, 0]
  const [pp, mm] = [2.3 + 7.34 * m * m, 2 + 7.34 * p * p]
  return [1.15 * p * p + m * m + 3.67 * p * p * m * m - 1, p * pp, m * mm, pp, 14.68 * p * m, mm]
}

/** Φ: positive beyond the surface. */
export function excessOf(capacity: Capacity, [N, , M]: readonly number[]): number {
  return surfaceAt(capacity, N / capacity.Py, M / capacity.Mp, Math.sign(M))[0]
}

const dot3 = (a: readonly number[], b: readonly number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]

/** Backward Euler from a trial force beyond the surface: C (s − trial) + λ ∂Φ/∂s = 0 with Φ = 0. */
export function returnToSurface(
  capacity: Capacity,
  C: readonly number[],
  trial: readonly number[],
): Yielded | undefined {
  const { Py, Mp, surface } = capacity
  const sense = Math.sign(trial[2]) || 1
  let [force, multiplier, change] = [trial, 0, Infinity]
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const [excess, byP, byM, pp, pm, mm] = surfaceAt(capacity, force[0] / Py, force[2] / Mp, sense)
    const G = [byP / Py, 0, byM / Mp]
    const H = [pp / (Py * Py), 0, pm / (Py * Mp), 0, 0, 0, pm / (Py * Mp), 0, mm / (Mp * Mp)]
    const X = invertDefinite3(C.map((value, i) => value + multiplier * H[i]))
    const XG = times3(X, G)
    if (Math.abs(excess) <= ON_SURFACE * (1 + Math.abs(trial[2] / Mp)) && change <= Math.sqrt(ON_SURFACE) / 100) {
      if (surface === 'rectangle' && (sense * force[2]) / Mp < 0) return squashed(Math.sign(force[0]) * Py, C, trial)
      const tangent = X.map((value, i) => value - (XG[Math.floor(i / 3)] * XG[i % 3]) / dot3(G, XG))
      return multiplier >= 0 ? { force, tangent } : undefined
    }
    const strain = times3(C, [force[0] - trial[0], force[1] - trial[1], force[2] - trial[2]])
    const Xr = times3(X, [strain[0] + multiplier * G[0], strain[1], strain[2] + multiplier * G[2]])
    const step = (excess - dot3(G, Xr)) / dot3(G, XG)
    const next = force.map((value, i) => value - Xr[i] - step * XG[i])
    change = Math.hypot((next[0] - force[0]) / Py, (next[2] - force[2]) / Mp)
    ;[force, multiplier] = [next, multiplier + step]
  }
  return undefined
}

/** The corner of the rectangle's surface, where only the shear is still elastic. */
function squashed(N: number, C: readonly number[], trial: readonly number[]): Yielded {
  const Q = trial[1] + (C[3] * (trial[0] - N) + C[5] * trial[2]) / C[4]
  return { force: [N, Q, 0], tangent: [0, 0, 0, 0, 1 / C[4], 0, 0, 0, 0] }
}
