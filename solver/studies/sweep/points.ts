/** The parameter values at which a sweep solves. */
import { z } from 'zod'
import { InputError, type Place } from '../../errors'
import { readTable, withUnit } from '../../formats/table'
import { decodeText } from '../../formats/text'
import { choice, count, entry, variant, type NumberInput } from '../../model/fields'
import { LIMITS } from '../../model/limits'
import { parameterDimension, readParameterValue, scopeOf, withParameters } from '../../model/parameters'
import { placeOf } from '../../model/place'
import { atPlace } from '../../model/scope'
import { suggest } from '../../model/suggest'
import type { Dimension } from '../../model/values'
import { innerStudyKey, innerStudyName, withOnlyStudy } from '../composite/inner-study'
import { spacedValues, spacingKey } from '../spacing'
import type { CompositeRun, Task } from '../study'

const value = (title: string, description: string): z.ZodType<NumberInput, NumberInput> =>
  z.union([z.number(), z.string()]).meta({ kind: 'parameter', title, description })

const range = entry('Range', 'Values from one to another.', {
  from: value('From', 'The first value.'),
  to: value('To', 'The last value.'),
  count: count('Count', 'How many, both ends included.', { min: 1, max: LIMITS.sweepPoints }),
  ...spacingKey,
})

export const sweepSchema = variant('sweep', 'Parameter sweep', 'Solves for many values of the parameters.', {
  ...innerStudyKey,
  parameters: z
    .record(
      z.string(),
      z.union([z.array(value('Value', 'A number, with or without a unit.')).min(1).meta({ title: 'List' }), range]),
    )
    .meta({ keys: 'parameters', title: 'Parameters', description: 'For each parameter to vary, a list or a range.' })
    .optional(),
  combine: choice(
    ['grid', 'together'],
    'Combine',
    'Every combination of the values, or the first of each, then the second, and so on.',
  ).default('grid'),
  file: z
    .string()
    .meta({
      kind: 'file',
      title: 'Table',
      description: 'A CSV file with a column for each parameter and a row for each point.',
    })
    .optional(),
})

export type SweepRun = Pick<
  CompositeRun<z.output<typeof sweepSchema>>,
  'settings' | 'project' | 'model' | 'environment'
>

export interface Sweep {
  readonly parameters: readonly { readonly name: string; readonly dimension?: Dimension }[]
  /** The value of each parameter at each point, in the project's units. */
  readonly points: readonly (readonly number[])[]
  task(point: number): Task
}

interface Column {
  readonly name: string
  readonly dimension?: Dimension
  readonly values: readonly number[]
}

function readColumn({ project, model }: SweepRun, name: string, inputs: readonly NumberInput[], place: Place): Column {
  const scope = scopeOf(project)
  if (!scope.parameterNames.includes(name))
    throw new InputError(place, `There is no parameter "${name}".`, suggest(name, Object.keys(model.parameters)))
  const readings = inputs.map((input) => atPlace(place, () => readParameterValue(input, scope)))
  const [dimension, other] = new Set(
    [parameterDimension(name, scope), ...readings.map((reading) => reading.dimension)].filter(Boolean),
  )
  if (other)
    throw new InputError(place, `"${name}" is given as ${dimension} and as ${other}.`, 'Check the units of its values.')
  return { name, dimension, values: readings.map((reading) => reading.value) }
}

function listedColumns(run: SweepRun): Column[] {
  const { parameters = {} } = run.settings
  return Object.entries(parameters).map(([name, given]) => {
    const place = placeOf(parameters, name)
    if (Array.isArray(given)) return readColumn(run, name, given, place)
    const ends = readColumn(run, name, [given.from, given.to], place)
    return { ...ends, values: spacedValues({ ...given, from: ends.values[0], to: ends.values[1] }, place) }
  })
}

function tableColumns(run: SweepRun): Column[] {
  const { file } = run.settings
  if (file === undefined) return []
  if (!run.environment.readFile)
    throw new InputError(
      placeOf(run.settings, 'file'),
      `The file "${file}" is not at hand.`,
      'Save the project beside it.',
    )
  const { header, titles, units, rows } = readTable(decodeText(run.environment.readFile(file), file), file)
  if (header.length === 0)
    throw new InputError({ file }, 'The table has no header.', "Put the parameters' names in its first row.")
  return header.map((name, i) => {
    // A parameter may itself be named `span_mm`.
    const isWhole = titles[i] !== name && Object.hasOwn(run.model.parameters, titles[i])
    const inputs = rows.map((row) => withUnit(row[i], isWhole ? undefined : units[i]))
    return readColumn(run, isWhole ? titles[i] : name, inputs, { file })
  })
}

/** The columns of a group advance together, and the groups form a grid in which the first runs fastest. */
function gridOf(groups: readonly (readonly Column[])[], place: Place): number[][] {
  const lengths = groups.map(([{ values }, ...others]) => {
    const odd = others.find((column) => column.values.length !== values.length)
    if (odd)
      throw new InputError(
        place,
        `"${odd.name}" has ${odd.values.length} values and the first parameter ${values.length}.`,
        'Give them the same number, or combine them as a "grid".',
      )
    return values.length
  })
  const total = lengths.reduce((a, b) => a * b)
  if (total > LIMITS.sweepPoints)
    throw new InputError(
      place,
      `The sweep has ${total} points, and the limit is ${LIMITS.sweepPoints}.`,
      'Use fewer values.',
    )
  return Array.from({ length: total }, (_, point) =>
    groups.flatMap((columns, g) => {
      const index = Math.floor(point / lengths.slice(0, g).reduce((a, b) => a * b, 1)) % lengths[g]
      return columns.map(({ values }) => values[index])
    }),
  )
}

export function planSweep(run: SweepRun): Sweep {
  const place = placeOf(run.settings)
  const study = innerStudyName(run)
  const listed = listedColumns(run)
  const groups = [
    tableColumns(run),
    ...(run.settings.combine === 'grid' ? listed.map((column) => [column]) : [listed]),
  ].filter((group) => group.length)
  const parameters = groups.flat().map(({ name, dimension }) => ({ name, dimension }))
  if (parameters.length === 0)
    throw new InputError(place, 'The sweep varies nothing.', 'Give it "parameters" or a "file".')
  const twice = parameters.find(({ name }, i) => parameters.findIndex((other) => other.name === name) < i)
  if (twice) throw new InputError(place, `"${twice.name}" is varied twice.`, 'Keep one of them.')
  const points = gridOf(groups, place)
  const base = withOnlyStudy(run.project, study)
  const valuesAt = (point: number): [string, NumberInput][] =>
    parameters.map(({ name, dimension }, i) => [
      name,
      dimension === 'angle' ? `${points[point][i]} deg` : points[point][i],
    ])
  return {
    parameters,
    points,
    task: (point) => ({ project: withParameters(base, Object.fromEntries(valuesAt(point))), study, pictures: false }),
  }
}
