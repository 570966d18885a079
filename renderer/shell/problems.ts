import { nextTick } from 'vue'
import { formatFault, type Fault } from '../../solver/errors'
import type { Project } from '../../solver/model/project'
import { entityKey, ownerOf } from '../editing/entities'
import { entryNode, nodeAt } from '../schema/node'
import { useDocument } from '../stores/document'
import { useLayout } from '../stores/layout'
import { useSelection } from '../stores/selection'
import { reveal } from '../tree/additions'
import { branchKeys, rowKeyOf, rowText } from '../tree/outline'

/** As the tree lists their causes, which is the order to work in. */
export function inTreeOrder(project: Project, faults: readonly Fault[]): Fault[] {
  const tops = branchKeys(project, [])
  const rank = ({ place }: Fault): number => tops.indexOf(place.key?.[0] as string)
  return faults.toSorted((a, b) => rank(a) - rank(b))
}

/** A fault in the words of the tree and the forms, in place of the file's keys. */
export function describeFault(project: Project, fault: Fault): { where: string; text: string } {
  const { key = [], file, line } = fault.place
  const row = rowKeyOf(project, key)
  const fields = key.flatMap((step, i) => {
    if (i < row.length || typeof step === 'number') return []
    const isName = entryNode(nodeAt(project, key.slice(0, i)) ?? {}) !== undefined
    return [(isName ? undefined : nodeAt(project, key.slice(0, i + 1))?.title) ?? step]
  })
  const where = [...(row.length ? [rowText(project, row).label] : []), ...fields].join(' › ')
  const isUnfilled = /^(This key is missing|The list has 0 item)/.test(fault.cause)
  return {
    where,
    text: isUnfilled ? 'Needs a value.' : formatFault({ ...fault, place: { file, line: file ? line : undefined } }),
  }
}

/** Selects the cause: the entry with its field focused, or the things of the drawing that the fault names. */
export async function showFault({ place: { key = [], names = [] } }: Fault): Promise<void> {
  const { project } = useDocument()
  const row = rowKeyOf(project, key)
  const drawn = names.filter((name) => entityKey(project, ownerOf(project, name)))
  const isEntry = row.length > 2 || (row.length === 2 && row[0] !== 'physics')
  reveal(row)
  if (drawn.length && !isEntry) {
    useSelection().selectNames(drawn)
    useLayout().show('model')
  }
  await nextTick()
  const fields = key.map((_, i) => document.querySelector(`[data-key="${CSS.escape(key.slice(0, i + 1).join('.'))}"]`))
  fields.findLast(Boolean)?.querySelector<HTMLElement>('input, select, button')?.focus()
}
