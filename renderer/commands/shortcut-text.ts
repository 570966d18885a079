const IS_MAC = navigator.platform.startsWith('Mac')

export function shortcutText(shortcut = ''): string {
  const text = shortcut
    .replace('Escape', 'Esc')
    .replace('Delete', 'Del')
    .replace('ArrowUp', '↑')
    .replace('ArrowDown', '↓')
  return IS_MAC ? text.replace('Mod+', '⌘').replace('Shift+', '⇧').replace('Alt+', '⌥') : text.replace('Mod', 'Ctrl')
}
