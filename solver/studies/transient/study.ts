import { InputError } from '../../errors'
import { largestMagnitude } from '../../linalg'
import { LIMITS } from '../../model/limits'
import { placeOf } from '../../model/place'
import type { Marcher } from '../../physics/discretisation'
import type { Chart, Check } from '../../results/result'
import { outputCharts } from '../output-charts'
import { pitchErrorReport } from '../pitch'
import type { Recorder } from '../recorder'
import type { AnalysisRun, AnalysisStudy, StudyFindings } from '../study'
import { changeBetween, recordHistory, type History } from './history'
import { marchSettings, transientSchema, type TransientSettings } from './settings'
import { spectrumOf } from './spectrum'
import { firstStepCount, requireStepCount, stepsOfGivenStep } from './step-choice'

const TIME_ERROR = 0.005
/** Unknowns times steps, beyond which the step is not halved again. */
const MOST_WORK = 3e9
const MOST_HALVINGS = 9
/** Below this share of its peak a spectrum is the leakage of its window. */
const SPECTRUM_RANGE = 1e-6
const TIME = { label: 'Time', dimension: 'time' }

/** Halves the step until that changes no output by 0.5% of its peak; the change bounds the error of the finer run. */
function accurateHistory(run: AnalysisRun<TransientSettings>, marcher: Marcher<unknown>): [History, Check] {
  const { settings, recorder } = run
  const dimensions = Object.values(recorder.outputDimensions)
  const first = firstStepCount(settings, run.model, marcher)
  requireStepCount(2 * first, settings)
  let coarse = recordHistory(run, marcher, first, true)
  for (let halvings = 1; ; halvings++) {
    const fine = recordHistory(run, marcher, 2 * coarse.steps, false)
    const change = changeBetween(coarse, fine, dimensions)
    const spent =
      halvings === MOST_HALVINGS || 2 * fine.steps > Math.min(LIMITS.steps, MOST_WORK / run.discretisation.unknowns)
    if (change > TIME_ERROR && spent) {
      run.warn(
        `With ${fine.steps} steps, halving the step still changed an output by ${(100 * change).toPrecision(2)}% of its peak. Smooth any sudden load, add damping, or set a shorter "step".`,
      )
    }
    if (change <= TIME_ERROR || spent)
      return [fine, { label: 'Change on halving the step, of the peak', value: change, limit: TIME_ERROR }]
    coarse = fine
  }
}

function spectra(
  recorder: Recorder,
  history: History,
  step: number,
): Required<Pick<StudyFindings, 'charts' | 'tables' | 'details'>> {
  const all = history.outputs.map((values) => spectrumOf(values, step))
  const seriesOf = (i: number): { x: Float64Array; y: Float64Array } => {
    const end = all[i].frequencies.findIndex(
      (frequency) => frequency > 1.25 * (all[i].peaks.at(-1)?.frequency ?? Infinity),
    )
    const floor = SPECTRUM_RANGE * largestMagnitude(all[i].amplitudes)
    return { x: all[i].frequencies.slice(1, end), y: all[i].amplitudes.slice(1, end).map((y) => Math.max(y, floor)) }
  }
  const frequency = { label: 'Frequency', dimension: 'frequency' }
  return {
    charts: outputCharts(recorder, 'Spectrum', frequency, seriesOf).map((chart) => ({
      ...chart,
      y: { ...chart.y, log: true },
    })),
    tables: recorder.outputNames.map((name, i) => ({
      title: `Peaks of ${name}`,
      columns: [frequency, { label: 'Amplitude', dimension: recorder.outputDimensions[name] }],
      rows: all[i].peaks.map((peak) => [peak.frequency, peak.amplitude]),
    })),
    details: { peaks: recorder.named((i) => all[i].peaks) },
  }
}

export const transientStudy: AnalysisStudy<TransientSettings> = {
  schema: transientSchema,
  analysis(settings) {
    const { duration, step } = settings
    if (step !== undefined) requireStepCount(Math.round(duration / step), settings)
    return { type: 'transient', duration }
  },
  run(run) {
    const { settings, recorder } = run
    recorder.prepareOutputs()
    recorder.motion = 'frames'
    const marcher = run.discretisation.transient!(marchSettings(settings, run.model))
    if (settings.pitches && !marcher.pitches)
      throw new InputError(placeOf(settings, 'pitches'), "This model's time scheme predicts no pitches.", 'Remove it.')
    const limited = Number.isFinite(marcher.stableStep)
    if (limited) run.progress({ task: `The stable step is ${marcher.stableStep.toPrecision(4)} s` })
    const [history, accuracy] =
      settings.step === undefined
        ? accurateHistory(run, marcher)
        : [recordHistory(run, marcher, stepsOfGivenStep(settings.step, settings, marcher), false)]
    const step = settings.duration / history.steps
    const times = Array.from({ length: history.steps + 1 }, (_, i) =>
      i === history.steps ? settings.duration : i * step,
    )
    const charts: Chart[] = outputCharts(recorder, 'History', TIME, (i) => ({ x: times, y: history.outputs[i] })).map(
      (chart) => ({ ...chart, audible: true }),
    )
    const { x, y } = history.energy
    if (y.length)
      charts.push({
        title: 'Energy',
        x: TIME,
        y: { label: 'Energy of the scheme' },
        series: [{ label: 'Energy', x, y }],
      })
    const spectral = settings.spectrum ? spectra(recorder, history, step) : undefined
    const pitch = settings.pitches ? pitchErrorReport(marcher.pitches!(step, settings.pitches)) : undefined
    const stepping = {
      title: 'Time stepping',
      columns: [
        { label: 'Scheme' },
        { label: 'Steps' },
        { label: 'Step', dimension: 'time' },
        { label: 'Stable limit', dimension: 'time' },
      ],
      rows: [[marcher.scheme, history.steps, step, limited ? marcher.stableStep : 'none']],
    }
    return {
      times,
      outputs: recorder.named((i) => Array.from(history.outputs[i])),
      details: {
        step,
        ...(limited && { stableStep: marcher.stableStep }),
        ...(y.length && { energy: { times: x, values: y } }),
        ...spectral?.details,
        ...pitch?.details,
      },
      checks: accuracy ? [accuracy] : [],
      tables: [stepping, ...(spectral?.tables ?? []), ...(pitch?.tables ?? [])],
      charts: [...charts, ...(spectral?.charts ?? []), ...(pitch?.charts ?? [])],
    }
  },
}
