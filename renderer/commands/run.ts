import { useNotices } from '../stores/notices'
import type { Command } from './command'

/** What is half typed in a field counts. */
export function enterTyped(): void {
  const focused = document.activeElement
  if (focused instanceof HTMLInputElement || focused instanceof HTMLTextAreaElement) {
    focused.blur()
    focused.focus()
  }
}

export async function runCommand(command: Command | undefined): Promise<void> {
  enterTyped()
  try {
    if (command?.enabled !== false) await command?.run()
  } catch (error) {
    useNotices().report(error)
  }
}
