/** A load case is no entry of its own: it is a name that loads give, and that studies put factors on. */
import type { Project } from '../../solver/model/project'
import { fieldsIn } from '../schema/fields-in'
import { isFields, nodeAt, resolved, type Fields } from '../schema/node'
import { refusal } from './entities'
import { FORMULAS } from './formulas'
import { CONDITIONS, itemsAt, renameKey, setAt } from './keys'

/** Each load with its case. A support that holds things at zero is none, unless it names a case. */
function loadsOf(project: Project): [load: Fields, name: string][] {
  return itemsAt<unknown>(project, CONDITIONS).flatMap((entry, i) => {
    const node = nodeAt(project, [...CONDITIONS, i])
    if (!node || !isFields(entry)) return []
    const isIdle =
      entry.type === 'support' && fieldsIn(project, FORMULAS, [...CONDITIONS, i]).every(({ value }) => value === 0)
    const name = entry.case ?? (isIdle ? undefined : resolved(node, entry).properties?.case?.default)
    return typeof name === 'string' ? [[entry, name]] : []
  })
}

export function loadCasesOf(project: Project): string[] {
  return [...new Set(loadsOf(project).map(([, name]) => name))]
}

function renameFactors(project: Project, before: string, after: string): void {
  for (const { key } of fieldsIn(project, ['load-factors'], ['studies'])) renameKey(project, key, before, after)
}

export function renameLoadCase(project: Project, before: string, after: string): void {
  if (!after || after === '__proto__') throw refusal(`"${after}" cannot be a name.`, 'Type another one.')
  if (loadCasesOf(project).includes(after)) throw refusal(`The name "${after}" is taken.`, 'Choose another one.')
  for (const [load, name] of loadsOf(project)) if (name === before) load.case = after
  renameFactors(project, before, after)
}

/** After a load's case has been typed anew: a case that has become a new one keeps its factors. */
export function followRetypedCase(project: Project, before: readonly string[]): void {
  const after = loadCasesOf(project)
  const [gone, come] = [before.filter((name) => !after.includes(name)), after.filter((name) => !before.includes(name))]
  if (gone.length === 1 && come.length === 1) renameFactors(project, gone[0], come[0])
}

/** After loads have been deleted. A last factor stays, as a problem to see to: with none, every case would act. */
export function forgetLostCases(project: Project, before: readonly string[]): void {
  const left = loadCasesOf(project)
  const lost = before.filter((name) => !left.includes(name))
  for (const { key, value } of lost.length ? fieldsIn(project, ['load-factors'], ['studies']) : []) {
    const kept = Object.entries(isFields(value) ? value : {}).filter(([name]) => !lost.includes(name))
    if (kept.length) setAt(project, key, Object.fromEntries(kept))
  }
}
