import { formatFault } from '../../../solver/errors'
import type { FileChoice, HostEvents, MenuCommand } from '../api'
import type { Pool } from '../pool/pool'
import { failureOf } from '../protocol'
import { Autosave } from './autosave'
import { OpenDocument, type Whereabouts } from './document'
import { Jobs } from './jobs'
import { NamedFileWatch } from './named-file-watch'
import { Shelf } from './shelf'

export type Emit = <Name extends keyof HostEvents>(name: Name, detail: HostEvents[Name]) => void

/** What only the desktop app can do. */
export interface NativeShell {
  chooseFile(choice: FileChoice, folder: string): Promise<string | null>
  setMenu(commands: readonly MenuCommand[]): void
  showDocument(document: { readonly name: string; readonly path?: string; readonly unsaved: boolean }): void
  closeWindow(): void
}

export interface SessionOptions {
  readonly pool: Pool
  /** Where file dialogs start while the project has no file. */
  readonly startFolder: string
  /** The project to open first. */
  readonly file?: string
  readonly shell?: NativeShell
}

const KEEP_AFTER_MS = 1500

/** All that the host holds for one window. */
export class Workspace {
  readonly autosave = new Autosave()
  readonly shelf = new Shelf()
  readonly jobs = new Jobs()
  readonly untitled: Whereabouts
  readonly document: OpenDocument
  readonly namedFiles: NamedFileWatch
  private autosaveFails = false
  private keeping: NodeJS.Timeout | undefined

  constructor(
    readonly options: SessionOptions,
    readonly emit: Emit,
  ) {
    this.untitled = { name: 'Untitled.camber', folder: options.startFolder }
    this.document = new OpenDocument(this.untitled, (path, removed) => emit('fileChanged', { path, removed }))
    this.namedFiles = new NamedFileWatch(options.startFolder, (files) => emit('namedFiles', files))
  }

  get browsingFolder(): string {
    const { path, folder } = this.document.whereabouts
    return path ? folder : this.options.startFolder
  }

  async switchTo(whereabouts: Whereabouts, savedText?: string): Promise<void> {
    this.jobs.cancelAll()
    if (this.keeping) void this.keepResults()
    this.document.moveTo(whereabouts, savedText)
    this.namedFiles.clear()
    this.namedFiles.folder = whereabouts.folder
    await Promise.all([this.shelf.clear(), this.setUnsaved(null)])
  }

  /** Whether the text is now safe on disk. The user is told once when autosaving starts to fail. */
  async setUnsaved(text: string | null): Promise<boolean> {
    const { whereabouts } = this.document
    this.options.shell?.showDocument({ ...whereabouts, unsaved: text !== null })
    try {
      await this.autosave.keep(text === null ? undefined : { ...whereabouts, text })
      this.autosaveFails = false
    } catch (error) {
      if (!this.autosaveFails) this.tell('Your changes are not being autosaved.', error)
      this.autosaveFails = true
    }
    return !this.autosaveFails
  }

  /** Copying a large result would compete with showing it. Leaving the project does not wait for this delay. */
  keepResultsSoon(): void {
    this.keeping ??= setTimeout(() => void this.keepResults(), KEEP_AFTER_MS)
  }

  async keepResults(): Promise<void> {
    clearTimeout(this.keeping)
    this.keeping = undefined
    const { whereabouts, savedText } = this.document
    if (!whereabouts.path || savedText === undefined) return
    await this.shelf
      .keepBeside(whereabouts.path, savedText)
      .catch((error) => this.tell('The results could not be kept beside the project.', error))
  }

  async close(): Promise<void> {
    this.jobs.cancelAll()
    if (this.keeping) void this.keepResults()
    this.document.close()
    this.namedFiles.clear()
    await Promise.all([this.autosave.release(), this.shelf.clear()])
  }

  private tell(what: string, error: unknown): void {
    this.emit('notice', { message: `${what} ${formatFault(failureOf(error).fault)}` })
  }
}
