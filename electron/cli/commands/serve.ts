import { spawn } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { readProjectText } from '../../host/files'
import { scratchFolder } from '../../host/paths'
import { Pool } from '../../host/pool/pool'
import { print, say } from '../messages'
import { startServer } from '../server'

interface ServeOptions {
  readonly port: number
  readonly open: boolean
}

function openInBrowser(url: string): void {
  const opener = { darwin: 'open', win32: 'explorer' }[process.platform as string] ?? 'xdg-open'
  if (opener === 'xdg-open' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return
  // Other users can read a program's arguments, so the token goes by way of a private file.
  const page = join(scratchFolder(), 'open.html')
  writeFileSync(
    page,
    `<!doctype html><meta http-equiv="refresh" content="0;url=${url}"><a href="${url}">Open Camber</a>`,
  )
  spawn(opener, [page], { stdio: 'ignore', detached: true })
    .on('error', () => say('No browser could be started. Open the address yourself.'))
    .unref()
}

export async function serve(file: string | undefined, { port, open }: ServeOptions): Promise<void> {
  if (file) readProjectText(file)
  const stopped = new Promise((stop) => process.once('SIGINT', stop).once('SIGTERM', stop))
  const pool = new Pool()
  try {
    const server = await startServer({ pool, startFolder: process.cwd(), file: file && resolve(file) }, port)
    await print(`Camber is at ${server.url}`)
    say('Press Ctrl+C to stop.')
    if (open) openInBrowser(server.url)
    await stopped
    await server.close()
  } finally {
    await pool.close()
  }
}
