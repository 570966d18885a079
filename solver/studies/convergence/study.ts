import type { z } from 'zod'
import { InputError } from '../../errors'
import type { Complex } from '../../model/values'
import type { Chart, StudyResult, Table } from '../../results/result'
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
import { unitLabel } from '../../model/unit-systems'
import type { CompositeStudy } from '../study'
import { extrapolate, type Estimate } from './extrapolate'
import { convergenceSchema, dimensionOf, solveLevels, type ConvergenceRun, type Level } from './levels'

interface Finding extends Estimate {
  /** From each run. */
  readonly values: readonly (number | Complex)[]
  /** Of the model as the user has it. */
  readonly firstError?: number
}

/** Whether the figure is read at one point of a plane or solid mesh. */
function scatters(run: ConvergenceRun, result: StudyResult, { output }: Figure): boolean {
  if (output === undefined || dimensionOf(run, result) === 1) return false
  const { at, reduce } = run.model.outputs[output]
  return at !== undefined || reduce === 'max' || reduce === 'min'
}

/** What the methods in use say that smaller cells leave unchanged. */
function unrefinedWarnings({ physics }: ConvergenceRun, { methods }: StudyResult): string[] {
  return physics.methods.flatMap(({ schema, unrefined }) =>
    unrefined && methods?.includes(schema.shape.type.value) ? [unrefined] : [],
  )
}

function findingOf(figure: Figure, levels: readonly Level[], scatters: boolean): Finding {
  const values = levels.flatMap(({ result }) => figureNamed(result, figure.name) ?? []).map(({ value }) => value)
  const sizes = levels.slice(-values.length).map(({ size }) => size)
  const estimate: Estimate =
    values.length < 3
      ? { verdict: 'inconclusive' }
      : extrapolate(sizes, values, { floor: noiseFloor(figure, figuresOf(levels.at(-1)!.result)), scatters })
  const { extrapolated, error = 0 } = estimate
  const firstError =
    extrapolated === undefined || values.length < levels.length
      ? undefined
      : Math.max(error, magnitude(minus(values[0], extrapolated)))
  return { ...estimate, values, firstError }
}

function estimateTable(found: readonly [Figure, Finding][], levels: readonly Level[]): Table {
  const percent = (error: number | undefined, { extrapolated, verdict }: Finding): number | null =>
    verdict === 'exact'
      ? 0
      : error === undefined || !magnitude(extrapolated!)
        ? null
        : (100 * error) / magnitude(extrapolated!)
  return {
    title: 'Error estimates',
    columns: [
      'Figure',
      'Unit',
      'Present model',
      'Present error (%)',
      'Finest run',
      'Finest error (%)',
      'Extrapolated',
      'Rate',
      'Verdict',
    ].map((label) => ({ label })),
    rows: found.map(([figure, finding]) => [
      shownName(figure),
      unitLabel(figure.dimension, levels[0].result.units),
      finding.values.length === levels.length ? shown(finding.values[0]) : null,
      percent(finding.firstError, finding),
      shown(figure.value),
      percent(finding.error, finding),
      finding.verdict === 'converging' ? shown(finding.extrapolated!) : null,
      finding.rate === undefined ? null : Number(finding.rate.toFixed(2)),
      finding.verdict,
    ]),
  }
}

function runTable(found: readonly [Figure, Finding][], levels: readonly Level[]): Table {
  const valueAt = ({ values }: Finding, i: number): number | null =>
    i + values.length < levels.length ? null : shown(values.at(i - levels.length)!)
  return {
    title: 'Runs',
    columns: [
      { label: 'Run' },
      { label: 'Unknowns' },
      { label: 'Time', dimension: 'time' },
      ...found.map(([figure]) => ({ label: shownName(figure), dimension: figure.dimension })),
    ],
    rows: levels.map(({ result }, i) => [
      i + 1,
      result.unknowns,
      result.seconds,
      ...found.map(([, finding]) => valueAt(finding, i)),
    ]),
  }
}

function changeChart(found: readonly [Figure, Finding][], levels: readonly Level[]): Chart {
  const series = found.flatMap(([{ name, value }, { values, verdict }]) => {
    const y = values.slice(1).map((next, i) => magnitude(minus(next, values[i])) / magnitude(value))
    const x = levels.slice(-y.length).map(({ result }) => result.unknowns)
    return verdict === 'exact' || !y.length || !y.every((change) => change > 0 && change < Infinity)
      ? []
      : [{ label: name, x, y, style: 'line-points' as const }]
  })
  return {
    title: 'Change from run to run',
    x: { label: 'Unknowns', log: true },
    y: { label: 'Relative change', log: true },
    series,
  }
}

export const convergenceStudy: CompositeStudy<z.output<typeof convergenceSchema>> = {
  schema: convergenceSchema,
  async compose(run) {
    const { by, levels, stopped } = await solveLevels(run)
    const finest = levels.at(-1)!.result
    const found = figuresOf(finest).map((figure): [Figure, Finding] => [
      figure,
      findingOf(figure, levels, scatters(run, finest, figure)),
    ])
    if (found.length === 0)
      throw new InputError({ key: ['outputs'] }, 'There is no output whose error could be estimated.', 'Add an output.')
    const doubts = found.flatMap(([{ name }, { verdict }]) =>
      verdict === 'inconclusive'
        ? [
            `"${name}" is inconclusive: it does not settle as the mesh is refined. It may be singular there (a sharp corner, a point load), or the mesh is still far too coarse.`,
          ]
        : [],
    )
    const chart = changeChart(found, levels)
    return {
      unknowns: finest.unknowns,
      warnings: [
        ...(stopped ? [stopped] : []),
        ...(by === 'mesh' ? unrefinedWarnings(run, finest) : []),
        ...doubts,
        ...gatherWarnings(levels),
      ],
      outputs: finest.outputs,
      frequencies: finest.frequencies,
      factors: finest.factors,
      times: finest.times,
      outputDimensions: finest.outputDimensions,
      methods: finest.methods,
      mesh: finest.mesh,
      details: {
        by,
        runs: levels.map(({ result: { unknowns, seconds } }) => ({ unknowns, seconds })),
        estimates: Object.fromEntries(found.map(([{ name }, finding]) => [name, finding])),
      },
      checks: [],
      tables: [estimateTable(found, levels), runTable(found, levels)],
      charts: chart.series.length ? [chart] : [],
    }
  },
}
