/** What the runs of a comparison are measured against. */
import { InputError, type Place } from '../../errors'
import { evaluateFormula, evaluateNumber } from '../../model/field-value'
import { scopeOf } from '../../model/parameters'
import { placeOf } from '../../model/place'
import { atPlace } from '../../model/scope'
import { suggest } from '../../model/suggest'
import type { Dimension } from '../../model/values'
import type { Canvas, FieldValues } from '../../results/result'
import { figureNamed, figuresOf, magnitude, minus, noiseFloor, type Figure } from '../composite/figures'
import type { CompareRun, Solved } from './runs'
import type { Formula } from './settings'

/** The largest relative change of a figure in a method's last refinement. */
function lastChange(finest: Solved, solved: readonly Solved[]): number {
  const before = solved.filter(({ label }) => label === finest.label).at(-2)
  const figures = figuresOf(finest.result)
  if (!before || figures.length === 0) return Infinity
  const change = (figure: Figure): number =>
    magnitude(minus(figure.value, figureNamed(before.result, figure.name)?.value ?? 0)) /
    (Math.max(magnitude(figure.value), 1e5 * noiseFloor(figure, figures)) || 1)
  return Math.max(...figures.map(change))
}

export function finestRuns(solved: readonly Solved[]): Solved[] {
  return [...new Map(solved.map((run) => [run.label, run])).values()]
}

/** The most unknowns may belong to a method that locks, so the method that has settled best is trusted. */
export function trustedRun({ settings: { reference } }: CompareRun, solved: readonly Solved[]): Solved {
  const finest = finestRuns(solved)
  if (reference?.run === undefined) {
    return finest.toSorted(
      (a, b) => lastChange(a, solved) - lastChange(b, solved) || b.result.unknowns - a.result.unknowns,
    )[0]
  }
  const named = finest.find(({ label }) => label === reference.run)
  if (named) return named
  throw new InputError(
    placeOf(reference, 'run'),
    `No run labelled "${reference.run}" was solved.`,
    suggest(
      reference.run,
      finest.map(({ label }) => label),
    ),
  )
}

/** The user's values where there are any, and then only those; else the trusted run's. */
export function referenceFigures(
  { settings, project }: CompareRun,
  trusted: Solved,
): { figures: Figure[]; given: boolean } {
  const figures = figuresOf(trusted.result)
  const outputs = settings.reference?.outputs ?? {}
  const given = Object.entries(outputs).map(([name, formula]): Figure => {
    const place = placeOf(outputs, name)
    const figure = figures.find((candidate) => candidate.name === name)
    if (!figure)
      throw new InputError(
        place,
        `The study has no figure "${name}".`,
        suggest(
          name,
          figures.map((known) => known.name),
        ),
      )
    const [re, im] = [formula]
      .flat()
      .map((part) =>
        atPlace(place, () => evaluateNumber(part, { kind: 'quantity', dimension: figure.dimension }, scopeOf(project))),
      )
    return { ...figure, value: typeof figure.value === 'number' && !im ? re : [re, im ?? 0] }
  })
  return given.length ? { figures: given, given: true } : { figures, given: false }
}

export function formulaField(
  { project }: CompareRun,
  formula: Formula,
  dimension: Dimension,
  place: Place,
): (canvas: Canvas, time: number) => FieldValues {
  const parts = [formula]
    .flat()
    .map((part) =>
      atPlace(place, () => evaluateFormula(part, { kind: 'time-varying', dimension }, scopeOf(project), place)),
    )
  if (parts.some(({ uses }) => uses.s))
    throw new InputError(place, 'A reference field cannot depend on s.', 'Write it in x, y and z.')
  return ({ points }, time) => {
    const [re, im] = parts.map((part) =>
      Float32Array.from({ length: points.length / 3 }, (_, i) =>
        part.at(points[3 * i], points[3 * i + 1], points[3 * i + 2], time),
      ),
    )
    return { re, im }
  }
}
