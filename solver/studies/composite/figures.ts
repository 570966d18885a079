import type { Complex, Dimension } from '../../model/values'
import type { StudyResult } from '../../results/result'
import { spreadIndices } from '../recorder'

/** One number that stands for a result when runs are compared. */
export interface Figure {
  readonly name: string
  readonly dimension: Dimension
  readonly value: number | Complex
  /** The output that it comes from, if any. */
  readonly output?: string
}

const MOST_FREQUENCIES = 8

export const asComplex = (value: number | Complex): Complex => (typeof value === 'number' ? [value, 0] : value)

export const magnitude = (value: number | Complex): number => Math.hypot(...asComplex(value))

/** For a table or a chart: a complex value shows its modulus. */
export const shown = (value: number | Complex): number => (typeof value === 'number' ? value : magnitude(value))

export const shownName = ({ name, value }: Figure): string => (typeof value === 'number' ? name : `|${name}|`)

export function minus(a: number | Complex, b: number | Complex): Complex {
  const [[ar, ai], [br, bi]] = [asComplex(a), asComplex(b)]
  return [ar - br, ai - bi]
}

const peak = (values: readonly number[]): number =>
  values.reduce((best, value) => (Math.abs(value) > Math.abs(best) ? value : best), 0)

function outputFigures(name: string, result: StudyResult): Omit<Figure, 'dimension'>[] {
  const value = result.outputs[name]
  if (typeof value === 'number') return [{ name, value }]
  if (value.length === 0) return []
  if (typeof value[0] !== 'number') {
    if (value.length === 1) return [{ name, value: value[0] }]
    return [...spreadIndices(value.length, MOST_FREQUENCIES)].map((i) => ({
      name: `${name} at ${Number(result.frequencies![i].toPrecision(6))} Hz`,
      value: value[i],
    }))
  }
  const combinations = result.details?.combinations as string[] | undefined
  if (combinations)
    return combinations.map((combination, i) => ({ name: `${name} in ${combination}`, value: value[i] }))
  return [
    { name: `${name} peak`, value: peak(value as number[]) },
    { name: `${name} at the end`, value: value.at(-1)! },
  ]
}

export function figuresOf(result: StudyResult): Figure[] {
  const numbered = (label: string, dimension: Dimension, values: readonly number[] = []): Figure[] =>
    values.map((value, i) => ({ name: `${label} ${i + 1}`, dimension, value }))
  const outputs = Object.keys(result.outputs).flatMap((name) =>
    outputFigures(name, result).map((figure) => ({
      ...figure,
      output: name,
      dimension: result.outputDimensions[name] ?? 'none',
    })),
  )
  if (result.type === 'modal') return numbered('frequency', 'frequency', result.frequencies)
  if (result.type === 'buckling') return numbered('factor', 'none', result.factors)
  if (!result.factors) return outputs
  return [
    ...outputs,
    { name: 'peak factor', dimension: 'none', value: peak(result.factors) },
    ...numbered('limit', 'none', result.limits),
  ]
}

export function figureNamed(result: StudyResult | undefined, name: string): Figure | undefined {
  return result && figuresOf(result).find((figure) => figure.name === name)
}

/** The size below which a figure is zero beside the others of its dimension. */
export function noiseFloor(figure: Figure, all: readonly Figure[]): number {
  return (
    1e-11 *
    Math.max(...all.filter(({ dimension }) => dimension === figure.dimension).map(({ value }) => magnitude(value)))
  )
}
