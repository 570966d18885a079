import { SolveError } from '../../errors'
import { largestMagnitude } from '../../linalg'
import { placeOf } from '../../model/place'
import type { Marcher } from '../../physics/discretisation'
import { spreadIndices } from '../recorder'
import type { AnalysisRun } from '../study'
import type { TransientSettings } from './settings'

const ENERGY_SAMPLES = 101
const PROGRESS_REPORTS = 200

export interface History {
  readonly steps: number
  /** One list for each output, from t = 0. */
  readonly outputs: readonly Float64Array[]
  readonly energy: { readonly x: number[]; readonly y: number[] }
  /** The first field at the end, which stands in for the outputs when there are none. */
  readonly lastField?: Float64Array
}

/** One run through time. A trial keeps nothing but what the next run is compared with. */
export function recordHistory(
  run: AnalysisRun<TransientSettings>,
  marcher: Marcher<unknown>,
  steps: number,
  trial: boolean,
): History {
  const { settings, recorder, progress } = run
  const step = settings.duration / steps
  const outputs = recorder.outputNames.map(() => new Float64Array(steps + 1))
  const energy: History['energy'] = { x: [], y: [] }
  const [shown, weighed, reported] = [trial ? 0 : settings.snapshots, trial ? 0 : ENERGY_SAMPLES, PROGRESS_REPORTS].map(
    (most) => spreadIndices(steps + 1, most),
  )
  let lastField: Float64Array | undefined
  recorder.restart()
  marcher.run(step, steps, (index, instant) => {
    recorder.readInto(instant.state, outputs, index)
    if (!weighed.has(index) && !shown.has(index) && !reported.has(index)) return
    const time = index * step
    if (instant.energy && weighed.has(index)) {
      energy.x.push(time)
      energy.y.push(instant.energy())
      if (!Number.isFinite(energy.y.at(-1)))
        throw new SolveError(
          placeOf(settings),
          `The solution has grown without bound by t = ${time.toPrecision(4)} s.`,
          'Use a shorter step, and check that the model is stable.',
        )
    }
    if (shown.has(index))
      recorder.show(
        { label: `t = ${Number(time.toPrecision(5))} s`, value: time, dimension: 'time', index },
        instant.state,
      )
    if (reported.has(index)) {
      const point = outputs[0] && {
        series: `${recorder.outputNames[0]}, ${steps} steps`,
        x: time,
        y: outputs[0][index],
        xLabel: 'Time (s)',
        yDimension: recorder.outputDimensions[recorder.outputNames[0]],
      }
      progress({
        task: trial ? 'Choosing the step' : 'Stepping',
        fraction: index / steps,
        point: trial ? undefined : point,
      })
    }
    if (index < steps) return
    recorder.check(instant.state)
    if (outputs.length === 0 && settings.step === undefined) {
      lastField = Float64Array.from(Object.values(recorder.sample(instant.state).fields)[0].re, (value) => value || 0)
    }
  })
  return { steps, outputs, energy, lastField }
}

function largestGap(coarse: Float64Array, fine: Float64Array, stride: number, first: number): number {
  let gap = 0
  for (let i = first; i < coarse.length; i++) gap = Math.max(gap, Math.abs(coarse[i] - fine[i * stride]))
  return gap
}

/**
 * The largest change of an output between two runs, as a share of its peak. An output that is all but zero beside the
 * others of its dimension, as on a line of symmetry, is measured against those.
 */
export function changeBetween(coarse: History, fine: History, dimensions: readonly string[]): number {
  if (fine.lastField)
    return largestGap(coarse.lastField!, fine.lastField, 1, 0) / (largestMagnitude(fine.lastField) || 1)
  const peaks = fine.outputs.map(largestMagnitude)
  const changes = fine.outputs.map((values, i) => {
    const floor = 1e-4 * Math.max(...peaks.filter((_, j) => dimensions[j] === dimensions[i]))
    return largestGap(coarse.outputs[i], values, fine.steps / coarse.steps, 1) / (Math.max(peaks[i], floor) || 1)
  })
  return Math.max(...changes)
}
