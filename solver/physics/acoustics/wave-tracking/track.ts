/** The cost has many minima, so the descent is tried from several starts and the lowest end is kept. */
import type { Loading } from '../../../algorithms/operators'
import type { Fluid } from '../fluid'
import { descend, type Descent } from './descent'
import { addFanField, type Fan } from './fans'
import type { Layout } from './layout'
import { LeastSquares, type Fit, type Grouping } from './least-squares'
import type { Options } from './options'
import { mediaOf, rowsOf, type Medium } from './rows'

const CLUSTERS = 8

export interface WaveState extends Loading, Descent {
  readonly media: ReadonlyMap<Fluid, Medium>
  readonly groups: Grouping
  /** ‖b‖ */
  readonly drive: number
}

/** The turn that a fan would like, times its number of waves, and how strong its field is. */
interface Wish {
  readonly phase: number
  readonly strength: number
}

/** The mean flow of energy in a fan, at its centre. */
export function flowOf(fan: Fan, { turns, amplitudes }: Fit, media: WaveState['media']): [number, number] {
  const sums = new Float64Array(6)
  addFanField(fan, turns[fan.index], media.get(fan.fluid)!.k, amplitudes, [fan.x, fan.y], sums)
  return [sums[0] * sums[3] - sums[1] * sums[2], sums[0] * sums[5] - sums[1] * sums[4]]
}

export function track(layout: Layout, options: Options, loading: Loading): WaveState {
  const { all: fans, phase } = layout.fans
  const media = mediaOf(layout, loading)
  const problem = new LeastSquares(layout, rowsOf(layout, media, loading))
  try {
    const given = problem.fit(new Float64Array(fans.length))
    // Turning a fan of n waves by 2π/n changes nothing, so a turn is best seen as the phase of e^(inα).
    const wishes = fans.map((fan) => {
      const [x, y] = flowOf(fan, given, media)
      return { phase: fan.size * (Math.atan2(y, x) - fan.angle), strength: Math.hypot(x, y) }
    })
    const groups = groupingOf(fans, wishes, options)
    const state = { ...loading, media, groups, drive: problem.drive }
    if (!options.tracking || problem.drive === 0) return { ...state, fit: given, history: [given.cost] }
    const period = (2 * Math.PI) / fans.reduce((least, { size }) => Math.min(least, size), Infinity)
    const limits = { iterations: options.iterations, turn: period / 4, phase }
    const starts = new Set([given])
    if (options.start === 'search') {
      starts.add(bestCommonTurn(problem, given, period, phase))
      if (groups.count > 1) starts.add(problem.fit(followFlow(fans, wishes, groups)))
      else if (starts.size > 1) starts.delete(given)
    }
    const ends = [...starts].map((start) => descend(problem, start, groups, limits))
    return { ...state, ...ends.reduce((best, end) => (end.fit.cost < best.fit.cost ? end : best)) }
  } finally {
    problem.dispose()
  }
}

function groupingOf(fans: readonly Fan[], wishes: readonly Wish[], options: Options): Grouping {
  const clusters = options.clusters ?? CLUSTERS
  const keyOf = {
    one: (): unknown => 0,
    region: ({ block }: Fan): unknown => String(block.names),
    cell: ({ index }: Fan): unknown => index,
    clusters: ({ index }: Fan): unknown =>
      ((Math.round((wishes[index].phase * clusters) / (2 * Math.PI)) % clusters) + clusters) % clusters,
  }[options.groups]
  const numbers = new Map<unknown, number>()
  const of = Int32Array.from(fans, (fan) => {
    if (!numbers.has(keyOf(fan))) numbers.set(keyOf(fan), numbers.size)
    return numbers.get(keyOf(fan))!
  })
  return { of, count: numbers.size }
}

/** The valley of the right angle is about π/kh wide, and the samples are that close. */
function bestCommonTurn(problem: LeastSquares, given: Fit, period: number, phase: number): Fit {
  const samples = Math.max(2, Math.ceil((period * phase) / Math.PI))
  let best = given
  for (let i = 1; i < samples; i++) {
    const fit = problem.fit(given.turns.map(() => (i * period) / samples))
    if (fit.cost < best.cost) best = fit
  }
  return best
}

/** Turns each group so that a wave runs along the mean flow of its cells. */
function followFlow(fans: readonly Fan[], wishes: readonly Wish[], { of, count }: Grouping): Float64Array {
  const sums = Array.from({ length: count }, () => ({ x: 0, y: 0, waves: 1 }))
  wishes.forEach(({ phase, strength }, i) => {
    const sum = sums[of[i]]
    sum.x += strength * Math.cos(phase)
    sum.y += strength * Math.sin(phase)
    sum.waves = fans[i].size
  })
  return Float64Array.from(of, (group) => Math.atan2(sums[group].y, sums[group].x) / sums[group].waves)
}
