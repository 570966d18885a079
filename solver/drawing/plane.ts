/** Arithmetic on positions and directions in the plane, whether of the model or of the paper. */

export type Vec = readonly [x: number, y: number]

export interface Box {
  readonly min: Vec
  readonly max: Vec
}

export const flat = (point: readonly number[]): Vec => [point[0], point[1]]
export const minus = (a: Vec, b: Vec): Vec => [a[0] - b[0], a[1] - b[1]]
export const scaled = (a: Vec, factor: number): Vec => [a[0] * factor, a[1] * factor]
export const dot = (a: Vec, b: Vec): number => a[0] * b[0] + a[1] * b[1]
export const cross = (a: Vec, b: Vec): number => a[0] * b[1] - a[1] * b[0]
export const norm = (a: Vec): number => Math.hypot(a[0], a[1])
export const distance = (a: Vec, b: Vec): number => Math.hypot(a[0] - b[0], a[1] - b[1])
export const leftOf = (a: Vec): Vec => [-a[1], a[0]]
export const polar = (radians: number): Vec => [Math.cos(radians), Math.sin(radians)]
export const angleOf = (a: Vec): number => Math.atan2(a[1], a[0])

/** `from` plus `times` steps. */
export function along(from: Vec, step: Vec, times = 1): Vec {
  return [from[0] + times * step[0], from[1] + times * step[1]]
}

export function between(a: Vec, b: Vec, fraction = 0.5): Vec {
  return along(a, minus(b, a), fraction)
}

/** The zero vector stays zero. */
export function unit(a: Vec): Vec {
  return scaled(a, 1 / (norm(a) || 1))
}

export function arcRun(center: Vec, radius: number, start: number, sweep: number): Vec[] {
  const steps = Math.ceil((Math.abs(sweep) * 48) / Math.PI) || 1
  return Array.from({ length: steps + 1 }, (_, i) => along(center, polar(start + (sweep * i) / steps), radius))
}

/** Undefined if there is no point. */
export function boxAround(points: Iterable<Vec>): Box | undefined {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity]
  for (const [x, y] of points) {
    left = Math.min(left, x)
    right = Math.max(right, x)
    bottom = Math.min(bottom, y)
    top = Math.max(top, y)
  }
  return left <= right ? { min: [left, bottom], max: [right, top] } : undefined
}
