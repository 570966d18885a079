/** As much of Electron as the main process and the preload script touch, with the two ends of IPC joined. */
import { EventEmitter } from 'node:events'
import { vi } from 'vitest'
import { ROOT } from '../../support/command'

export const app = Object.assign(new EventEmitter(), {
  isPackaged: false,
  requestSingleInstanceLock: vi.fn(() => true),
  releaseSingleInstanceLock: vi.fn(),
  commandLine: { hasSwitch: vi.fn(() => false) },
  setAppUserModelId: vi.fn(),
  enableSandbox: vi.fn(),
  whenReady: async () => undefined,
  getAppPath: () => ROOT,
  addRecentDocument: vi.fn(),
  quit: vi.fn(),
  exit: vi.fn(),
})

export const ipcRenderer = Object.assign(new EventEmitter(), {
  send(channel: string, message: unknown): void {
    const { webContents, url } = BrowserWindow.last!
    webContents.ipc.emit(channel, { senderFrame: { url, parent: null } }, structuredClone(message))
  },
})

export class BrowserWindow extends EventEmitter {
  static last: BrowserWindow | undefined
  readonly webContents = Object.assign(new EventEmitter(), {
    ipc: new EventEmitter(),
    send: (channel: string, message: unknown) =>
      ipcRenderer.emit(channel, { sender: ipcRenderer }, structuredClone(message)),
    setWindowOpenHandler: vi.fn(),
  })
  url = ''
  private destroyed = false
  readonly loadURL = vi.fn(async (url: string) => void (this.url = url))
  readonly show = vi.fn()
  readonly focus = vi.fn()
  readonly setDocumentEdited = vi.fn()
  readonly setRepresentedFilename = vi.fn()
  readonly isMinimized = (): boolean => false
  readonly isDestroyed = (): boolean => this.destroyed

  constructor(readonly options: { webPreferences: object }) {
    super()
    BrowserWindow.last = this
    app.emit('web-contents-created', {}, this.webContents)
  }

  close(): void {
    if (this.destroyed || isPrevented(this, 'close')) return
    this.destroyed = true
    this.emit('closed')
  }
}

/** Emits an event that a listener may cancel. */
export function isPrevented(emitter: EventEmitter, name: string, ...details: unknown[]): boolean {
  const preventDefault = vi.fn()
  emitter.emit(name, { preventDefault }, ...details)
  return preventDefault.mock.calls.length > 0
}

export const protocol = { registerSchemesAsPrivileged: vi.fn(), handle: vi.fn() }
export const session = { defaultSession: { setPermissionRequestHandler: vi.fn(), setPermissionCheckHandler: vi.fn() } }
export const dialog = {
  showOpenDialog: vi.fn(),
  showSaveDialog: vi.fn(),
  showMessageBox: vi.fn(),
  showErrorBox: vi.fn(),
}
export const Menu = { buildFromTemplate: (template: unknown) => template, setApplicationMenu: vi.fn() }
export const webUtils = { getPathForFile: (file: File) => `/dropped/${file.name}` }
export const exposed: Record<string, object> = {}
export const contextBridge = { exposeInMainWorld: (name: string, api: object) => void (exposed[name] = api) }
