/**
 * A browser puts a WebSocket message together in one go, and its page stands still meanwhile. So a large message waits
 * here to be fetched, and the socket carries only its path, which cannot be guessed and serves once.
 */
import { randomUUID } from 'node:crypto'
import type { WebSocket } from 'ws'

const MOST_SOCKET_BYTES = 2 ** 20

export const headersFor = (parcel: Uint8Array): Record<string, string | number> => ({
  'Content-Type': 'application/octet-stream',
  'Content-Length': parcel.length,
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Cache-Control': 'no-store',
})

export class Parcels {
  private readonly waiting = new Map<string, { socket: WebSocket; message: Uint8Array }>()

  /** The function that sends to a socket whose page fetches its parcels. */
  senderFor(socket: WebSocket): (message: Uint8Array) => void {
    socket.once('close', () => {
      for (const [path, parcel] of this.waiting) if (parcel.socket === socket) this.waiting.delete(path)
    })
    return (message) => {
      if (message.length <= MOST_SOCKET_BYTES) return socket.send(message)
      const path = `/parcel/${randomUUID()}`
      this.waiting.set(path, { socket, message })
      socket.send(path)
    }
  }

  take(path: string): Uint8Array | undefined {
    const parcel = this.waiting.get(path)
    this.waiting.delete(path)
    return parcel?.message
  }
}
