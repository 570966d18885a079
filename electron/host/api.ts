/**
 * All that the window may ask of the host. One host serves one window and remembers which project that window has open.
 * A call that fails rejects with an `InputError` or a `SolveError`, whose `fault` is fit to show.
 */
import type { Fault } from '../../solver/errors'
import type { Mesh } from '../../solver/mesh/mesh'
import type { Project } from '../../solver/model/project'
import type { UnitSystem } from '../../solver/model/unit-systems'
import type { Snapshot, StudyResult } from '../../solver/results/result'
import type { ExportRequest } from '../../solver/results/solved'
import type { Progress } from '../../solver/studies/study'

export interface OpenedProject {
  /** Absent for an example or a recovered project that was never saved. */
  readonly path?: string
  /** For the title bar: `portal.camber`. */
  readonly name: string
  /** `parseProject` accepts it. */
  readonly text: string
}

export interface Example {
  readonly id: string
  readonly title: string
  readonly description: string
  readonly physics: string
  readonly text: string
}

export interface RecentFile {
  readonly path: string
  readonly name: string
}

/** Unsaved work of a window that did not close in good order. */
export interface Recovery {
  readonly id: string
  readonly name: string
  readonly path?: string
  /** Milliseconds since 1970. */
  readonly savedAt: number
}

export interface Startup {
  readonly version: string
  /** The desktop app has native menus and file dialogs; a browser draws its own. */
  readonly native: boolean
  readonly platform: string
  readonly hasGmsh: boolean
  /** The project that was named on the command line, to be passed to `open`. */
  readonly file?: string
  readonly recoveries: readonly Recovery[]
  /** What `saveSettings` was last given. A browser's own storage does not outlive the port number. */
  readonly settings: Readonly<Record<string, unknown>>
}

export interface FileChoice {
  readonly mode: 'open' | 'save'
  readonly title: string
  /** Without dots. */
  readonly extensions: readonly string[]
  readonly suggestedName?: string
}

export interface FolderListing {
  readonly path: string
  readonly parent?: string
  readonly separator: string
  /** Folders first; hidden entries are left out. */
  readonly entries: readonly { readonly name: string; readonly path: string; readonly isFolder: boolean }[]
}

/** The hashes of files, by the names that the project gives them. */
export type NamedFiles = Record<string, string>

export interface MadeMesh extends Mesh {
  /** What it was made from, besides the project. */
  readonly files: NamedFiles
}

/** A result whose frames hold no snapshots: ask `snapshot(id, frame)` for each. */
export interface StoredResult {
  readonly id: string
  readonly study: string
  readonly result: StudyResult
  /** What it was solved from, besides the project. */
  readonly files: NamedFiles
}

export interface KeptResults {
  readonly results: readonly StoredResult[]
  /** Why some were ignored: stale or damaged. */
  readonly notices: readonly string[]
}

export type JobOutcome<Value> =
  | { readonly status: 'done'; readonly value: Value }
  | { readonly status: 'failed'; readonly fault: Fault; readonly badInput: boolean }
  | { readonly status: 'cancelled' }

export interface ReportOrder {
  readonly project: Project
  readonly resultIds: readonly string[]
  /** Its extension picks the format: pdf, html or docx. */
  readonly path: string
  readonly units?: UnitSystem
}

export interface ExportOrder {
  readonly resultId: string
  /** Its extension picks the format. Some formats write further files beside it. */
  readonly path: string
  readonly request?: Omit<ExportRequest, 'format'>
}

export interface MenuCommand {
  readonly id: string
  readonly label: string
  /** The top menu that holds it: `File`, `Edit`. Menus stand in the order of their first command. */
  readonly menu: string
  /** A line is drawn where the group changes. */
  readonly group?: string
  /** As in `Mod+Shift+S`, where Mod is Ctrl or ⌘. It is only shown: the window handles the keys. */
  readonly shortcut?: string
  readonly enabled: boolean
  readonly checked?: boolean
}

export interface HostCalls {
  startup(): Promise<Startup>
  saveSettings(settings: Readonly<Record<string, unknown>>): Promise<void>
  examples(): Promise<Example[]>
  recentFiles(): Promise<RecentFile[]>

