import { InputError } from '../../errors'
import { placeOf } from '../../model/place'
import type { Axis, Chart, StudyResult, Table } from '../../results/result'
import {
  figureNamed,
  figuresOf,
  magnitude,
  minus,
  noiseFloor,
  shown,
  shownName,
  type Figure,
} from '../composite/figures'
import { gatherWarnings } from '../composite/inner-study'
import type { CompositeStudy } from '../study'
import { compareFields } from './fields'
import { referenceFigures, trustedRun } from './reference'
import { solveRuns, type Run, type Solved } from './runs'
import { compareSchema, type CompareSettings } from './settings'

interface Scored extends Run {
  /** The largest relative error of a figure. */
  readonly error?: number
  readonly fieldError?: number
}

const MOST_COLUMNS = 6
/** Where an exact answer is drawn on a logarithmic axis. */
const SMALLEST_ERROR = 1e-16

function figureError(result: StudyResult, references: readonly Figure[]): number | undefined {
  const errors = references.flatMap((reference) => {
    const size = magnitude(reference.value)
    const value = figureNamed(result, reference.name)?.value
    return value !== undefined && size > noiseFloor(reference, references)
      ? magnitude(minus(value, reference.value)) / size
      : []
  })
  return errors.length ? Math.max(...errors) : undefined
}

function errorChart(
  scored: readonly Scored[],
  key: 'error' | 'fieldError',
  y: Axis,
  x: Axis,
  cost: (result: StudyResult) => number,
): Chart[] {
  const measured = scored.filter((run) => run[key] !== undefined)
  const series = [...new Set(measured.map(({ label }) => label))].map((label) => {
    const own = measured.filter((run) => run.label === label)
    return {
      label,
      x: own.map(({ result }) => cost(result!)),
      y: own.map((run) => Math.max(run[key]!, SMALLEST_ERROR)),
      style: 'line-points' as const,
    }
  })
  return series.length
    ? [{ title: `${y.label} against ${x.label.toLowerCase()}`, x: { ...x, log: true }, y: { ...y, log: true }, series }]
    : []
}

function tableOf(scored: readonly Scored[], references: readonly Figure[], field: string | undefined): Table {
  const listed = references.slice(0, MOST_COLUMNS)
  const valueOf = (result: StudyResult | undefined, name: string): number | null => {
    const figure = figureNamed(result, name)
    return figure ? shown(figure.value) : null
  }
  const percent = (error?: number): number | null => (error === undefined ? null : 100 * error)
  return {
    title: 'Comparison',
    columns: [
      ...[{ label: 'Method' }, { label: 'Refinement' }, { label: 'Unknowns' }, { label: 'Time', dimension: 'time' }],
      ...listed.map((figure) => ({ label: shownName(figure), dimension: figure.dimension })),
      { label: 'Largest error (%)' },
      ...(field ? [{ label: `Error in drawn ${field} (%)` }] : []),
    ],
    rows: [
      ...scored.flatMap(({ label, refine, result, error, fieldError }) =>
        result
          ? [
              [
                label,
                refine,
                result.unknowns,
                result.seconds,
                ...listed.map(({ name }) => valueOf(result, name)),
                percent(error),
                ...(field ? [percent(fieldError)] : []),
              ],
            ]
          : [],
      ),
      ['Reference', null, null, null, ...listed.map(({ value }) => shown(value)), null, ...(field ? [null] : [])],
    ],
  }
}

export const compareStudy: CompositeStudy<CompareSettings> = {
  schema: compareSchema,
  async compose(run) {
    const runs = await solveRuns(run)
    const solved = runs.filter((one): one is Solved => one.result !== undefined)
    if (solved.length === 0)
      throw new InputError(
        placeOf(run.settings),
        `No method could solve the model. With ${runs[0].label}: ${runs[0].failure}`,
        '',
      )
    const trusted = trustedRun(run, solved)
    const { figures, given } = referenceFigures(run, trusted)
    const fields = compareFields(run, solved, trusted)
    const scored = runs.map((one): Scored => ({
      ...one,
      error: one.result && (given || one !== trusted) ? figureError(one.result, figures) : undefined,
      fieldError: fields?.errors.get(one as Solved),
    }))
    const failures = [
      ...new Map(
        runs
          .toReversed()
          .flatMap(({ label, refine, failure }) =>
            failure ? [[label, `${label} was not solved at refinement ${refine}. ${failure}`] as const] : [],
          ),
      ).values(),
    ].reverse()
    // Against another run, a field's error stops falling at that of the drawing, which would hide the methods' order.
    const plotsField = run.settings.reference?.field !== undefined || figures.length === 0
    const charts = (plotsField ? (['error', 'fieldError'] as const) : (['error'] as const)).flatMap((key) => {
      const y = { label: key === 'error' ? 'Relative error' : `Relative error in ${fields?.quantity}` }
      return [
        ...errorChart(scored, key, y, { label: 'Unknowns' }, ({ unknowns }) => Math.max(1, unknowns)),
        ...errorChart(scored, key, y, { label: 'Time', dimension: 'time' }, ({ seconds }) => seconds),
      ]
    })
    const valuesOf = (list: readonly Figure[]): object =>
      Object.fromEntries(list.map(({ name, value }) => [name, value]))
    const table = tableOf(scored, figures, fields?.quantity)
    return {
      unknowns: trusted.result.unknowns,
      warnings: [...failures, ...gatherWarnings(runs)],
      outputs: {},
      outputDimensions: trusted.result.outputDimensions,
      methods: [...new Set(solved.flatMap(({ result }) => result.methods))],
      details: {
        reference: { run: given ? undefined : trusted.label, figures: valuesOf(figures) },
        runs: scored.map(({ result, ...rest }) => ({
          ...rest,
          unknowns: result?.unknowns,
          seconds: result?.seconds,
          figures: result && valuesOf(figuresOf(result)),
        })),
      },
      checks: [],
      tables: [given ? table : { ...table, title: `Comparison with the finest run of ${trusted.label}` }],
      charts,
      picture: run.pictures ? fields?.picture : undefined,
    }
  },
}
