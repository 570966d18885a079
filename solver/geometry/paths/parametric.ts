import { gaussLegendre } from '../../maths/gauss'
import type { Point } from '../../model/values'
import type { Bounds, Nearest } from '../path'
import { boundsOf, cross, distance, dot, minus, norm, scaled } from '../plane'

interface Station {
  readonly t: number
  readonly length: number
  readonly point: Point
  readonly velocity: Point
}

const MOST_HALVINGS = 12
/** The tangent turns by less than this between stations, so a function of it has at most one root there. */
const TURN_COSINE = Math.cos(0.2)

/** The root of a function that changes sign between `low` and `high`, by bisection. */
export function rootBetween(f: (t: number) => number, low: number, high: number): number {
  const atLow = f(low)
  if (atLow === 0) return low
  for (let i = 0; i < 52; i++) {
    const middle = (low + high) / 2
    if (f(middle) > 0 === atLow > 0) low = middle
    else high = middle
  }
  return (low + high) / 2
}

/** A smooth curve c(t), for t from 0 to `pieceCount`, addressed by the fraction of its length. */
export abstract class Parametric {
  private table?: Station[]
  private box?: Bounds

  protected abstract readonly pieceCount: number
  /** c, c′ or c″ */
  protected abstract derivative(order: 0 | 1 | 2, t: number): Point

  get length(): number {
    return this.stations.at(-1)!.length
  }

  get bounds(): Bounds {
    return (this.box ??= boundsOf([
      ...this.stations.map(({ point }) => point),
      ...[0, 1].flatMap((axis) => this.extremes(axis)),
    ]))
  }

  point(s: number): Point {
    return this.derivative(0, this.parameter(s))
  }

  tangent(s: number): Point {
    const velocity = this.derivative(1, this.parameter(s))
    return scaled(velocity, 1 / norm(velocity))
  }

  curvature(s: number): number {
    const t = this.parameter(s)
    const velocity = this.derivative(1, t)
    return cross(velocity, this.derivative(2, t)) / norm(velocity) ** 3
  }

  nearest(point: Point): Nearest {
    const { stations } = this
    let best = 0
    let least = Infinity
    const consider = (t: number, at: Point): void => {
      const gap = distance(at, point)
      if (gap < least) [best, least] = [t, gap]
    }
    for (const station of stations) consider(station.t, station.point)
    const slope = (t: number): number => dot(minus(this.derivative(0, t), point), this.derivative(1, t))
    for (let i = 1; i < stations.length; i++) {
      const [a, b] = [stations[i - 1], stations[i]]
      if (distance(a.point, point) - (b.length - a.length) > least) continue
      if (dot(minus(a.point, point), a.velocity) >= 0 || dot(minus(b.point, point), b.velocity) <= 0) continue
      const t = rootBetween(slope, a.t, b.t)
      consider(t, this.derivative(0, t))
    }
    const before = stations[this.stationBefore('t', best)]
    return { s: Math.min(1, (before.length + this.lengthBetween(before.t, best)) / this.length), distance: least }
  }

  samples(): number[] {
    return this.stations.map(({ length }) => length / this.length)
  }

  protected parameter(s: number): number {
    if (s <= 0 || s >= 1) return s <= 0 ? 0 : this.pieceCount
    const target = s * this.length
    const i = this.stationBefore('length', target)
    const [a, b] = [this.stations[i], this.stations[i + 1]]
    let t = a.t + ((b.t - a.t) * (target - a.length)) / (b.length - a.length)
    for (let iteration = 0; iteration < 20; iteration++) {
      const step = (a.length + this.lengthBetween(a.t, t) - target) / norm(this.derivative(1, t))
      if (!Number.isFinite(step)) break
      t = Math.min(b.t, Math.max(a.t, t - step))
      if (Math.abs(step) < 1e-9 * (b.t - a.t)) break
    }
    return t
  }

  private get stations(): Station[] {
    if (this.table) return this.table
    const station = (t: number, length: number): Station => ({
      t,
      length,
      point: this.derivative(0, t),
      velocity: this.derivative(1, t),
    })
    const table = [station(0, 0)]
    const advance = (t: number, depth: number): void => {
      const last = table.at(-1)!
      const next = station(t, last.length + this.lengthBetween(last.t, t))
      const straight = dot(last.velocity, next.velocity) >= TURN_COSINE * norm(last.velocity) * norm(next.velocity)
      if (depth >= MOST_HALVINGS || (depth >= 2 && straight)) table.push(next)
      else for (const end of [(last.t + t) / 2, t]) advance(end, depth + 1)
    }
    for (let piece = 1; piece <= this.pieceCount; piece++) advance(piece, 0)
    return (this.table = table)
  }

  private stationBefore(key: 't' | 'length', value: number): number {
    const { stations } = this
    let [low, high] = [0, stations.length - 1]
    while (high - low > 1) {
      const middle = (low + high) >> 1
      if (stations[middle][key] <= value) low = middle
      else high = middle
    }
    return low
  }

  private lengthBetween(from: number, to: number): number {
    const { points, weights } = gaussLegendre(8)
    let sum = 0
    for (let i = 0; i < points.length; i++) sum += weights[i] * norm(this.derivative(1, from + points[i] * (to - from)))
    return sum * (to - from)
  }

  private extremes(axis: number): Point[] {
    const at = (t: number): number => this.derivative(1, t)[axis]
    return this.stations.slice(1).flatMap(({ t }, i) => {
      const before = this.stations[i].t
      return at(before) * at(t) < 0 ? [this.derivative(0, rootBetween(at, before, t))] : []
    })
  }
}
