import type { Host, Startup } from '../../electron/host/api'
import { connectHost } from '../host/connect'

export let host: Host
export let startup: Startup

/** Call once, before any store is used. */
export async function connect(): Promise<void> {
  host = await connectHost()
  startup = await host.startup()
}
