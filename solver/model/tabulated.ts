import type { Environment } from '../environment'
import { InputError, type Place } from '../errors'
import type { Scope } from './expression/compile'
import { VARIABLES } from './expression/term'
import { checkedVarying, evaluateNumber, requireVariables } from './field-value'
import type { NumberSpec, TableInput } from './fields'
import { interpolate } from './interpolation'
import { atPlace } from './scope'
import { readTableFile, type TableRow } from './table-file'
import { ValueError } from './value-error'
import type { Varying } from './values'

const VARIABLE_DIMENSIONS = { x: 'length', y: 'length', z: 'length', t: 'time', s: 'none' }

function rowsOf({ table, file }: TableInput, place: Place, environment: Environment): TableRow[] {
  if (table && file === undefined)
    return table.map((cells, i) => ({ cells, place: { key: [...(place.key ?? []), 'table', i] } }))
  if (file !== undefined && !table) return readTableFile(file, environment)
  throw new ValueError('A tabulated value takes its rows from one place.', 'Give either "table" or "file".')
}

export function evaluateTable(
  input: TableInput,
  spec: NumberSpec,
  scope: Scope,
  place: Place,
  environment: Environment,
): Varying {
  const variable = VARIABLES.indexOf(input.of)
  requireVariables(1 << variable, spec)
  const rows = rowsOf(input, place, environment)
  if (rows.length < 2) throw new ValueError(`The table has ${rows.length} row(s).`, 'Give at least two.')
  const column = (i: number, columnSpec: NumberSpec): number[] =>
    rows.map((row) => atPlace(row.place, () => evaluateNumber(row.cells[i], columnSpec, scope)))
  const at = column(0, { kind: 'quantity', dimension: VARIABLE_DIMENSIONS[input.of] })
  const fall = at.findIndex((value, i) => value < at[i - 1])
  if (fall > 0)
    throw new InputError(
      rows[fall].place,
      `${input.of} falls from ${at[fall - 1]} to ${at[fall]}.`,
      'Put the rows in rising order.',
    )
  // A row may touch a bound, as at a sharp tip; the values that are used are checked.
  const valueAt = interpolate(
    at,
    column(1, { kind: 'quantity', dimension: spec.dimension }),
    input.interpolation ?? 'linear',
  )
  const rowAt = interpolate(
    at,
    at.map((_, row) => row + 1),
    'step',
  )
  const switches = input.of === 't' ? [] : [(v: Float64Array): number => (v[variable] < at[0] ? 0 : rowAt(v[variable]))]
  return {
    ...checkedVarying(
      { evaluate: (v) => valueAt(v[variable]), variables: 1 << variable, switches },
      spec.range ?? {},
      place,
    ),
    breaks: { of: input.of, at: [...new Set(at)] },
  }
}
