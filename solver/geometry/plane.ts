import type { Point } from '../model/values'
import type { Bounds } from './path'

export const FULL_TURN = 2 * Math.PI

export function minus(a: Point, b: Point): Point {
  return [a[0] - b[0], a[1] - b[1], 0]
}

/** a + factor·b */
export function plus(a: Point, b: Point, factor = 1): Point {
  return [a[0] + factor * b[0], a[1] + factor * b[1], 0]
}

export function scaled(a: Point, factor: number): Point {
  return [factor * a[0], factor * a[1], 0]
}

/** Gives a and b to the last digit at t = 0 and t = 1. */
export function between(a: Point, b: Point, t: number): Point {
  return t === 1 ? b : [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]), 0]
}

export function dot(a: Point, b: Point): number {
  return a[0] * b[0] + a[1] * b[1]
}

export function cross(a: Point, b: Point): number {
  return a[0] * b[1] - a[1] * b[0]
}

export function norm(a: Point): number {
  return Math.sqrt(a[0] * a[0] + a[1] * a[1])
}

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2)
}

export function direction(a: Point): number {
  return Math.atan2(a[1], a[0])
}

export function turned(a: Point, angle: number): Point {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  return [cos * a[0] - sin * a[1], sin * a[0] + cos * a[1], 0]
}

/** The same direction as an angle from 0 up to a full turn. */
export function withinTurn(angle: number): number {
  return angle - FULL_TURN * Math.floor(angle / FULL_TURN)
}

export function boundsOf(points: Iterable<Point>): Bounds {
  const min: [number, number, number] = [Infinity, Infinity, Infinity]
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity]
  for (const point of points)
    for (let i = 0; i < 3; i++) {
      min[i] = Math.min(min[i], point[i])
      max[i] = Math.max(max[i], point[i])
    }
  return min[0] > max[0] ? { min: [0, 0, 0], max: [0, 0, 0] } : { min, max }
}

export function diagonal({ min, max }: Bounds): number {
  return Math.hypot(max[0] - min[0], max[1] - min[1], max[2] - min[2])
}

export function formatPoint(point: Point): string {
  return `(${[0, 1].map((i) => Number(point[i].toPrecision(7))).join(', ')})`
}
