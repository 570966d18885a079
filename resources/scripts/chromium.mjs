/** The browser of the window tests. */
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'
import { attempt, root } from './run.mjs'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
]

export function findChromium() {
  if (process.env.CAMBER_CHROMIUM) return process.env.CAMBER_CHROMIUM
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)))
  return [...onPath, ...USUAL_PLACES, chromium.executablePath()].find((path) => existsSync(path))
}

/** The system's package where that needs no password, and else Playwright's own download. */
export function installChromium() {
  if (findChromium()) return
  console.error('Installing Chromium for the window tests.')
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
  const apt = (...args) => process.getuid?.() === 0 && attempt('apt-get', ['-q', '-y', ...args], { env })
  if (apt('update')) apt('install', '--no-install-recommends', 'chromium', 'fonts-dejavu-core')
  if (!findChromium())
    attempt(process.execPath, [join(root, 'node_modules/playwright-core/cli.js'), 'install', 'chromium'])
  if (findChromium()) return
  console.error('No browser could be installed. Install Chromium or Chrome, or set CAMBER_CHROMIUM to its path.')
  process.exit(1)
}