  /** These four change the open project, and drop the autosave of the one before. */
  newProject(): Promise<void>
  open(path: string): Promise<OpenedProject>
  openExample(id: string): Promise<OpenedProject>
  /** The recovered text counts as unsaved. */
  recover(id: string): Promise<OpenedProject>
  discardRecovery(id: string): Promise<void>
  /** Writes atomically, to `path` (save as) or else to the open file. The results of this text go beside it. */
  save(text: string, path?: string): Promise<Required<OpenedProject>>
  /** Call after each edit with the unsaved text, or with null once nothing is unsaved. It is autosaved at once. */
  setUnsaved(text: string | null): Promise<void>
  /** Closes the window with no further question, dropping what is unsaved. */
  closeWindow(): Promise<void>

  /** A native dialog; null if it is cancelled. Without `native`, draw one from `listFolder`. */
  chooseFile(choice: FileChoice): Promise<string | null>
  /** With no path: the open project's folder, or the one that Camber was started in. */
  listFolder(path?: string): Promise<FolderListing>
  /** Keeps a dropped file that has no path of its own, and gives it one. A project opened from there counts as new. */
  upload(name: string, bytes: Uint8Array): Promise<string>
  /** A file that was chosen, or that the project names by a path relative to itself. */
  readFile(path: string): Promise<Uint8Array>
  /** Writes what the window made itself (a picture, a DXF drawing), atomically. */
  writeFile(path: string, content: Uint8Array | string): Promise<void>
  /** How the project should name a chosen file, as in `mesh.file`. */
  referenceTo(path: string): Promise<string>

  /** The caller makes up `job`, which `progress` events and `cancel` then use. */
  solve(job: string, project: Project, study: string): Promise<JobOutcome<StoredResult>>
  /** The mesh of that study, or of the first. */
  mesh(job: string, project: Project, study?: string): Promise<JobOutcome<MadeMesh>>
  /** These three give the paths that they wrote. Their warnings come as notices. */
  report(job: string, order: ReportOrder): Promise<JobOutcome<string[]>>
  exportResult(job: string, order: ExportOrder): Promise<JobOutcome<string[]>>
  /** The geometry or the mesh, by the extension of `path`: dxf, geo or msh. */
  exportModel(job: string, project: Project, path: string): Promise<JobOutcome<string[]>>
  cancel(job: string): Promise<void>

  /** A result lasts until its study is solved again or another project is opened. */
  snapshot(resultId: string, frame: number): Promise<Snapshot>
  /** The results that lie beside the open file and still belong to this project. Call after `open`. */
  keptResults(project: Project): Promise<KeptResults>

  setMenu(commands: readonly MenuCommand[]): Promise<void>
}

export interface HostEvents {
  progress: { readonly job: string; readonly progress: Progress }
  /** Another program changed or removed the open file. */
  fileChanged: { readonly path: string; readonly removed: boolean }
  /** How every file that the open project has had read stands now. Sent when one is first read, and when one changes. */
  namedFiles: NamedFiles
  /** A native menu item was picked. */
  command: { readonly id: string }
  /** The system asks for a file to be opened: a double click, a second launch. */
  openFile: { readonly path: string }
  /** The user chose Save in the prompt on closing: save, then call `closeWindow`. */
  saveAndClose: Record<string, never>
  /** Something to tell the user, such as an autosave that failed. */
  notice: { readonly message: string }
  /** The host has gone; every further call fails. */
  disconnected: Record<string, never>
}

/** What `connectHost()` gives the window. In a browser it also asks before a tab with unsaved work is closed. */
export interface Host extends HostCalls {
  /** Returns the function that stops listening. */
  on<Name extends keyof HostEvents>(name: Name, listener: (event: HostEvents[Name]) => void): () => void
  /** The path of a dropped file: its own in the desktop app, that of an uploaded copy in a browser. */
  pathOfDropped(file: File): Promise<string>
}

/** What the preload script offers the page, as `window.camber`. */
export interface DesktopBridge {
  send(message: Uint8Array): void
  receive(listener: (message: Uint8Array) => void): void
  pathOf(file: File): string
}
