/** The real main process, preload script, connector and built host, around a double of Electron. */
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished, test, vi } from 'vitest'
import { encode } from '../../../electron/host/codec'
import { IPC_CHANNEL } from '../../../electron/host/protocol'
import { runApp, type HostLoader } from '../../../electron/main/app'
import '../../../electron/preload/index'
import { connectHost } from '../../../renderer/host/connect'
import { ensureBuilt, ROOT } from '../../support/command'
import { cantilever, TIP_DEFLECTION } from '../models'
import { done, sandboxWith } from '../served'
import {
  app,
  BrowserWindow,
  dialog,
  exposed,
  ipcRenderer,
  isPrevented,
  Menu,
  protocol,
  session,
} from './electron-double'

vi.mock('electron', () => import('./electron-double'))

const loadHost: HostLoader = () => import(/* @vite-ignore */ pathToFileURL(join(ROOT, 'dist', 'host.js')).href)
const edited = JSON.stringify(cantilever({ title: 'Edited' }))

async function launch(...files: string[]) {
  ensureBuilt('node', 'app')
  const sandbox = sandboxWith({ 'a.camber': cantilever() })
  vi.clearAllMocks()
  vi.stubEnv('CAMBER_STATE', join(sandbox.root, 'state'))
  vi.stubGlobal('window', exposed)
  for (const emitter of [app, ipcRenderer]) emitter.removeAllListeners()
  BrowserWindow.last = undefined
  const running = runApp(loadHost, ['camber', ...files.map((name) => sandbox.path(name))])
  const window = await vi.waitUntil(() => BrowserWindow.last, { timeout: 60_000 })
  const host = await connectHost()
  onTestFinished(async () => {
    dialog.showMessageBox.mockResolvedValue({ response: 1 })
    window.close()
    await running
    vi.unstubAllEnvs().unstubAllGlobals()
  })
  return { sandbox, window, host, running }
}

test('the window is sandboxed, and its page comes from our scheme with a CSP', async () => {
  const { window } = await launch()
  expect(app.enableSandbox).toHaveBeenCalled()
  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
    webviewTag: false,
  })
  const { preload } = window.options.webPreferences as { preload: string }
  expect(readFileSync(preload, 'utf8').match(/require\(.*?\)|^import /gm)).toEqual(['require("electron")'])
  expect(Object.keys(exposed.camber)).toEqual(['send', 'receive', 'pathOf'])

  const fetchPage: (request: { url: string }) => Promise<Response> = protocol.handle.mock.calls[0][1]
  const page = await fetchPage({ url: window.url })
  expect([window.url, page.status]).toEqual(['camber://app/', 200])
  expect(page.headers.get('content-security-policy')).toMatch(/^default-src 'none';.* connect-src 'self';/)
  for (const url of ['camber://other/', 'camber://app/..%2f..%2fpackage.json'])
    expect((await fetchPage({ url })).status).toBe(404)
})

test('the page cannot navigate, open windows or gain permissions', async () => {
  const { webContents } = (await launch()).window
  expect(isPrevented(webContents, 'will-frame-navigate')).toBe(true)
  expect(isPrevented(webContents, 'will-attach-webview')).toBe(true)
  const openWindow = webContents.setWindowOpenHandler.mock.calls[0][0]
  for (const url of ['file:///a.sh', 'javascript:0', 'https://docs.test/'])
    expect(openWindow({ url })).toEqual({ action: 'deny' })
  const answer = vi.fn()
  session.defaultSession.setPermissionRequestHandler.mock.calls[0][0](webContents, 'media', answer)
  expect(answer).toHaveBeenCalledWith(false)
  expect(session.defaultSession.setPermissionCheckHandler.mock.calls[0][0](webContents, 'geolocation')).toBe(false)
})

test('only the top frame of our own page is answered', async () => {
  const { window, host } = await launch()
  const message = encode({ id: 0, call: 'saveSettings', args: [{ foreign: true }] })
  const replies = vi.fn()
  ipcRenderer.on(IPC_CHANNEL, replies)
  for (const senderFrame of [null, { url: 'https://other.test/', parent: null }, { url: window.url, parent: {} }]) {
    window.webContents.ipc.emit(IPC_CHANNEL, { senderFrame }, message)
  }
  await host.saveSettings({})
  expect((await host.startup()).settings).toEqual({})
  expect(replies).toHaveBeenCalledTimes(2)
})

