import type { MenuItemConstructorOptions as Item } from 'electron'
import { expect, test, vi } from 'vitest'
import type { MenuCommand } from '../../../electron/host/api'
import { menuTemplate, type MenuTarget } from '../../../electron/main/menu'

const commands: MenuCommand[] = [
  { id: 'open', label: 'Open', menu: 'File', group: 'in', shortcut: 'Mod+O', enabled: true },
  { id: 'save', label: 'Save & go', menu: 'File', group: 'out', enabled: false },
  { id: 'undo', label: 'Undo', menu: 'Edit', shortcut: 'Mod+Z', enabled: false },
  { id: 'zoom', label: 'Zoom', menu: 'View', shortcut: 'Mod++', enabled: true, checked: false },
]

function build(isMac: boolean) {
  const target = { isMac, contents: { undo: vi.fn() }, run: vi.fn() }
  const template = menuTemplate(commands, target as unknown as MenuTarget)
  const menu = (name: string): Item[] => template.find(({ label }) => label === name)!.submenu as Item[]
  const pick = (item: Item, triggeredByAccelerator: boolean): void =>
    item.click!({} as never, undefined, { triggeredByAccelerator })
  return { target, template, menu, pick }
}

test('commands fall into menus and groups, with their shortcuts shown', () => {
  const { menu } = build(false)
  expect(menu('File').map((item) => item.label ?? item.role ?? item.type)).toEqual([
    'Open',
    'separator',
    'Save && go',
    'separator',
    'quit',
  ])
  expect(menu('File')[0]).toMatchObject({ accelerator: 'CommandOrControl+O', registerAccelerator: false })
  expect(menu('View')[0]).toMatchObject({ type: 'checkbox', accelerator: 'CommandOrControl+Plus' })
})

test('on macOS text fields keep their keys, and no shortcut runs a command twice', () => {
  const { target, template, menu, pick } = build(true)
  expect(template[0]).toEqual({ role: 'appMenu' })
  expect(menu('Edit').flatMap(({ role }) => role ?? [])).toEqual(['redo', 'cut', 'copy', 'paste', 'selectAll'])
  pick(menu('Edit')[0], true)
  pick(menu('Edit')[0], false)
  pick(menu('File')[0], true)
  pick(menu('File')[0], false)
  expect(target.contents.undo).toHaveBeenCalledOnce()
  expect(target.run.mock.calls).toEqual([['open']])
})
