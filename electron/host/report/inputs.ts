/** Every input of the project, as tables with units. */
import { projectJsonSchema } from '../../../solver/model/json-schema'
import type { Model } from '../../../solver/model/model'
import type { Project } from '../../../solver/model/project'
import type { Display } from '../../../solver/results/display'
import { formatNumber, heading } from '../../../solver/results/format'
import { AXES } from '../../../solver/results/space'
import type { ShownTable } from '../../../solver/results/tables'
import { child, entriesOf, kindOf, settingsText, valueText, type Node, type Schema, type Units } from './describe'
import { paragraph, tableBlocks, type Block } from './document'

export function projectNode(project: Project, model: Model): Node {
  return { typed: project, value: model, schema: projectJsonSchema() as Schema }
}

/** Name, type, place and settings; a column that no entry fills is left out. */
function entryTable(list: Node, units: Units): ShownTable {
  const rows = entriesOf(list).map(([name, entry]) => {
    if (!entry.schema.properties) return [name, '', '', valueText(entry, units)]
    return [name, kindOf(entry), valueText(child(entry, 'on'), units), settingsText(entry, units, ['on'])]
  })
  const headings = [Array.isArray(list.typed) ? 'No.' : 'Name', 'Type', 'On', 'Settings']
  const filled = (_: string, column: number): boolean => rows.some((row) => row[column])
  return {
    title: list.schema.title ?? '',
    headings: headings.filter(filled),
    rows: rows.map((row) => row.filter(filled)),
  }
}

function pointTable({ geometry }: Model, display: Display): ShownTable {
  const points = Object.entries(geometry.points ?? {})
  const axes = AXES.slice(0, points.some(([, at]) => at[2]) ? 3 : 2)
  return {
    title: 'Points',
    headings: ['Name', ...axes.map((axis) => heading(axis, display.unit('length')))],
    rows: points.map(([name, at]) => [name, ...axes.map((_, k) => at[k] * display.factor('length'))]),
  }
}

function parameterTable({ parameters = {} }: Project, model: Model): ShownTable {
  return {
    title: 'Parameters',
    headings: ['Name', 'Definition', `Value in ${model.units} units`],
    rows: Object.entries(parameters).map(([name, typed]) => [
      name,
      typeof typed === 'number' ? formatNumber(typed, 12) : typed,
      model.parameters[name] ?? null,
    ]),
  }
}

export function inputBlocks(project: Project, model: Model, display: Display): Block[] {
  const units = { display, own: model.units }
  const root = projectNode(project, model)
  const [geometry, physics] = [child(root, 'geometry'), child(root, 'physics')]
  const shapes = entriesOf(geometry).filter(([key]) => key !== 'points')
  const lists = [
    ...shapes.map(([, node]) => node),
    child(root, 'materials'),
    child(root, 'sections'),
    child(physics, 'parts'),
    child(physics, 'conditions'),
    child(root, 'studies'),
    child(root, 'outputs'),
  ]
  const tables = [
    parameterTable(project, model),
    pointTable(model, display),
    ...lists.map((list) => entryTable(list, units)),
  ]
  const options = settingsText(physics, units, ['parts', 'conditions'])
  return [
    paragraph(`${kindOf(physics)}${options && ` (${options})`}.`, 'Physics'),
    paragraph(settingsText(child(root, 'mesh'), units) || 'Chosen automatically for each study.', 'Mesh settings'),
    ...tables.flatMap((table) => tableBlocks(table, 'the project file', 7)),
  ]
}
