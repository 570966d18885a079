import { useThrottleFn } from '@vueuse/core'
import { ref, watch, watchEffect } from 'vue'
import { enterTyped, runCommand } from '../commands/run'
import { useCommands } from '../commands/use-commands'
import { host, startup } from '../stores/connection'
import { useDocument } from '../stores/document'
import { useNotices } from '../stores/notices'
import { baseName } from './choose-file'
import { openPath, recover, reload, save } from './files'

/** No edit waits longer than this for its autosave. */
const AUTOSAVE_MILLISECONDS = 500

export const isDisconnected = ref(false)

function keepAutosaved(): void {
  const document = useDocument()
  const send = (): unknown =>
    isDisconnected.value || host.setUnsaved(document.isDirty ? document.draftText() : null).catch(useNotices().report)
  const sendSoon = useThrottleFn(send, AUTOSAVE_MILLISECONDS, true)
  // In a task of its own, so that writing out a large project does not hold up the edit's own painting. The first
  // change does not wait, since the desktop app asks on closing only if the host knows of it.
  watch([() => document.project, () => document.isDirty], ([, isDirty], [, was]) =>
    setTimeout(isDirty === was ? sendSoon : send),
  )
  watchEffect(() => {
    window.document.title = document.file ? `${document.isDirty ? '• ' : ''}${document.file.name} – Camber` : 'Camber'
  })
}

function askBeforeLeaving(event: BeforeUnloadEvent): void {
  enterTyped()
  if (useDocument().isDirty) event.preventDefault()
}

function noticeChangeOnDisk(path: string, removed: boolean): void {
  const [document, name] = [useDocument(), baseName(path)]
  const hadEdits = document.isDirty
  // What is on screen is no longer what the file holds.
  document.markSaved(undefined)
  useNotices().show({
    tone: 'warning',
    text: removed ? `${name} was removed from the disk.` : `${name} was changed by another program.`,
    actions: removed
      ? [{ label: 'Save it again', run: () => save() }]
      : [
          { label: hadEdits ? 'Reload and drop my edits' : 'Reload', run: () => reload(path) },
          { label: 'Keep mine', run: () => undefined },
        ],
  })
}

function mirrorNativeMenu(): void {
  const commands = useCommands()
  let sent = ''
  watchEffect(() => {
    const items = commands.value.flatMap(({ id, label, menu, group, shortcut, enabled = true, checked }) =>
      menu ? [{ id, label, menu, group, shortcut, enabled, checked }] : [],
    )
    if (sent !== (sent = JSON.stringify(items))) void host.setMenu(items)
  })
  host.on('command', ({ id }) => runCommand(commands.value.find((command) => command.id === id)))
}

/** The start page lists these, but a project named on the command line skips it. */
function offerRecoveries(): void {
  for (const { id, name, savedAt } of startup.recoveries) {
    const actions = [
      { label: 'Recover', run: () => recover(id) },
      { label: 'Discard', run: () => host.discardRecovery(id) },
    ]
    useNotices().show({
      text: `There is unsaved work in ${name}, from ${new Date(savedAt).toLocaleString()}.`,
      tone: 'warning',
      actions,
    })
  }
}

/** Ties the window to what happens on the host's side. */
export function watchHost(): void {
  const { show, report } = useNotices()
  keepAutosaved()
  if (startup.native) mirrorNativeMenu()
  else window.addEventListener('beforeunload', askBeforeLeaving)
  host.on('fileChanged', ({ path, removed }) => noticeChangeOnDisk(path, removed))
  host.on('openFile', ({ path }) => void openPath(path).catch(report))
  host.on(
    'saveAndClose',
    () =>
      void save()
        .then((saved) => (saved ? host.closeWindow() : undefined))
        .catch(report),
  )
  host.on('notice', ({ message }) => show({ text: message, tone: 'warning' }))
  host.on('disconnected', () => (isDisconnected.value = true))
  if (startup.file) openPath(startup.file).then(offerRecoveries, report)
}
