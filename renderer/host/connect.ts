import type { DesktopBridge, Host } from '../../electron/host/api'
import { SOCKET_PATH } from '../../electron/host/protocol'
import { SolveError } from '../../solver/errors'
import { createClient } from './client'

/** The host of this window: the desktop app's main process, or the `camber serve` that gave the page. */
export async function connectHost(): Promise<Host> {
  const bridge = (window as { camber?: DesktopBridge }).camber
  return bridge ? connectDesktop(bridge) : connectServer()
}

function connectDesktop(bridge: DesktopBridge): Host {
  const { calls, on, receive } = createClient(bridge.send)
  bridge.receive(receive)
  return {
    ...calls,
    on,
    pathOfDropped: async (file) => bridge.pathOf(file) || calls.upload(file.name, await bytesOf(file)),
  }
}

async function connectServer(): Promise<Host> {
  const token = new URLSearchParams(location.search).get('token') ?? ''
  const socket = new WebSocket(`ws://${location.host}${SOCKET_PATH}?token=${encodeURIComponent(token)}&parcels`)
  socket.binaryType = 'arraybuffer'
  const { calls, on, receive, disconnect } = createClient((message) => socket.send(message))
  // A text is the path at which a large message waits; the messages behind it keep their turn.
  let inOrder = Promise.resolve()
  socket.onmessage = ({ data }: MessageEvent<ArrayBuffer | string>) => {
    const arriving = typeof data === 'string' ? fetchParcel(data).catch(() => socket.close()) : data
    inOrder = inOrder
      .then(() => arriving)
      .then((bytes) => bytes && receive(new Uint8Array(bytes)))
      .catch(reportError)
  }
  await new Promise((resolve, reject) => {
    socket.onopen = resolve
    socket.onclose = () =>
      reject(new SolveError({}, 'The host does not answer.', 'Open the address that "camber serve" printed.'))
  })
  socket.onclose = disconnect

  return { ...calls, on, pathOfDropped: async (file) => calls.upload(file.name, await bytesOf(file)) }
}

/** Piece by piece, since `arrayBuffer` would copy the whole in one long task. */
async function fetchParcel(path: string): Promise<ArrayBuffer> {
  const { ok, status, headers, body } = await fetch(path + location.search)
  if (!ok || !body) throw new Error(`The host answered ${status}.`)
  const bytes = new Uint8Array(Number(headers.get('Content-Length')))
  const reader = body.getReader()
  for (let at = 0, piece; (piece = (await reader.read()).value); at += piece.length) bytes.set(piece, at)
  return bytes.buffer
}

async function bytesOf(file: File): Promise<Uint8Array> {
  return new Uint8Array(await file.arrayBuffer())
}
