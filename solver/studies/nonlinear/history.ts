/** What is kept of each step, and the charts and tables that are made of it. */
import type { Gauge } from '../../algorithms/nonlinear-system'
import type { Chart, Table } from '../../results/result'
import { outputCharts } from '../output-charts'
import type { Recorder } from '../recorder'

export const LOAD_FACTOR = { label: 'Load factor' }
const STEP = { label: 'Step' }

/** The load against one displacement, from the start of a stage. */
export interface Curve {
  /** From 1. */
  readonly stage: number
  readonly gauge: Gauge
  /** The index of its first step among all. */
  readonly first: number
  readonly displacements: number[]
  readonly factors: number[]
}

export class History {
  readonly factors: number[] = []
  readonly iterations: number[] = []
  readonly dissipated: number[] = []
  readonly outputs: number[][]
  readonly curves: Curve[] = []

  constructor(private readonly recorder: Recorder) {
    this.outputs = recorder.outputNames.map(() => [])
  }

  /** The last stage comes first: it is the one that the others prepare. */
  charts(): Chart[] {
    const { recorder, outputs, curves, dissipated } = this
    if (curves.length === 0) return []
    const steps = this.factors.map((_, i) => i + 1)
    const charts = curves.toReversed().map(({ stage, gauge, displacements, factors }): Chart => ({
      title: `Load against displacement${curves.length > 1 ? `, stage ${stage}` : ''}`,
      x: { label: gauge.label, dimension: gauge.dimension },
      y: LOAD_FACTOR,
      series: [{ label: 'Load factor', x: displacements, y: factors }],
    }))
    const { gauge, first, displacements } = curves.at(-1)!
    const against = (i: number): { x: number[]; y: number[] } => ({
      x: displacements.slice(1),
      y: outputs[i].slice(first),
    })
    charts.push(...outputCharts(recorder, `Against ${gauge.label}`, charts[0].x, against))
    if (dissipated.at(-1)) {
      const y = { label: 'Dissipated energy', dimension: 'energy' }
      charts.push({ title: y.label, x: STEP, y, series: [{ label: y.label, x: steps, y: dissipated }] })
    }
    return charts
  }

  table(): Table {
    const extreme = (factors: number[], pick: (a: number, b: number) => number): number =>
      factors.reduce((a, b) => pick(a, b))
    return {
      title: 'Stages',
      columns: ['Stage', 'Steps', 'Last load factor', 'Greatest', 'Least'].map((label) => ({ label })),
      rows: this.curves.map(({ stage, factors }) => [
        stage,
        factors.length - 1,
        factors.at(-1)!,
        extreme(factors, Math.max),
        extreme(factors, Math.min),
      ]),
    }
  }
}
