/** `npm run smoke` starts the packaged app if there is one, and else the checkout's, and has it test itself. */
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { electronEnvironment, hasDisplay, installedElectron } from './electron.mjs'
import { attempt, root, runNode } from './run.mjs'

const TIMEOUT_MS = 180_000
const arch = process.arch === 'x64' ? '' : `-${process.arch}`
const PACKAGED = {
  win32: `win${arch}-unpacked/Camber.exe`,
  darwin: `mac${arch}/Camber.app/Contents/MacOS/Camber`,
  linux: `linux${arch}-unpacked/camber-desktop`,
}

const packaged = join(root, 'release', PACKAGED[process.platform])
const [binary, ...args] = existsSync(packaged) ? [packaged] : [installedElectron(), root]
if (!binary || !hasDisplay()) {
  console.error(binary ? 'The smoke test needs a display; try xvfb-run.' : 'There is no Electron binary to start.')
  process.exit(1)
}
if (binary !== packaged) runNode(['resources/scripts/build.mjs', 'node', 'app'])

// With a folder of its own, it is no second instance of a Camber that is already running.
const state = mkdtempSync(join(tmpdir(), 'camber-smoke-'))
const env = { ...electronEnvironment(), CAMBER_STATE: state }
const flags = ['--smoke-test', `--user-data-dir=${state}`, ...process.argv.slice(2)]
const passed = attempt(binary, [...args, ...flags], { env, timeout: TIMEOUT_MS, killSignal: 'SIGKILL' })
rmSync(state, { recursive: true, force: true, maxRetries: 5 })
console.error(`The smoke test ${passed ? 'passed' : 'failed'}: ${binary}`)
process.exitCode = passed ? 0 : 1
