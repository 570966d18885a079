/** The points and the members of the drawing as tables. */
import { InputError } from '../../solver/errors'
import type { Project } from '../../solver/model/project'
import { unitLabel } from '../../solver/model/unit-systems'
import { refusal } from '../editing/entities'
import { PARTS, entriesAt, itemsAt, setAt, valueAt } from '../editing/keys'
import { assignToParts, bodyTarget, joinFirstPart, partFinder, partNode } from '../editing/parts'
import { renameEntry, requireUsableName } from '../editing/rename'
import { Sketch } from '../editing/sketch'
import { textOf, valueOf, type Reading } from '../forms/values'
import { LENGTH, type Fields, type SchemaNode } from '../schema/node'
import type { CellEdit, GridColumn } from './grid'

export interface Sheet {
  readonly names: readonly string[]
  readonly columns: readonly GridColumn[]
  cell(row: number, column: number): string
  /** `project` is a draft of the one that the sheet was made from. */
  apply(project: Project, edits: readonly CellEdit[]): void
}

const POSITION: SchemaNode = { kind: 'position' }

/**
 * Finds the entry of each edited row, and hands it that row's other cells. A row whose name is that of an entry edits
 * that entry; a new name typed alone renames the row, and a pasted one adds an entry.
 */
function applyRows(
  project: Project,
  table: 'points' | 'curves',
  edits: readonly CellEdit[],
  fill: (name: string, cells: CellEdit[]) => void,
): void {
  const names = entriesAt(project, ['geometry', table]).map(([name]) => name)
  const sketch = new Sketch(project)
  const rows = new Map<number, CellEdit[]>()
  for (const edit of edits) rows.set(edit.row, [...(rows.get(edit.row) ?? []), edit])
  for (const [row, cells] of rows) {
    const typed = cells.find(({ column }) => column === 0)?.text.trim()
    try {
      if (edits.length === 1 && typed !== undefined && names[row])
        return renameEntry(project, ['geometry', table, names[row]], typed)
      const name = typed || names[row] || sketch.freshName(table === 'points' ? 'P' : 'line')
      if (valueAt(project, ['geometry', table, name]) === undefined)
        requireUsableName(project, ['geometry', table], name)
      fill(
        name,
        cells.filter(({ column }) => column > 0),
      )
    } catch (error) {
      throw error instanceof InputError && rows.size > 1
        ? refusal(`Row ${row + 1}: ${error.message}`, 'Nothing was pasted.')
        : error
    }
  }
}

export function pointSheet(reading: Reading): Sheet {
  const entries = entriesAt<unknown[]>(reading.project, ['geometry', 'points'])
  const isSpatial =
    entries.some(([, at]) => at?.length > 2) || entriesAt(reading.project, ['geometry', 'solids']).length > 0
  const unit = unitLabel('length', reading.displayUnits)
  return {
    names: entries.map(([name]) => name),
    columns: [{ title: 'Name' }, ...(isSpatial ? ['x', 'y', 'z'] : ['x', 'y']).map((title) => ({ title, unit }))],
    cell: (row, column) => (column ? textOf(LENGTH, entries[row][1]?.[column - 1], reading) : entries[row][0]),
    apply: (project, edits) =>
      applyRows(project, 'points', edits, (name, cells) => {
        const at = [...((valueAt(project, ['geometry', 'points', name]) as unknown[] | undefined) ?? [0, 0])]
        for (const { column, text } of cells) at[column - 1] = valueOf(LENGTH, text, reading) ?? 0
        setAt(project, ['geometry', 'points', name], at)
      }),
  }
}

export function memberSheet(reading: Reading): Sheet {
  const entries = entriesAt<Fields>(reading.project, ['geometry', 'curves'])
  const partKeys =
    bodyTarget(reading.project) === 'region'
      ? []
      : Object.entries(partNode(reading.project)?.properties ?? {}).filter(([, node]) => node.table)
  const namesIn = (table: string): string[] => entriesAt(reading.project, [table]).map(([name]) => name)
  const [parts, partOf] = [itemsAt(reading.project, PARTS), partFinder(reading.project)]

  function apply(project: Project, edits: readonly CellEdit[]): void {
    const added: string[] = []
    const assignments = new Map<string, string[]>()
    applyRows(project, 'curves', edits, (name, cells) => {
      const before = valueAt(project, ['geometry', 'curves', name]) as Fields | undefined
      const curve = { ...(before ?? { type: 'line' }) } as Fields
      for (const { column, text } of cells) {
        if (column < 3) {
          const end = valueOf(POSITION, text, reading)
          if (end !== undefined) curve[column === 1 ? 'from' : 'to'] = end
          continue
        }
        const [key, { table }] = partKeys[column - 3]
        if (text.trim() && !namesIn(table!).includes(text.trim()))
          throw refusal(`There is no "${text}" among the ${table}.`, 'Add it first.')
        const assignment = JSON.stringify([key, text.trim()])
        assignments.set(assignment, [...(assignments.get(assignment) ?? []), name])
      }
      setAt(project, ['geometry', 'curves', name], curve)
      if (!before) added.push(name)
    })
    joinFirstPart(project, added)
    for (const [assignment, names] of assignments) {
      const [key, value] = JSON.parse(assignment) as string[]
      assignToParts(project, names, key, value || undefined)
    }
  }

  return {
    names: entries.map(([name]) => name),
    columns: [
      { title: 'Name' },
      { title: 'From' },
      { title: 'To' },
      ...partKeys.map(([key, node]) => ({ title: node.title ?? key, suggestions: namesIn(node.table!) })),
    ],
    cell(row, column) {
      const [name, curve] = entries[row]
      if (column < 3) return column ? textOf(POSITION, curve?.[column === 1 ? 'from' : 'to'], reading) : name
      return String(parts[partOf(name)]?.[partKeys[column - 3][0]] ?? '')
    },
    apply,
  }
}
