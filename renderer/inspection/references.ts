import type { Fault } from '../../solver/errors'
import type { Project } from '../../solver/model/project'
import { suggest } from '../../solver/model/suggest'
import { entriesAt } from '../editing/keys'
import { fieldsWhere } from '../schema/fields-in'
import { isFields } from '../schema/node'

/** The names in studies that stand for nothing, which the solver finds only once it runs them. */
export function danglingNames(project: Project, loadCases: readonly string[]): Fault[] {
  const fields = fieldsWhere(project, ({ table, keys, kind }) => Boolean(table ?? keys) || kind === 'load-factors', [
    'studies',
  ])
  return fields.flatMap(({ key, node, value }) => {
    const table = node.table ?? node.keys
    const known = table ? entriesAt(project, [table]).map(([name]) => name) : loadCases
    const used = isFields(value) ? Object.keys(value) : [String(value)]
    return used.flatMap((name): Fault[] => {
      if (known.includes(name) || (!table && !known.length)) return []
      const cause = table ? `There is no "${name}" among the ${table}.` : `No load has the case "${name}".`
      return [{ place: { key: isFields(value) ? [...key, name] : key }, cause, remedy: suggest(name, known) }]
    })
  })
}
