/** `npm start [-- FILE]` opens the app, and `npm start -- COMMAND …` runs the command line. Both install and build first. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { downloadElectron, electronEnvironment, hasDisplay, installedElectron } from './electron.mjs'
import { installPackages } from './install.mjs'
import { root, runNode } from './run.mjs'

/** An app that fails sooner than this never opened. */
const START_MS = 15_000

async function runCommand(args) {
  const command = join(root, 'dist', 'cli.js')
  process.argv = [process.execPath, command, ...args]
  await import(pathToFileURL(command).href)
}

/** Returns why the desktop app could not run, if it could not. */
async function runDesktop(args) {
  if (!hasDisplay()) return 'There is no display'
  const electron = installedElectron() ?? downloadElectron()
  if (!electron) return 'Electron could not be downloaded'
  const started = Date.now()
  const app = spawn(electron, [root, ...args], { stdio: 'inherit', env: electronEnvironment() })
  const [status, signal] = await once(app, 'exit').catch(() => [1])
  if (status !== 0 && signal !== 'SIGINT' && Date.now() - started < START_MS) return 'Electron could not start'
  process.exitCode = status ?? 1
}

const args = process.argv.slice(2)
const opensWindow = args.length === 0 || args[0].toLowerCase().endsWith('.camber')
installPackages()
runNode(['resources/scripts/build.mjs', 'node', ...(opensWindow || args[0] === 'serve' ? ['app'] : [])])
// npm runs its scripts in the package's folder, but paths were typed where the user stands.
process.chdir(process.env.INIT_CWD ?? '.')

if (opensWindow) {
  const obstacle = await runDesktop(args)
  if (obstacle) {
    console.error(`${obstacle}, so the workbench is served to a browser.`)
    await runCommand(['serve', ...args])
  }
} else {
  await runCommand(args)
}
