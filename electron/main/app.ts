import { app, dialog } from 'electron'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type * as HostModule from '../host/index'
import { confine, registerScheme, restrictPermissions, servePage } from './security'
import { WorkbenchWindow, type SessionOpener } from './window'

export type HostLoader = () => Promise<typeof HostModule>

/** Opens the window, solves an example on the pool, and exits with 0 if both worked. */
const SMOKE_TEST = '--smoke-test'
/** As in electron-builder.yml. Windows joins the window to its shortcut and its recent files by it. */
const APP_ID = 'org.camber.Camber'

/** A Linux desktop may name the file by its URL. */
function projectIn(argv: readonly string[], folder: string): string | undefined {
  const argument = argv.findLast((word) => !word.startsWith('-') && word.toLowerCase().endsWith('.camber'))
  return argument && (argument.startsWith('file:///') ? fileURLToPath(argument) : resolve(folder, argument))
}

/** The app's life, from launch to exit. All before the first `await` has to happen before Electron is ready. */
export async function runApp(loadHost: HostLoader, argv: readonly string[]): Promise<void> {
  const isSmokeTest = argv.includes(SMOKE_TEST)
  // A smoke test that gave way to a running app would pass without having run.
  if (!isSmokeTest && !app.requestSingleInstanceLock()) return app.quit()
  // An AppImage is started with this switch, and the two together leave the window blank.
  if (!app.commandLine.hasSwitch('no-sandbox')) app.enableSandbox()
  if (process.platform === 'win32') app.setAppUserModelId(APP_ID)
  registerScheme()
  app.on('web-contents-created', (_event, contents) => confine(contents))
  // Electron would quit before the session has put its files away: when the window closes, or else on Quit.
  let isPutAway = false
  app.on('window-all-closed', () => undefined)
  app.on('will-quit', (event) => isPutAway || event.preventDefault())

  let file = projectIn(argv, process.cwd())
  let present = (path?: string): void => void (file = path ?? file)
  app.on('second-instance', (_event, secondArgv, folder) => present(projectIn(secondArgv, folder)))
  app.on('open-file', (event, path) => {
    event.preventDefault()
    present(path)
  })

  try {
    const [host] = await Promise.all([loadHost(), app.whenReady()])
    restrictPermissions()
    servePage((pathname) => host.readPageFile(join(app.getAppPath(), 'out', 'renderer'), pathname))
    const pool = new host.Pool()
    const startFolder = app.isPackaged ? app.getPath('documents') : process.cwd()
    const openSession: SessionOpener = (shell, file, send) => host.openSession({ pool, startFolder, shell, file }, send)
    const window = new WorkbenchWindow(openSession, file)
    present = (path) => window.present(path)

    if (isSmokeTest) console.log(await Promise.race([window.connected, window.closed]).then(() => host.selfTest(pool)))
    else await window.closed
    // A launch from now on must open its own window.
    app.releaseSingleInstanceLock()
    await pool.close()
    isPutAway = true
    app.quit()
  } catch (error) {
    if (isSmokeTest) console.error(error)
    else dialog.showErrorBox('Camber could not start', `${String(error)}\n\nInstall it again.`)
    app.exit(1)
  }
}
