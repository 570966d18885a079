import { resolve } from 'node:path'
import { version } from '../../../package.json'
import type { HostCalls } from '../api'
import { decode, encode } from '../codec'
import { readLimited, writeAtomically } from '../files'
import { findGmshFolder } from '../gmsh'
import { packagePath } from '../paths'
import { callNames, failureOf, type CallMessage, type HostMessage } from '../protocol'
import { pathOfNamed } from '../results/named-files'
import { keepUpload, referenceTo } from './attachments'
import { discardRecovery, listRecoveries } from './autosave'
import { listExamples } from './examples'
import { listFolder } from './folders'
import { jobCalls } from './job-calls'
import { loadSettings, recentFiles, saveSettings } from './preferences'
import { projectCalls } from './project-calls'
import { Workspace, type Emit, type SessionOptions } from './workspace'

/** The host's end of one window's connection. */
export interface Session {
  /** Throws if the bytes are no message. */
  receive(message: Uint8Array): void
  readonly emit: Emit
  /** Forgets the unsaved work, when the user has said so. */
  discardUnsaved(): Promise<void>
  /** What is still unsaved is left to be recovered. */
  close(): Promise<void>
}

function hostCalls(workspace: Workspace): HostCalls {
  const { document } = workspace
  const { shell, file } = workspace.options
  const browsed = (path = '.'): string => resolve(workspace.browsingFolder, path)
  return {
    ...projectCalls(workspace),
    ...jobCalls(workspace),
    startup: async () => ({
      version,
      native: shell !== undefined,
      platform: process.platform,
      hasGmsh: findGmshFolder(packagePath('dist', 'gmsh')) !== undefined,
      file,
      recoveries: await listRecoveries(),
      settings: await loadSettings(),
    }),
    saveSettings,
    examples: async () => listExamples(),
    recentFiles,
    discardRecovery,
    chooseFile: async (choice) => (await shell?.chooseFile(choice, browsed())) ?? null,
    listFolder: (path) => listFolder(browsed(path)),
    upload: keepUpload,
    async readFile(name) {
      await workspace.namedFiles.add([name])
      return readLimited(pathOfNamed(document.whereabouts.folder, name), name)
    },
    writeFile: (path, content) => writeAtomically(browsed(path), content),
    referenceTo: (path) => referenceTo(browsed(path), document.whereabouts.path && document.whereabouts.folder),
    setMenu: async (commands) => shell?.setMenu(commands),
  }
}

export function openSession(options: SessionOptions, send: (message: Uint8Array) => void): Session {
  let open = true
  const post = (message: HostMessage): void => {
    if (open) send(encode(message))
  }
  const workspace = new Workspace(options, (event, detail) => post({ event, detail }))
  const calls = hostCalls(workspace)

  async function answer({ id, call, args }: CallMessage): Promise<void> {
    try {
      post({ id, value: await (calls[call] as (...args: unknown[]) => Promise<unknown>)(...args) })
    } catch (error) {
      post({ id, failure: failureOf(error) })
    }
  }

  return {
    receive(bytes) {
      const message = decode<CallMessage>(bytes)
      if (!callNames.includes(message.call) || !Array.isArray(message.args)) throw new Error('Not a call of the host.')
      if (open) void answer(message)
    },
    emit: workspace.emit,
    discardUnsaved: () => calls.setUnsaved(null),
    close() {
      open = false
      return workspace.close()
    },
  }
}
