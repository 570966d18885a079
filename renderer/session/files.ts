/** Opening, saving and leaving a project. Nothing unsaved is dropped without asking. */
import type { OpenedProject } from '../../electron/host/api'
import type { Project } from '../../solver/model/project'
import { parseProject } from '../../solver/model/project-text'
import ChoiceDialog from '../dialogs/ChoiceDialog.vue'
import { host } from '../stores/connection'
import { ask } from '../stores/dialogs'
import { useDocument } from '../stores/document'
import { useNotices } from '../stores/notices'
import { useResults } from '../stores/results'
import { chooseFile, chooseTarget } from './choose-file'

function adopt(opened: OpenedProject, isSaved = true): void {
  useDocument().load(parseProject(opened.text), opened, isSaved)
  useNotices().clear()
}

/** Says whether it was saved. */
export async function save(askWhere = false): Promise<boolean> {
  const document = useDocument()
  const needsPath = askWhere || !document.file?.path
  const path = needsPath ? await chooseTarget('Save project', 'camber') : undefined
  if (needsPath && !path) return false
  const { project } = document
  document.markSaved(project, await host.save(document.text(), path))
  if (document.isDirty) await host.setUnsaved(document.text())
  return true
}

async function mayLeave(): Promise<boolean> {
  const { isDirty, file } = useDocument()
  if (!isDirty) return true
  const answer = await ask<string>(ChoiceDialog, {
    title: `Save the changes to ${file?.name}?`,
    description: 'They are lost if you do not.',
    choices: ['Save', 'Discard'],
  })
  return answer === 'Discard' || (answer === 'Save' && save())
}

export async function reload(path: string): Promise<void> {
  adopt(await host.open(path))
  await useResults().loadKept()
}

export async function openPath(path: string): Promise<void> {
  if (await mayLeave()) await reload(path)
}

export async function openChosen(): Promise<void> {
  const path = await chooseFile({ mode: 'open', title: 'Open project', extensions: ['camber'] })
  if (path) await openPath(path)
}

export async function openExample(id: string): Promise<void> {
  if (await mayLeave()) adopt(await host.openExample(id))
}

export async function recover(id: string): Promise<void> {
  if (await mayLeave()) adopt(await host.recover(id), false)
}

export async function startProject(project: Project): Promise<void> {
  if (!(await mayLeave())) return
  await host.newProject()
  useDocument().load(project, { name: 'untitled.camber' })
}

/** Back to the start page. */
export async function closeProject(): Promise<void> {
  if (!(await mayLeave())) return
  await host.newProject()
  useDocument().close()
}
