import { app, dialog } from 'electron'
import { join, resolve } from 'node:path'
import type * as HostModule from '../host/index'
import { confine, registerScheme, restrictPermissions, servePage } from './security'
import { WorkbenchWindow, type SessionOpener } from './window'

export type HostLoader = () => Promise<typeof HostModule>

/** Opens the window, solves an example on the pool, and exits with 0 if both worked. */
const SMOKE_TEST = '--smoke-test'

function projectIn(argv: readonly string[], folder: string): string | undefined {
  const argument = argv.findLast((word) => !word.startsWith('-') && word.toLowerCase().endsWith('.camber'))
  return argument && resolve(folder, argument)
}

/** The app's life, from launch to exit. All before the first `await` has to happen before Electron is ready. */
export async function runApp(loadHost: HostLoader, argv: readonly string[]): Promise<void> {
  if (!app.requestSingleInstanceLock()) return app.quit()
  app.enableSandbox()
  registerScheme()
  app.on('web-contents-created', (_event, contents) => confine(contents))
  // Without a listener Electron would quit before the session has put its files away.
  app.on('window-all-closed', () => undefined)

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

    if (argv.includes(SMOKE_TEST)) console.log(await window.connected.then(() => host.selfTest(pool)))
    else await window.closed
    await pool.close()
    app.quit()
  } catch (error) {
    if (argv.includes(SMOKE_TEST)) console.error(error)
    else dialog.showErrorBox('Camber could not start', `${String(error)}\n\nInstall it again.`)
    app.exit(1)
  }
}