test('a project is opened, solved and saved over IPC, with native dialogs and menus', async () => {
  const { sandbox, host } = await launch('a.camber')
  const { file, native } = await host.startup()
  expect([file, native]).toEqual([sandbox.path('a.camber'), true])
  const { id } = await done(host.solve('1', JSON.parse((await host.open(file!)).text), 'static'))
  expect(Math.min(...(await host.snapshot(id, 0)).fields.uy.re)).toBeCloseTo(TIP_DEFLECTION, 6)
  await expect(host.open('gone.camber')).rejects.toMatchObject({
    name: 'InputError',
    fault: { cause: 'The file does not exist.' },
  })
  expect(await host.pathOfDropped(new File([], 'b.dxf'))).toBe('/dropped/b.dxf')

  const choose = (name: string): Promise<string | null> => {
    dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath: sandbox.path(name) })
    return host.chooseFile({ mode: 'save', title: 'Save as', extensions: ['camber'] })
  }
  dialog.showMessageBox.mockResolvedValue({ response: 1 })
  expect([await choose('b'), await choose('a')]).toEqual([sandbox.path('b.camber'), null])

  const commands: string[] = []
  host.on('command', ({ id }) => commands.push(id))
  await host.setMenu([{ id: 'solve', label: 'Solve', menu: 'Study', enabled: true }])
  const menus = Menu.setApplicationMenu.mock.lastCall![0] as {
    label: string
    submenu: { click: (...args: unknown[]) => void }[]
  }[]
  menus.find(({ label }) => label === 'Study')!.submenu[0].click({}, {}, {})
  expect(commands).toEqual(['solve'])
})

test('closing with unsaved changes asks first, and saves when told to', async () => {
  const { sandbox, window, host, running } = await launch()
  await host.open(sandbox.path('a.camber'))
  await host.setUnsaved(edited)
  dialog.showMessageBox.mockResolvedValue({ response: 2 })
  window.close()
  await host.recentFiles()
  expect([dialog.showMessageBox.mock.lastCall![1].message, window.isDestroyed()]).toEqual([
    'Save the changes to "a.camber"?',
    false,
  ])

  host.on('saveAndClose', () => void host.save(edited).then(host.closeWindow))
  dialog.showMessageBox.mockResolvedValue({ response: 0 })
  window.close()
  await running
  expect(readFileSync(sandbox.path('a.camber'), 'utf8')).toBe(edited)
  expect(app.quit).toHaveBeenCalled()
})

test('a page that crashes is loaded again, and offered its unsaved work', async () => {
  const { window, host } = await launch()
  await host.setUnsaved(edited)
  window.webContents.emit('render-process-gone', {}, { reason: 'oom' })
  await vi.waitUntil(() => window.loadURL.mock.calls.length === 2, { timeout: 60_000 })
  const [recovery] = (await host.startup()).recoveries
  expect((await host.recover(recovery.id)).text).toBe(edited)
})

test('a file is not opened a third time after two crashes, and a page that cannot start is reported', async () => {
  const { sandbox, window, host, running } = await launch('a.camber')
  const crash = (): boolean => window.webContents.emit('render-process-gone', {}, { reason: 'crashed' })
  const files = [(await host.startup()).file]
  for (const loads of [2, 3]) {
    crash()
    await vi.waitUntil(() => window.loadURL.mock.calls.length === loads, { timeout: 60_000 })
    files.push((await host.startup()).file)
  }
  expect(files).toEqual([sandbox.path('a.camber'), sandbox.path('a.camber'), undefined])
  window.loadURL.mockRejectedValueOnce(new Error('ERR_FAILED'))
  crash()
  await running
  expect([dialog.showErrorBox.mock.lastCall![0], app.exit.mock.lastCall]).toEqual(['Camber could not start', [1]])
})

test('Quit waits until the last result lies beside the project', async () => {
  app.commandLine.hasSwitch.mockReturnValueOnce(true)
  const { sandbox, window, host, running } = await launch()
  expect(app.enableSandbox).not.toHaveBeenCalled()
  await done(host.solve('1', JSON.parse((await host.open(sandbox.path('a.camber'))).text), 'static'))
  window.close()
  expect(isPrevented(app, 'will-quit')).toBe(true)
  await running
  expect(existsSync(sandbox.path('a.results/static.result'))).toBe(true)
  expect([app.quit.mock.calls.length, isPrevented(app, 'will-quit')]).toEqual([1, false])
})

test('files from the system reach the one window, also before its page is up', async () => {
  const { sandbox, window, host } = await launch()
  expect(isPrevented(app, 'open-file', '/early.camber')).toBe(true)
  expect((await host.startup()).file).toBe('/early.camber')
  const opened: string[] = []
  host.on('openFile', ({ path }) => opened.push(path))
  app.emit('second-instance', {}, ['camber', 'a.camber', '--original-process-start-time=1'], sandbox.folder)
  expect(opened).toEqual([])
  await host.setMenu([])
  app.emit('second-instance', {}, ['camber', pathToFileURL(sandbox.path('b ä.camber')).href], sandbox.root)
  expect(opened).toEqual([sandbox.path('a.camber'), sandbox.path('b ä.camber')])

  app.requestSingleInstanceLock.mockReturnValueOnce(false)
  await runApp(loadHost, [])
  expect([app.quit.mock.calls.length, BrowserWindow.last]).toEqual([1, window])
})
