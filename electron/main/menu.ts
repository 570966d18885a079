/** The native menus, from the window's one list of commands. */
import type { MenuItemConstructorOptions as Item, WebContents } from 'electron'
import type { MenuCommand } from '../host/api'

/** What these keys do in a text field. On macOS they do it only by way of a menu. */
const TEXT_KEYS = {
  'Mod+Z': 'undo',
  'Mod+Shift+Z': 'redo',
  'Mod+X': 'cut',
  'Mod+C': 'copy',
  'Mod+V': 'paste',
  'Mod+A': 'selectAll',
} as const

const SEPARATOR: Item = { type: 'separator' }

export interface MenuTarget {
  readonly isMac: boolean
  readonly contents: Pick<WebContents, (typeof TEXT_KEYS)[keyof typeof TEXT_KEYS]>
  run(id: string): void
}

const accelerator = (shortcut: string): string =>
  shortcut
    .replace('Mod', 'CommandOrControl')
    .replace('Arrow', '')
    .replace(/(^|\+)\+$/, '$1Plus')

function itemOf({ id, label, shortcut, enabled, checked }: MenuCommand, target: MenuTarget): Item {
  const textAction = target.isMac ? TEXT_KEYS[shortcut as keyof typeof TEXT_KEYS] : undefined
  return {
    label: label.replaceAll('&', '&&'),
    type: checked === undefined ? 'normal' : 'checkbox',
    checked,
    enabled: enabled || textAction !== undefined,
    accelerator: shortcut && accelerator(shortcut),
    // The page handles the keys. macOS ignores this, and sends the menu the keys that the page let pass.
    registerAccelerator: false,
    click(_item, _window, { triggeredByAccelerator }) {
      if (triggeredByAccelerator && textAction) target.contents[textAction]()
      else if (!triggeredByAccelerator && enabled) target.run(id)
    },
  }
}

export function menuTemplate(commands: readonly MenuCommand[], target: MenuTarget): Item[] {
  const menus = new Map<string, Item[]>([
    ['File', []],
    ['Edit', []],
  ])
  const lastGroups = new Map<string, string | undefined>()
  function append(menu: string, group: string | undefined, item: Item): void {
    const items = menus.get(menu) ?? []
    if (items.length > 0 && lastGroups.get(menu) !== group) items.push(SEPARATOR)
    lastGroups.set(menu, group)
    menus.set(menu, [...items, item])
  }

  for (const command of commands) append(command.menu, command.group, itemOf(command, target))
  for (const [key, role] of Object.entries(TEXT_KEYS)) {
    if (target.isMac && !commands.some(({ shortcut }) => shortcut === key)) append('Edit', 'native', { role })
  }
  append('File', 'native', { role: target.isMac ? 'close' : 'quit' })
  append('View', 'native', { role: 'togglefullscreen' })

  const template = [...menus]
    .filter(([, items]) => items.length > 0)
    .map(([label, submenu]): Item => ({ label, submenu }))
  return target.isMac ? [{ role: 'appMenu' }, ...template, { role: 'windowMenu' }] : template
}
