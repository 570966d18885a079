import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { get } from 'node:http'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { WebSocket } from 'ws'
import { decode, encode } from '../../../electron/host/codec'
import { ensureBuilt, stop } from '../../support/command'
import { cantilever } from '../models'
import { attachTo, done, sandboxWith, serve } from '../served'

/** Every request goes to the test's own server; only the headers differ. */
async function statusOf(url: string, path: string, headers = {}): Promise<number> {
  const [response] = await once(get({ host: '127.0.0.1', port: new URL(url).port, path, headers }), 'response')
  return response.resume().statusCode
}

test('the page needs the token and our own host name, and no path leaves its folder', async () => {
  ensureBuilt('app')
  const { url } = await serve(sandboxWith())
  const { hostname, port, search } = new URL(url)
  expect(hostname).toBe('127.0.0.1')
  const page = await fetch(url)
  expect(await page.text()).toContain('<div id="app"')
  expect(page.headers.get('content-security-policy')).toMatch(
    /default-src 'none'; script-src 'self' 'wasm-unsafe-eval';/,
  )
  expect(await statusOf(url, `/${search}`, { host: `localhost:${port}` })).toBe(200)
  expect(await statusOf(url, `/${search}`, { host: `other.test:${port}` })).toBe(403)
  expect(await statusOf(url, '/')).toBe(403)
  expect(await statusOf(url, `/${search}x`)).toBe(403)
  for (const path of ['/../../package.json', '/assets/../../../package.json', '/%2e%2e/%2e%2e/package.json', '//']) {
    expect(await statusOf(url, path)).toBe(404)
  }
})

test('the socket needs the token, our host name and our origin, and takes only calls', async () => {
  const { url, host } = await serve(sandboxWith())
  const { origin, port, search } = new URL(url)
  const socketWith = (query: string, headers: Record<string, string>): WebSocket =>
    new WebSocket(`ws://127.0.0.1:${port}/host${query}`, { headers })
  const refused: [string, Record<string, string>][] = [
    ['', { origin }],
    ['?token=wrong', { origin }],
    [search, {}],
    [search, { origin: 'http://other.test' }],
    [search, { origin: `http://other.test:${port}`, host: `other.test:${port}` }],
  ]
  for (const [query, headers] of refused) await expect(once(socketWith(query, headers), 'open')).rejects.toThrow('403')

  for (const message of [Buffer.from('nonsense'), encode({ id: 1, call: 'constructor', args: [] })]) {
    const socket = socketWith(search, { origin })
    await once(socket, 'open')
    socket.send(message)
    expect((await once(socket, 'close'))[0]).toBe(1008)
  }
  expect(await host.startup()).toMatchObject({ native: false, recoveries: [] })
})

test('a page that asks for parcels fetches a large message, once and with the token', async () => {
  const { url } = await serve(sandboxWith({ 'large.bin': new Uint8Array(2 ** 21).fill(7) }))
  const { origin, port, search } = new URL(url)
  const socket = new WebSocket(`ws://127.0.0.1:${port}/host${search}&parcels`, { origin })
  await once(socket, 'open')
  socket.send(encode({ id: 1, call: 'readFile', args: ['large.bin'] }))
  const path = await new Promise<string>((resolve) =>
    socket.on('message', (message, isBinary) => isBinary || resolve(String(message))),
  )
  expect(await statusOf(url, path)).toBe(404)
  expect(await statusOf(url, path + search, { host: `other.test:${port}` })).toBe(403)
  const parcel = await fetch(origin + path + search)
  const { value } = decode<{ value: Uint8Array }>(new Uint8Array(await parcel.arrayBuffer()))
  expect([value.length, value.at(-1)]).toEqual([2 ** 21, 7])
  expect(await statusOf(url, path + search)).toBe(404)
})

test('a server names its file, keeps settings for the next, and leaves no scratch files', async () => {
  const sandbox = sandboxWith({ 'a.camber': cantilever() })
  const first = await attachTo(sandbox.start(['serve', 'a.camber', '--no-open']))
  expect((await first.host.startup()).file).toBe(sandbox.path('a.camber'))
  await first.host.saveSettings({ theme: 'dark' })
  await done(first.host.solve('1', cantilever(), 'static'))
  const taken = await sandbox.camber('serve', '--no-open', '--port', new URL(first.url).port)
  expect(taken).toMatchObject({ status: 2, stderr: expect.stringContaining('cannot be used') })
  await Promise.all([first.host.next('disconnected'), stop(first.child)])
  await expect(first.host.recentFiles()).rejects.toThrow('lost its host')
  expect(readdirSync(join(sandbox.root, 'tmp'))).toEqual([])

  const second = await serve(sandbox)
  expect(new URL(second.url).search).not.toBe(new URL(first.url).search)
  expect((await second.host.startup()).settings).toEqual({ theme: 'dark' })
})
