import { basename, dirname, resolve } from 'node:path'
import { InputError } from '../../../solver/errors'
import { parseProject } from '../../../solver/model/project-text'
import type { HostCalls, OpenedProject } from '../api'
import { readProjectText } from '../files'
import { clearLeftovers } from '../leftovers'
import { carryAlong, filesNamedIn, isUpload } from './attachments'
import { discardRecovery, readRecovery } from './autosave'
import { whereaboutsOf, type Whereabouts } from './document'
import { examplesFolder, readExample } from './examples'
import { rememberFile } from './preferences'
import { Turns } from './turns'
import type { Workspace } from './workspace'

type ProjectCalls = Pick<
  HostCalls,
  'newProject' | 'open' | 'openExample' | 'recover' | 'save' | 'setUnsaved' | 'closeWindow'
>

/** A file that is no project must not become the open one, or the next save would overwrite it. */
function readOpenable(path: string): string {
  const text = readProjectText(path)
  try {
    parseProject(text)
    return text
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    throw new InputError({ ...error.fault.place, file: basename(path) }, error.fault.cause, error.fault.remedy)
  }
}

/** The calls that change the open project. They take turns, so that an edit made during a save stays unsaved. */
export function projectCalls(workspace: Workspace): ProjectCalls {
  const { document } = workspace
  const turns = new Turns()

  async function show(whereabouts: Whereabouts, text: string, savedText?: string): Promise<OpenedProject> {
    await workspace.switchTo(whereabouts, savedText)
    return { name: whereabouts.name, path: whereabouts.path, text }
  }

  async function open(path: string): Promise<OpenedProject> {
    const text = readOpenable(path)
    if (isUpload(path)) return show({ ...workspace.untitled, name: basename(path) }, text)
    await Promise.all([rememberFile(path), clearLeftovers(dirname(path))])
    return show(whereaboutsOf(path), text, text)
  }

  async function recover(id: string): Promise<OpenedProject> {
    const { name, path, folder, text } = await readRecovery(id)
    const opened = await show({ name, path, folder }, text)
    if (await workspace.setUnsaved(text)) await discardRecovery(id)
    return opened
  }

  async function save(text: string, chosen: string | undefined): Promise<Required<OpenedProject>> {
    const before = document.whereabouts
    const path = chosen === undefined ? before.path : resolve(workspace.browsingFolder, chosen)
    if (!path) throw new InputError({}, 'The project has no file yet.', 'Use "Save as".')
    const named = [...filesNamedIn(parseProject(text)), ...workspace.shelf.filesRead()]
    await document.saveTo(path, text)
    await Promise.all([workspace.setUnsaved(null), rememberFile(path)])
    const { folder, name } = document.whereabouts
    for (const message of await carryAlong(named, before.folder, folder)) workspace.emit('notice', { message })
    workspace.namedFiles.folder = folder
    await workspace.keepResults()
    return { path, name, text }
  }

  return {
    newProject: () => turns.take(() => workspace.switchTo(workspace.untitled)),
    open: (path) => turns.take(() => open(resolve(workspace.browsingFolder, path))),
    openExample: (id) => turns.take(() => show({ name: `${id}.camber`, folder: examplesFolder }, readExample(id).text)),
    recover: (id) => turns.take(() => recover(id)),
    save: (text, path) => turns.take(() => save(text, path)),
    // The write is not waited for in turn, so that a burst of edits shares one.
    async setUnsaved(text) {
      const { written } = await turns.take(async () => ({ written: workspace.setUnsaved(text) }))
      await written
    },
    closeWindow: () =>
      turns.take(async () => {
        await workspace.setUnsaved(null)
        workspace.options.shell?.closeWindow()
      }),
  }
}
