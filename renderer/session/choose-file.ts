import type { FileChoice } from '../../electron/host/api'
import FileDialog from '../dialogs/FileDialog.vue'
import { host, startup } from '../stores/connection'
import { ask } from '../stores/dialogs'
import { useDocument } from '../stores/document'

export async function chooseFile(choice: FileChoice): Promise<string | undefined> {
  return startup.native ? ((await host.chooseFile(choice)) ?? undefined) : ask<string>(FileDialog, { choice })
}

/** Asks where to write a file that is named after the project. */
export function chooseTarget(title: string, extension: string, suffix = ''): Promise<string | undefined> {
  const stem = (useDocument().file?.name ?? 'model').replace(/\.camber$/, '')
  return chooseFile({ mode: 'save', title, extensions: [extension], suggestedName: `${stem}${suffix}.${extension}` })
}

export function baseName(path: string): string {
  return path.split(/[\\/]/).at(-1)!
}
