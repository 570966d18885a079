import type { Component } from 'vue'

/** One thing that the user can do. Menus, toolbars, shortcuts and the palette all come from the list of these. */
export interface Command {
  readonly id: string
  readonly label: string
  /** One that has no menu is found in the palette. */
  readonly menu?: 'File' | 'Edit' | 'Draw' | 'Model' | 'Solve' | 'View' | 'Help'
  /** A menu draws a line where the group changes. */
  readonly group?: string
  /** As in `Mod+Shift+S`, where Mod is Ctrl or ⌘. */
  readonly shortcut?: string
  readonly icon?: Component
  /** True unless set. */
  readonly enabled?: boolean
  readonly checked?: boolean
  run(): unknown
}

export function inMenu(
  menu: Command['menu'],
  groups: Readonly<Record<string, readonly Command[]>>,
  enabled = true,
): Command[] {
  return Object.entries(groups).flatMap(([group, commands]) =>
    commands.map((command) => ({ ...command, menu, group, enabled: enabled && command.enabled !== false })),
  )
}
