/** The host for a browser: on loopback only, and only for a page of this server that knows this run's token. */
import { randomBytes, timingSafeEqual } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingMessage } from 'node:http'
import type { AddressInfo } from 'node:net'
import { WebSocketServer, type WebSocket } from 'ws'
import { InputError } from '../../solver/errors'
import { LIMITS } from '../../solver/model/limits'
import { readPageFile } from '../host/page'
import { packagePath } from '../host/paths'
import { SOCKET_PATH } from '../host/protocol'
import { openSession, type Session } from '../host/session/session'
import type { SessionOptions } from '../host/session/workspace'
import { headersFor, Parcels } from './parcels'

export interface Server {
  /** With the token. */
  readonly url: string
  close(): Promise<void>
}

const LOOPBACK = '127.0.0.1'
const POLICY_VIOLATION = 1008

function targetOf(request: IncomingMessage): { path: string; query: URLSearchParams } {
  const [path, query] = (request.url ?? '').split('?')
  return { path, query: new URLSearchParams(query) }
}

function carriesToken(request: IncomingMessage, token: string): boolean {
  const [given, wanted] = [Buffer.from(targetOf(request).query.get('token') ?? ''), Buffer.from(token)]
  return given.length === wanted.length && timingSafeEqual(given, wanted)
}

export async function startServer(options: SessionOptions, port: number): Promise<Server> {
  const token = randomBytes(24).toString('base64url')
  const sessions = new Set<Session>()
  const parcels = new Parcels()
  const sockets = new WebSocketServer({ noServer: true, maxPayload: LIMITS.importBytes + 2 ** 20 })
  const server = createServer()
  const ownPort = (): number => (server.address() as AddressInfo).port
  // A foreign name that has been pointed at loopback shows in the Host header.
  const isForUs = ({ headers: { host } }: IncomingMessage): boolean =>
    [LOOPBACK, 'localhost'].some((name) => host === new URL(`http://${name}:${ownPort()}`).host)

  function serveWindow(socket: WebSocket, request: IncomingMessage): void {
    const fetches = targetOf(request).query.has('parcels')
    const session = openSession(options, fetches ? parcels.senderFor(socket) : (message) => socket.send(message))
    sessions.add(session)
    socket.on('message', (message: Buffer) => {
      try {
        session.receive(message)
      } catch {
        socket.close(POLICY_VIOLATION)
      }
    })
    socket.on('error', () => socket.terminate())
    socket.on('close', () => sessions.delete(session) && void session.close())
  }

  server.on('request', async (request, response) => {
    const { path } = targetOf(request)
    if (!isForUs(request) || request.method !== 'GET' || (path === '/' && !carriesToken(request, token))) {
      response.writeHead(403, { 'Content-Type': 'text/plain' })
      return void response.end('Open the whole address that "camber serve" printed.')
    }
    const parcel = carriesToken(request, token) && parcels.take(path)
    if (parcel) return void response.writeHead(200, headersFor(parcel)).end(parcel)
    const { status, headers, body } = await readPageFile(
      packagePath('out', 'renderer'),
      path,
      `ws://${request.headers.host}`,
    )
    response.writeHead(status, headers).end(body)
  })

  server.on('upgrade', (request, socket, head) => {
    const fromOurPage = isForUs(request) && request.headers.origin === `http://${request.headers.host}`
    if (fromOurPage && targetOf(request).path === SOCKET_PATH && carriesToken(request, token)) {
      return sockets.handleUpgrade(request, socket, head, serveWindow)
    }
    socket.on('error', () => socket.destroy())
    socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n')
  })

  await once(server.listen(port, LOOPBACK), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw new InputError({}, `Port ${port} cannot be used (${error.code}).`, 'Choose another, or leave out --port.')
  })
  return {
    url: `http://${LOOPBACK}:${ownPort()}/?token=${token}`,
    async close() {
      const closing = [...sessions].map((session) => session.close())
      sessions.clear()
      for (const socket of sockets.clients) socket.terminate()
      server.closeAllConnections()
      await Promise.all([...closing, once(server.close(), 'close')])
    },
  }
}
