import { app, BrowserWindow, Menu } from 'electron'
import { join } from 'node:path'
import type { MenuCommand } from '../host/api'
import { IPC_CHANNEL } from '../host/protocol'
import type { Session } from '../host/session/session'
import type { NativeShell } from '../host/session/workspace'
import { askAboutUnsaved, chooseFile } from './dialogs'
import { menuTemplate } from './menu'
import { comesFromPage, PAGE_URL, webPreferences } from './security'

export type SessionOpener = (
  shell: NativeShell,
  file: string | undefined,
  send: (message: Uint8Array) => void,
) => Session

/** A page that crashes again so soon may be crashing on its file. */
const CRASH_LOOP_MS = 60_000

/** The app's one window, joined to a session of the host. */
export class WorkbenchWindow {
  /** Settles when the page first speaks to the host. */
  readonly connected: Promise<void>
  /** Settles once the window has closed and its session has put everything away; rejects if its page cannot start. */
  readonly closed: Promise<void>
  private readonly window: BrowserWindow
  private session: Session | undefined
  private shown = { name: '', unsaved: false }
  private asking = false
  private crashedAt = -Infinity
  /** The page listens for files from when it has set its menus. One that comes while it starts waits here. */
  private listens = false
  private waiting: string | undefined

  constructor(
    private readonly openSession: SessionOpener,
    private file: string | undefined,
  ) {
    const window = (this.window = new BrowserWindow({
      title: 'Camber',
      width: 1440,
      height: 900,
      minWidth: 960,
      minHeight: 600,
      show: false,
      icon: join(app.getAppPath(), 'resources', 'icons', 'icon.png'),
      webPreferences: webPreferences(join(app.getAppPath(), 'out', 'preload', 'index.cjs')),
    }))
    this.connected = new Promise((resolve) =>
      window.webContents.ipc.on(IPC_CHANNEL, (event, message: unknown) => {
        if (!comesFromPage(event) || !(message instanceof Uint8Array)) return
        this.receive(message)
        resolve()
      }),
    )
    this.closed = new Promise((resolve, reject) => {
      // Closing the window also fails a load that is under way.
      const load = (): Promise<void> =>
        window.loadURL(PAGE_URL).then(
          () => void (window.isDestroyed() || window.show()),
          (error) => void (window.isDestroyed() || reject(error)),
        )
      window.once('closed', () => resolve(this.endSession()))
      window.webContents.on('render-process-gone', (_event, { reason }) => {
        if (reason === 'clean-exit') return
        if (!this.session) return reject(new Error(`The window's process ended (${reason}).`))
        this.afterCrash().then(() => void (window.isDestroyed() || load()), reject)
      })
      void load()
    })
    window.on('close', (event) => {
      if (!this.shown.unsaved) return
      event.preventDefault()
      void this.confirmClosing()
    })
    this.setMenu([])
  }

  /** Comes to the front, with a file if one is given. */
  present(path?: string): void {
    if (this.window.isDestroyed()) return
    if (this.window.isMinimized()) this.window.restore()
    this.window.focus()
    if (!path) return
    if (!this.session) this.file = path
    else if (this.listens) this.session.emit('openFile', { path })
    else this.waiting = path
  }

  private receive(message: Uint8Array): void {
    this.session ??= this.openSession(this.shell(), this.file, (reply) => {
      if (!this.window.isDestroyed()) this.window.webContents.send(IPC_CHANNEL, reply)
    })
    try {
      this.session.receive(message)
    } catch (error) {
      console.error('Camber ignored a message from its window.', error)
    }
  }

  /** The next page is offered this one's autosave. */
  private async afterCrash(): Promise<void> {
    if (Date.now() - this.crashedAt < CRASH_LOOP_MS) this.file = undefined
    this.crashedAt = Date.now()
    await this.endSession()
  }

  private async endSession(): Promise<void> {
    const { session } = this
    this.session = undefined
    this.listens = false
    this.shown = { ...this.shown, unsaved: false }
    await session?.close()
  }

  private shell(): NativeShell {
    const { window } = this
    return {
      chooseFile: (choice, folder) => chooseFile(window, choice, folder),
      setMenu: (commands) => {
        if (window.isDestroyed()) return
        this.setMenu(commands)
        this.listens = true
        if (this.waiting) this.present(this.waiting)
        this.waiting = undefined
      },
      showDocument: ({ name, path, unsaved }) => {
        if (window.isDestroyed()) return
        if (path && path !== this.file) app.addRecentDocument(path)
        this.file = path
        this.shown = { name, unsaved }
        if (process.platform !== 'darwin') return
        window.setDocumentEdited(unsaved)
        window.setRepresentedFilename(path ?? '')
      },
      closeWindow: () => window.close(),
    }
  }

  private setMenu(commands: readonly MenuCommand[]): void {
    const template = menuTemplate(commands, {
      isMac: process.platform === 'darwin',
      contents: this.window.webContents,
      run: (id) => this.session?.emit('command', { id }),
    })
    Menu.setApplicationMenu(Menu.buildFromTemplate(template))
  }

  private async confirmClosing(): Promise<void> {
    if (this.asking) return
    this.asking = true
    const answer = await askAboutUnsaved(this.window, this.shown.name)
    this.asking = false
    if (answer === 'save') this.session?.emit('saveAndClose', {})
    if (answer !== 'discard') return
    await this.session?.discardUnsaved()
    if (!this.window.isDestroyed()) this.window.close()
  }
}
