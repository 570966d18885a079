import { freeName } from '../editing/entities'
import { copyOf, setAt, valueAt } from '../editing/keys'
import { ask } from '../stores/dialogs'
import { useDocument } from '../stores/document'
import { LIBRARIES, type LibraryItem } from './libraries'
import LibraryDialog from './LibraryDialog.vue'

export function hasLibrary(table: unknown): boolean {
  return typeof table === 'string' && table in LIBRARIES
}

/** Lets the user choose an item, and gives its name in the project. One that is there already is not added twice. */
export async function addFromLibrary(table: string): Promise<string | undefined> {
  const item = await ask<LibraryItem>(LibraryDialog, { table })
  if (!item) return undefined
  const document = useDocument()
  if (JSON.stringify(valueAt(document.project, [table, item.name])) === JSON.stringify(item.entry)) return item.name
  const name = freeName(document.project, [table], item.name)
  document.edit(`Add ${name}`, (project) => setAt(project, [table, name], copyOf(item.entry)))
  return name
}
