import type { z } from 'zod'
import type { Chart, StudyResult, Table } from '../../results/result'
import { figuresOf, shown, shownName, type Figure } from '../composite/figures'
import { describeFailure, faultOf, gatherWarnings, outcomeOf, type Outcome } from '../composite/inner-study'
import type { CompositeRun, CompositeStudy } from '../study'
import { planSweep, sweepSchema, type Sweep } from './points'

type Settings = z.output<typeof sweepSchema>

/** Enough to keep any pool busy without holding every point's project at once. */
const UNDER_WAY = 256
const MOST_CURVES = 12

const brief = (value: number): string => String(Number(value.toPrecision(6)))

function describePoint({ parameters, points }: Sweep, point: number, from = 0): string {
  return parameters
    .map(({ name }, i) => `${name} = ${brief(points[point][i])}`)
    .slice(from)
    .join(', ')
}

async function solvePoints(sweep: Sweep, { solve, progress }: CompositeRun<Settings>): Promise<Outcome[]> {
  const outcomes: Outcome[] = []
  let [next, done] = [0, 0]
  const work = async (): Promise<void> => {
    for (let i = next++; i < sweep.points.length; i = next++) {
      const { result } = (outcomes[i] = await outcomeOf(
        solve(sweep.task(i)).then((full) => ({ ...full, charts: [], tables: [] })),
      ))
      const [figure] = result && !result.failure ? figuresOf(result) : []
      const point = figure && {
        series: [shownName(figure), describePoint(sweep, i, 1)].filter(Boolean).join(', '),
        x: sweep.points[i][0],
        y: shown(figure.value),
        xLabel: sweep.parameters[0].name,
        xDimension: sweep.parameters[0].dimension,
        yDimension: figure.dimension,
      }
      progress({ task: 'Sweeping', fraction: ++done / sweep.points.length, point })
    }
  }
  await Promise.all(Array.from({ length: UNDER_WAY }, work))
  return outcomes
}

type Row = ReadonlyMap<string, Figure>

/** Whether values span two decades, and most would crowd at the start of a linear axis. */
function isGeometric(values: readonly number[]): boolean {
  const sorted = [...new Set(values)].sort((a, b) => a - b)
  const [least, middle, most] = [sorted[0], sorted[sorted.length >> 1], sorted.at(-1)!]
  return least > 0 && most >= 100 * least && middle <= most / 4
}

/** Against the first parameter, with a curve for each setting of the others; as bare points if those are many. */
function chartOf(figure: Figure, sweep: Sweep, rows: readonly Row[]): Chart {
  const curves = new Map<string, number[]>()
  rows.forEach((row, i) => {
    const label = describePoint(sweep, i, 1) || shownName(figure)
    if (row.has(figure.name))
      curves
        .set(label, curves.get(label) ?? [])
        .get(label)!
        .push(i)
  })
  const joined = curves.size <= MOST_CURVES && [...curves.values()].some((points) => points.length > 1)
  const series = (joined ? [...curves] : [[shownName(figure), [...curves.values()].flat()] as const]).map(
    ([label, points]) => {
      const sorted = points.toSorted((a, b) => sweep.points[a][0] - sweep.points[b][0])
      return {
        label,
        x: sorted.map((i) => sweep.points[i][0]),
        y: sorted.map((i) => shown(rows[i].get(figure.name)!.value)),
        style: joined ? ('line-points' as const) : ('points' as const),
      }
    },
  )
  const [{ name, dimension }] = sweep.parameters
  return {
    title: `${shownName(figure)} against ${name}`,
    x: { label: name, dimension, ...(isGeometric(sweep.points.map(([first]) => first)) && { log: true }) },
    y: { label: shownName(figure), dimension: figure.dimension },
    series,
  }
}

function tableOf(figures: readonly Figure[], sweep: Sweep, rows: readonly Row[], outcomes: readonly Outcome[]): Table {
  return {
    title: 'Sweep',
    columns: [
      ...sweep.parameters.map(({ name, dimension }) => ({ label: name, dimension })),
      ...figures.map((figure) => ({ label: shownName(figure), dimension: figure.dimension })),
      { label: 'Status' },
    ],
    rows: rows.map((row, i) => [
      ...sweep.points[i],
      ...figures.map(({ name }) => (row.has(name) ? shown(row.get(name)!.value) : null)),
      describeFailure(outcomes[i]) ?? 'solved',
    ]),
  }
}

function pointJson(sweep: Sweep, outcome: Outcome, point: number): object {
  const { unknowns, warnings, outputs, frequencies, factors, times, limits }: Partial<StudyResult> =
    outcome.result ?? {}
  const parameters = Object.fromEntries(sweep.parameters.map(({ name }, i) => [name, sweep.points[point][i]]))
  return { parameters, unknowns, warnings, outputs, frequencies, factors, times, limits, failure: faultOf(outcome) }
}

export const sweepStudy: CompositeStudy<Settings> = {
  schema: sweepSchema,
  async compose(run) {
    const sweep = planSweep(run)
    const outcomes = await solvePoints(sweep, run)
    const results = outcomes.flatMap(({ result }) => result ?? [])
    if (results.length === 0) throw outcomes[0].error
    const rows = outcomes.map(
      ({ result }): Row =>
        new Map((result && !result.failure ? figuresOf(result) : []).map((figure) => [figure.name, figure])),
    )
    const figures = [...new Map(rows.flatMap((row) => [...row])).values()]
    const failed = outcomes.flatMap((outcome, i) => (faultOf(outcome) ? [i] : []))
    const notice = failed.length
      ? [
          `${failed.length} of ${outcomes.length} points failed, the first at ${describePoint(sweep, failed[0])}: ${describeFailure(outcomes[failed[0]])}`,
        ]
      : []
    return {
      unknowns: results.reduce((most, { unknowns }) => Math.max(most, unknowns), 0),
      warnings: [
        ...notice,
        ...gatherWarnings(outcomes.map(({ result }, i) => ({ label: describePoint(sweep, i), result }))),
      ],
      outputs: {},
      outputDimensions: results[0].outputDimensions,
      methods: results[0].methods,
      details: { points: outcomes.map((outcome, i) => pointJson(sweep, outcome, i)) },
      checks: [],
      tables: [tableOf(figures, sweep, rows, outcomes)],
      charts: figures.map((figure) => chartOf(figure, sweep, rows)),
      failure: failed.length === outcomes.length ? faultOf(outcomes[0]) : undefined,
    }
  },
}
