/** Electron's security checklist, as it applies to one window that shows only the app's own page. */
import { protocol, session, type IpcMainEvent, type WebContents, type WebPreferences } from 'electron'
import type { PageFile } from '../host/page'

const SCHEME = 'camber'
export const PAGE_URL = `${SCHEME}://app/`

const ALLOWED_PERMISSIONS = ['clipboard-sanitized-write']

const isOurs = (url: string): boolean => url.startsWith(PAGE_URL)

export function webPreferences(preload: string): WebPreferences {
  return {
    preload,
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
    webviewTag: false,
    // It would download dictionaries.
    spellcheck: false,
  }
}

/** Must be called before the app is ready. A scheme of its own keeps the page from reading file: URLs. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ])
}

export function servePage(read: (pathname: string) => Promise<PageFile>): void {
  protocol.handle(SCHEME, async ({ url }) => {
    if (!isOurs(url)) return new Response(null, { status: 404 })
    const { body, status, headers } = await read(new URL(url).pathname)
    return new Response(body, { status, headers })
  })
}

export function restrictPermissions(): void {
  const allowed = (permission: string): boolean => ALLOWED_PERMISSIONS.includes(permission)
  session.defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(allowed(permission)))
  session.defaultSession.setPermissionCheckHandler((_contents, permission) => allowed(permission))
}

/** The page goes nowhere and opens no window. It has no links, so nothing is handed to other programs either. */
export function confine(contents: WebContents): void {
  contents.on('will-frame-navigate', (event) => event.preventDefault())
  contents.on('will-attach-webview', (event) => event.preventDefault())
  contents.setWindowOpenHandler(() => ({ action: 'deny' }))
}

export function comesFromPage({ senderFrame }: IpcMainEvent): boolean {
  return senderFrame !== null && senderFrame.parent === null && isOurs(senderFrame.url)
}
