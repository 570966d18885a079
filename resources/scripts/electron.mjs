/** Electron's binary is a download of its own, which not every machine can make. */
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { attempt, root } from './run.mjs'

const PACKAGE = join(root, 'node_modules', 'electron')
const DOWNLOAD_TIMEOUT_MS = 300_000

export function hasDisplay() {
  return ['win32', 'darwin'].includes(process.platform) || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
}

export function installedElectron() {
  const pointer = join(PACKAGE, 'path.txt')
  const binary = existsSync(pointer) && join(PACKAGE, 'dist', readFileSync(pointer, 'utf8').trim())
  return binary && existsSync(binary) ? binary : undefined
}

export function downloadElectron() {
  console.error('Downloading Electron.')
  attempt(process.execPath, [join(PACKAGE, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_TIMEOUT_MS })
  return installedElectron()
}

/** Editors that are built on Electron set a variable that would make it run as plain Node. */
export function electronEnvironment() {
  const { ELECTRON_RUN_AS_NODE, ...environment } = process.env
  return environment
}
