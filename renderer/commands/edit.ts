import { ArrowDown, ArrowUp, CopyPlus, Redo2, Trash2, Undo2 } from 'lucide-vue-next'
import type { KeyPath } from '../../solver/errors'
import type { Project } from '../../solver/model/project'
import { ownerOf } from '../editing/entities'
import { duplicateEntry, rankOf, reorderEntry } from '../editing/entries'
import { entriesAt } from '../editing/keys'
import { removeEntities, removeEntry } from '../editing/remove'
import { listed } from '../schema/titles'
import { useDocument } from '../stores/document'
import { useSelection } from '../stores/selection'
import { isFolder, rowText } from '../tree/outline'
import { inMenu, type Command } from './command'

/** In these a later entry overrides an earlier one. */
const ORDERED = ['regions', 'solids', 'parts', 'local']

function selectedEntry(): KeyPath | undefined {
  const { key } = useSelection()
  return key && isFolder(useDocument().project, key.slice(0, -1)) ? key : undefined
}

function remove(): void {
  const [document, selection, key] = [useDocument(), useSelection(), selectedEntry()]
  const names = selection.names.map((name) => ownerOf(document.project, name))
  if (names.length) return document.edit(`Delete ${listed(names)}`, (project) => removeEntities(project, names))
  if (!key) return
  selection.selectKey(key.slice(0, -1))
  document.edit(`Delete ${rowText(document.project, key).label}`, (project) => removeEntry(project, key))
}

/** The selection follows the entry to the key that the change gives. */
function changeEntry(label: string, change: (project: Project, key: KeyPath) => KeyPath): void {
  const key = useDocument().edit(label, (project) => change(project, selectedEntry()!))
  if (key) useSelection().selectKey(key)
}

function selectAll(): void {
  const { project } = useDocument()
  useSelection().selectNames(
    ['points', 'curves', 'regions', 'solids'].flatMap((table) =>
      entriesAt(project, ['geometry', table]).map(([name]) => name),
    ),
  )
}

export function editCommands(): Command[] {
  const [document, selection, key] = [useDocument(), useSelection(), selectedEntry()]
  const [rank, count] = key && ORDERED.includes(key.at(-2) as string) ? rankOf(document.project, key) : [0, 0]
  const reorder = (by: -1 | 1) => (): void => changeEntry('Reorder', (project, key) => reorderEntry(project, key, by))
  const { undoLabel, redoLabel } = document
  const named = (verb: string, label?: string): string => (label ? `${verb}: ${label}` : verb)
  const groups: Record<string, Command[]> = {
    history: [
      {
        id: 'undo',
        label: named('Undo', undoLabel),
        icon: Undo2,
        shortcut: 'Mod+Z',
        enabled: Boolean(undoLabel),
        run: document.undo,
      },
      {
        id: 'redo',
        label: named('Redo', redoLabel),
        icon: Redo2,
        shortcut: 'Mod+Shift+Z',
        enabled: Boolean(redoLabel),
        run: document.redo,
      },
    ],
    entry: [
      {
        id: 'duplicate',
        label: 'Duplicate',
        icon: CopyPlus,
        shortcut: 'Mod+D',
        enabled: Boolean(key && key[0] !== 'geometry'),
        run: () => changeEntry('Duplicate', duplicateEntry),
      },
      {
        id: 'delete',
        label: 'Delete',
        icon: Trash2,
        shortcut: 'Delete',
        enabled: Boolean(key ?? selection.names.length),
        run: remove,
      },
      { id: 'earlier', label: 'Move earlier', icon: ArrowUp, enabled: rank > 0, run: reorder(-1) },
      { id: 'later', label: 'Move later', icon: ArrowDown, enabled: rank < count - 1, run: reorder(1) },
    ],
    selection: [{ id: 'select-all', label: 'Select all', shortcut: 'Mod+A', run: selectAll }],
  }
  return inMenu('Edit', groups, document.isOpen)
}
