import { useEventListener } from '@vueuse/core'
import { openDialog } from '../stores/dialogs'
import { runCommand } from './run'
import { useCommands } from './use-commands'

const ALIASES: Readonly<Record<string, string>> = {
  'Mod+Y': 'Mod+Shift+Z',
  'Mod+Enter': 'F5',
  'Mod+Shift+P': 'Mod+K',
  Backspace: 'Delete',
  '=': '+',
}
/** A text field has its own use for these. */
const TEXT_SHORTCUTS = ['Mod+Z', 'Mod+Shift+Z', 'Mod+A']

function shortcutOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // A sign that takes Shift on some keyboards is known by the sign alone.
  const isSign = key.length === 1 && !/\p{L}/u.test(key)
  const parts = [
    (ctrlKey || metaKey) && 'Mod',
    altKey && 'Alt',
    shiftKey && !isSign && 'Shift',
    key.length === 1 ? key.toUpperCase() : key,
  ]
  const pressed = parts.filter(Boolean).join('+')
  return ALIASES[pressed] ?? pressed
}

function belongsToField(target: HTMLElement, shortcut: string): boolean {
  if (target.closest('[role=menu], [role=menubar], [role=dialog]')) return true
  if (!target.matches('input, textarea, select')) return false
  if (!/^(Mod\+|F\d|Escape)/.test(shortcut)) return true
  if (!TEXT_SHORTCUTS.includes(shortcut) || target.matches('select, [type=checkbox]')) return false
  return shortcut === 'Mod+A' || !target.hasAttribute('data-untouched')
}

export function listenForShortcuts(): void {
  const commands = useCommands()
  useEventListener(window, 'keydown', (event) => {
    // Picking from a field's suggestions sends an event with no key.
    if (!event.key || event.defaultPrevented || openDialog.value) return
    const shortcut = shortcutOf(event)
    const command = commands.value.find((candidate) => candidate.shortcut === shortcut)
    if (!command || belongsToField(event.target as HTMLElement, shortcut)) return
    event.preventDefault()
    void runCommand(command)
  })
}
