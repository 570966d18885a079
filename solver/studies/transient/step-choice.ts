import { InputError } from '../../errors'
import { LIMITS } from '../../model/limits'
import type { Model } from '../../model/model'
import { placeOf } from '../../model/place'
import { varyingValuesIn, type Varying } from '../../model/values'
import type { Marcher } from '../../physics/discretisation'
import type { TransientSettings } from './settings'

const FEWEST_STEPS = 100
const SAFETY = 0.9
const SIGNAL_SAMPLES = 2 ** 17
const MISSED_SHARE = 0.05

const seconds = (time: number): string => `${Number(time.toPrecision(4))} s`

export function requireStepCount(steps: number, settings: TransientSettings): number {
  if (steps <= LIMITS.steps) return steps
  throw new InputError(
    placeOf(settings),
    `The study needs ${steps.toExponential(1)} steps, and the limit is ${LIMITS.steps.toExponential(0)}.`,
    'Shorten the duration, or use a longer step with the "implicit" scheme.',
  )
}

/** The user's step is shortened, if need be, so that whole steps end at the duration. */
export function stepsOfGivenStep(
  step: number,
  settings: TransientSettings,
  { stableStep, scheme }: Marcher<unknown>,
): number {
  if (step > stableStep) {
    const cause = `The step of ${seconds(step)} is above the stable limit of ${seconds(stableStep)} (${scheme}).`
    throw new InputError(
      placeOf(settings, 'step'),
      cause,
      'Use a step below the limit, leave "step" out, or choose the "implicit" scheme.',
    )
  }
  return requireStepCount(Math.max(1, Math.ceil((settings.duration / step) * (1 - 1e-12))), settings)
}

/** The steps that it takes not to step over a pulse: joining the samples must miss little of the signal's area. */
function stepsToFollow(signal: Varying, duration: number): number {
  const fine = Float64Array.from({ length: SIGNAL_SAMPLES + 1 }, (_, i) =>
    signal.at(0, 0, 0, (i * duration) / SIGNAL_SAMPLES),
  )
  const area = fine.reduce((sum, value) => sum + Math.abs(value), 0)
  for (let stride = SIGNAL_SAMPLES / 64; stride > 1; stride /= 2) {
    let missed = 0
    for (let i = 0; i < SIGNAL_SAMPLES; i++) {
      const start = i - (i % stride)
      missed += Math.abs(fine[i] - fine[start] - ((fine[start + stride] - fine[start]) * (i - start)) / stride)
    }
    if (missed <= MISSED_SHARE * area) return SIGNAL_SAMPLES / stride
  }
  return SIGNAL_SAMPLES
}

/** Where the search for an accurate step starts: stable, and fine enough to see every load's history. */
export function firstStepCount(settings: TransientSettings, model: Model, marcher: Marcher<unknown>): number {
  const { duration } = settings
  const step = Math.min(SAFETY * marcher.stableStep, marcher.firstGuess ?? Infinity)
  const forLoads = varyingValuesIn(model.physics.conditions)
    .filter(({ uses }) => uses.time && !uses.space && !uses.s)
    .map((signal) => stepsToFollow(signal, duration))
  return requireStepCount(Math.max(FEWEST_STEPS, Math.ceil(duration / step), ...forLoads), settings)
}
