/** The messages between a window and its host, the same over Electron's IPC and over a WebSocket. */
import { CamberError, InputError, SolveError, type Fault } from '../../solver/errors'
import type { HostCalls, HostEvents } from './api'

/** An error as plain data. */
export interface Failure {
  readonly fault: Fault
  readonly status: 2 | 3
}

export interface CallMessage {
  readonly id: number
  readonly call: keyof HostCalls
  readonly args: readonly unknown[]
}

export type HostMessage =
  | { readonly id: number; readonly value?: unknown; readonly failure?: Failure }
  | { readonly event: keyof HostEvents; readonly detail: unknown }

/** The compiler holds this list to the interface, and the host answers to no other name. */
export const callNames = Object.keys({
  startup: true,
  saveSettings: true,
  examples: true,
  recentFiles: true,
  newProject: true,
  open: true,
  openExample: true,
  recover: true,
  discardRecovery: true,
  save: true,
  setUnsaved: true,
  closeWindow: true,
  chooseFile: true,
  listFolder: true,
  upload: true,
  readFile: true,
  writeFile: true,
  referenceTo: true,
  solve: true,
  mesh: true,
  report: true,
  exportResult: true,
  exportModel: true,
  cancel: true,
  snapshot: true,
  keptResults: true,
  setMenu: true,
} satisfies Record<keyof HostCalls, true>) as (keyof HostCalls)[]

/** What `exportModel` writes. */
export const MODEL_FORMATS = ['dxf', 'geo', 'msh'] as const

export const IPC_CHANNEL = 'camber:host'
export const SOCKET_PATH = '/host'

const OUT_OF_MEMORY = /out of memory|allocation failed|invalid (typed )?array (buffer )?length|maximum memory size/i

export function failureOf(error: unknown): Failure {
  if (error instanceof CamberError) return { fault: error.fault, status: error.status }
  const message = (error instanceof Error ? error.message : String(error)).split('\n')[0].replace(/\.$/, '')
  const [cause, remedy] = OUT_OF_MEMORY.test(message)
    ? ['The job ran out of memory.', 'Use a coarser mesh, a lower order or fewer steps.']
    : [`Camber met a fault of its own (${message}).`, 'Please report it, with the project file.']
  return { fault: { place: {}, cause, remedy }, status: 3 }
}

export function errorOf({ fault: { place, cause, remedy }, status }: Failure): CamberError {
  return status === 2 ? new InputError(place, cause, remedy) : new SolveError(place, cause, remedy)
}
