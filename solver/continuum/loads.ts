import type { Loading } from '../algorithms/operators'
import { axpy } from '../linalg'
import type { Varying } from '../model/values'
import type { LoadFactors } from '../physics/discretisation'
import { coefficientOf, times, type Coefficient } from '../fem/coefficient'

/** What scales the value of a condition. One without a case is always in force. */
export interface Scaling {
  readonly case?: string
  readonly history?: Varying
}

/** A value of the model that enters the right-hand side linearly. */
export interface Load extends Scaling {
  readonly value: Varying
  /** It reaches so few unknowns that adding it afresh is cheaper than keeping its vector. */
  readonly atPoints?: boolean
  add(value: Coefficient, load: Float64Array): void
}

/** The vectors of the loads are kept between steps and frequencies if they hold no more numbers than this. */
const KEPT_NUMBERS = 2e7

export function caseFactor(scaling: Scaling, loads: LoadFactors): number {
  return scaling.case === undefined ? 1 : Object.hasOwn(loads, scaling.case) ? loads[scaling.case] : 0
}

/** A condition's value times the factor of its case and, in a transient study, its history. */
export function scaledValue(scaling: Scaling, value: Varying | undefined, { loads, time }: Loading): Coefficient {
  const factor = caseFactor(scaling, loads)
  if (factor === 0) return 0
  const history = time !== undefined && scaling.history ? coefficientOf(scaling.history, time) : 1
  return times(times(factor, history), coefficientOf(value, time))
}

/** Sums loads. One that is a shape in space times a factor in time is integrated once. */
export class LoadSum {
  private readonly shapes = new Map<Load, Float64Array>()

  constructor(
    private readonly size: number,
    private readonly loads: readonly Load[],
  ) {}

  vector(loading: Loading, loads: readonly Load[] = this.loads): Float64Array {
    const sum = new Float64Array(this.size)
    const keep = this.size * this.loads.length <= KEPT_NUMBERS
    for (const load of loads) {
      const factor = caseFactor(load, loading.loads)
      if (factor === 0) continue
      const timed = loading.time !== undefined
      if (keep && !load.atPoints && isSeparable(load) && (timed || !load.history)) {
        axpy(factor * timeFactor(load, loading.time ?? 0), this.shapeOf(load), sum)
      } else load.add(scaledValue(load, load.value, loading), sum)
    }
    return sum
  }

  /** See `Operators.separatedLoad`. */
  separated(factors: LoadFactors): { shape: Float64Array; factor: (time: number) => number }[] | undefined {
    const active = this.loads.filter((load) => caseFactor(load, factors) !== 0)
    if (!active.every(isSeparable)) return undefined
    return active.map((load) => {
      const scale = caseFactor(load, factors)
      return { shape: this.shapeOf(load), factor: (time) => scale * timeFactor(load, time) }
    })
  }

  private shapeOf(load: Load): Float64Array {
    let shape = this.shapes.get(load)
    if (!shape) {
      const steady = factorsOf(load).filter(({ uses }) => !uses.time)
      shape = new Float64Array(this.size)
      load.add(steady.map((factor) => coefficientOf(factor)).reduce(times, 1), shape)
      this.shapes.set(load, shape)
    }
    return shape
  }
}

function factorsOf({ value, history }: Load): Varying[] {
  return history ? [value, history] : [value]
}

function isSeparable(load: Load): boolean {
  return factorsOf(load).every(({ uses }) => !(uses.time && (uses.space || uses.s)))
}

function timeFactor({ value, history }: Load, time: number): number {
  return (value.uses.time ? value.at(0, 0, 0, time) : 1) * (history?.uses.time ? history.at(0, 0, 0, time) : 1)
}
