/** The files of the window's page, with the same headers from `camber serve` and from the desktop app. */
import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'

export interface PageFile {
  readonly status: 200 | 404
  readonly headers: Record<string, string>
  readonly body: Uint8Array<ArrayBuffer>
}

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
  '.wasm': 'application/wasm',
}

/** No step starts with a dot, so no path leaves the folder. */
const PLAIN_PATH = /^(\/[\w-][\w.-]*)+$/

function contentSecurityPolicy(socketOrigin: string): string {
  return [
    `default-src 'none'`,
    `script-src 'self' 'wasm-unsafe-eval'`,
    `worker-src 'self'`,
    `style-src 'self' 'unsafe-inline'`,
    `img-src 'self' data: blob:`,
    `media-src blob:`,
    `font-src 'self' data:`,
    `connect-src 'self' ${socketOrigin}`.trim(),
    `base-uri 'none'`,
    `form-action 'none'`,
    `frame-ancestors 'none'`,
  ].join('; ')
}

/** `folder` holds the built page, and `pathname` is that of the URL. */
export async function readPageFile(folder: string, pathname: string, socketOrigin = ''): Promise<PageFile> {
  const path = pathname === '/' ? '/index.html' : pathname
  const type = PLAIN_PATH.test(path) ? MEDIA_TYPES[extname(path)] : undefined
  const body = type ? await readFile(join(folder, path)).catch(() => undefined) : undefined
  const headers = {
    'Content-Type': body && type ? type : 'text/plain',
    'Content-Security-Policy': contentSecurityPolicy(socketOrigin),
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Cache-Control': 'no-store',
  }
  return body ? { status: 200, headers, body } : { status: 404, headers, body: Buffer.from('Not found.') }
}
