import { mkdtempSync, rmSync } from 'node:fs'
import { homedir, tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { clearLeftovers, scratchPrefix } from './leftovers'

/** False when the source is run as it is, by the tests. */
export const isBundled = !import.meta.url.endsWith('.ts')

/** A file of the checkout, the installed package or the packaged app. Every bundle lies directly in dist/. */
export function packagePath(...steps: string[]): string {
  return join(fileURLToPath(new URL(isBundled ? '..' : '../..', import.meta.url)), ...steps)
}

/** Where recent files, settings, autosaves and the finished parts of interrupted sweeps are kept. */
export function stateFolder(): string {
  const { CAMBER_STATE, APPDATA, XDG_STATE_HOME } = process.env
  if (CAMBER_STATE) return CAMBER_STATE
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Camber', 'state')
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Camber', 'state')
  return join(XDG_STATE_HOME || join(homedir(), '.local', 'state'), 'camber')
}

let scratch: string | undefined

/** A private folder that goes when the process ends or, if it is killed, when the next one makes its own. */
export function scratchFolder(): string {
  if (scratch) return scratch
  const folder = (scratch = mkdtempSync(join(tmpdir(), scratchPrefix())))
  void clearLeftovers(tmpdir())
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }))
  return folder
}
