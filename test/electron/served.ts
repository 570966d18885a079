/** A window's view of `camber serve`, without a browser. */
import type { ChildProcessWithoutNullStreams } from 'node:child_process'
import { once } from 'node:events'
import { onTestFinished } from 'vitest'
import { WebSocket } from 'ws'
import type { Host, HostCalls, HostEvents, JobOutcome } from '../../electron/host/api'
import { SOCKET_PATH } from '../../electron/host/protocol'
import { createClient } from '../../renderer/host/client'
import { Sandbox, servedUrl, stop, type Files } from '../support/command'

export interface TestWindow extends HostCalls {
  readonly on: Host['on']
  next<Name extends keyof HostEvents>(name: Name): Promise<HostEvents[Name]>
  /** As closing the tab would. */
  leave(): void
}

/** It is removed when the test ends. */
export function sandboxWith(files: Files = {}): Sandbox {
  const sandbox = new Sandbox(files)
  onTestFinished(() => sandbox.remove())
  return sandbox
}

export async function connect(address: string): Promise<TestWindow> {
  const { host, origin, search } = new URL(address)
  const socket = new WebSocket(`ws://${host}${SOCKET_PATH}${search}`, { origin, maxPayload: 0 })
  const { calls, on, receive, disconnect } = createClient((message) => socket.send(message))
  await once(socket, 'open')
  socket.on('message', receive).on('close', disconnect).on('error', disconnect)
  return { ...calls, on, next: (name) => new Promise((resolve) => on(name, resolve)), leave: () => socket.close() }
}

export interface Served {
  readonly child: ChildProcessWithoutNullStreams
  readonly url: string
  readonly host: TestWindow
}

/** The server is stopped when the test ends. */
export async function attachTo(child: ChildProcessWithoutNullStreams): Promise<Served> {
  onTestFinished(() => stop(child))
  const url = await servedUrl(child)
  return { child, url, host: await connect(url) }
}

export const serve = (sandbox: Sandbox, env?: NodeJS.ProcessEnv): Promise<Served> =>
  attachTo(sandbox.start(['serve', '--no-open'], env))

export async function done<Value>(job: Promise<JobOutcome<Value>>): Promise<Value> {
  const outcome = await job
  if (outcome.status !== 'done') throw new Error(`The job did not finish: ${JSON.stringify(outcome)}`)
  return outcome.value
}
