import { dialog, type BrowserWindow } from 'electron'
import { existsSync } from 'node:fs'
import { basename, extname, join } from 'node:path'
import type { FileChoice } from '../host/api'

async function mayReplace(window: BrowserWindow, path: string): Promise<boolean> {
  const message = `"${basename(path)}" already exists. Replace it?`
  const buttons = ['Replace', 'Cancel']
  return (
    (await dialog.showMessageBox(window, { type: 'warning', message, buttons, defaultId: 1, cancelId: 1 })).response ===
    0
  )
}

export async function chooseFile(window: BrowserWindow, choice: FileChoice, folder: string): Promise<string | null> {
  const { mode, title, extensions, suggestedName = '' } = choice
  if (mode === 'open') {
    const filters = [
      { name: extensions.join(', '), extensions: [...extensions] },
      { name: 'All files', extensions: ['*'] },
    ]
    const { filePaths } = await dialog.showOpenDialog(window, {
      title,
      defaultPath: folder,
      filters,
      properties: ['openFile'],
    })
    return filePaths[0] ?? null
  }
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title,
    defaultPath: join(folder, suggestedName),
    filters: extensions.map((extension) => ({ name: extension.toUpperCase(), extensions: [extension] })),
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  })
  if (canceled) return null
  if (extensions.includes(extname(filePath).slice(1).toLowerCase())) return filePath
  // Linux's dialogs add no extension, and so have not asked about the name that has one.
  const completed = `${filePath}.${extensions[0]}`
  return !existsSync(completed) || (await mayReplace(window, completed)) ? completed : null
}

export async function askAboutUnsaved(window: BrowserWindow, name: string): Promise<'save' | 'discard' | 'cancel'> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `Save the changes to "${name}"?`,
    detail: 'They will be lost otherwise.',
    buttons: ['Save', "Don't save", 'Cancel'],
    defaultId: 0,
    cancelId: 2,
    noLink: true,
  })
  return (['save', 'discard', 'cancel'] as const)[response]
}
