/** The workbench in real Chromium, served by the built `camber serve`. */
import { join } from 'node:path'
import { chromium, type Page } from 'playwright-core'
import { findChromium } from '../../resources/scripts/chromium.mjs'
import { ensureBuilt, ROOT, Sandbox, servedUrl, stop, type Files } from './command'

const FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
]

export interface WorkbenchOptions {
  /** Put in the folder before the host starts. */
  readonly files?: Files
  /** One of them, to name on the command line. */
  readonly open?: string
  readonly viewport?: { readonly width: number; readonly height: number }
  readonly colorScheme?: 'light' | 'dark'
  readonly locale?: string
}

export interface Workbench {
  readonly page: Page
  /** Where the host was started, and where its file dialogs open. */
  readonly folder: string
  /** Uncaught errors and console errors of the page so far. */
  readonly errors: string[]
  /** Writes test/output/NAME.png. */
  screenshot(name: string): Promise<void>
  /** As a crash would. */
  killHost(): Promise<void>
  /** Starts a new host with the same state folder, and loads its page. */
  restart(open?: string): Promise<void>
  close(): Promise<void>
}

export async function openWorkbench(options: WorkbenchOptions = {}): Promise<Workbench> {
  const { files, open, viewport = { width: 1280, height: 800 }, colorScheme = 'light', locale } = options
  ensureBuilt('node', 'app')
  const browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS })
  const context = await browser.newContext({
    viewport,
    colorScheme,
    locale,
    permissions: ['clipboard-read', 'clipboard-write'],
  })
  const page = await context.newPage()
  const errors: string[] = []
  page.setDefaultTimeout(60_000)
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message))
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))

  const sandbox = new Sandbox(files)
  const serve = (file?: string): ReturnType<Sandbox['start']> =>
    sandbox.start(['serve', '--no-open', ...(file ? [file] : [])])
  let host = serve(open)
  const workbench: Workbench = {
    page,
    folder: sandbox.folder,
    errors,
    screenshot: async (name) => void (await page.screenshot({ path: join(ROOT, 'test', 'output', `${name}.png`) })),
    killHost: () => stop(host, 'SIGKILL'),
    async restart(file) {
      await stop(host)
      host = serve(file)
      await page.goto(await servedUrl(host))
    },
    async close() {
      await Promise.all([browser.close(), stop(host)])
      sandbox.remove()
    },
  }
  try {
    await page.goto(await servedUrl(host))
    return workbench
  } catch (error) {
    await workbench.close()
    throw error
  }
}
