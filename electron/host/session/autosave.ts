/** Each window keeps its unsaved text in a file of its own, which outlives a crash. */
import { randomUUID } from 'node:crypto'
import { readdir, rm } from 'node:fs/promises'
import { uptime } from 'node:os'
import { join } from 'node:path'
import { InputError } from '../../../solver/errors'
import type { Recovery } from '../api'
import { stateFolder } from '../paths'
import { readState, writeState } from './state-files'

export interface UnsavedWork {
  readonly name: string
  readonly path?: string
  readonly folder: string
  readonly text: string
}

interface AutosaveRecord extends UnsavedWork {
  readonly savedAt: number
  /** The process whose window is still at work on it. */
  readonly owner?: number
}

const FOLDER = 'recovery'
const ID = /^[0-9a-f-]{36}$/
const inUse = new Set<string>()

async function readRecord(id: string): Promise<AutosaveRecord | undefined> {
  const record = ID.test(id) ? ((await readState(join(FOLDER, id))) as AutosaveRecord | undefined) : undefined
  return typeof record?.text === 'string' ? record : undefined
}

function belongsToAnotherProcess({ owner, savedAt }: AutosaveRecord): boolean {
  if (!owner || owner === process.pid || savedAt < Date.now() - 1000 * uptime()) return false
  try {
    return process.kill(owner, 0)
  } catch {
    return false
  }
}

/** Newest first. */
export async function listRecoveries(): Promise<Recovery[]> {
  const recoveries: Recovery[] = []
  for (const id of await readdir(join(stateFolder(), FOLDER)).catch(() => [])) {
    const record = inUse.has(id) ? undefined : await readRecord(id)
    if (!record || belongsToAnotherProcess(record)) continue
    recoveries.push({ id, name: record.name, path: record.path, savedAt: record.savedAt })
  }
  return recoveries.sort((a, b) => b.savedAt - a.savedAt)
}

export async function readRecovery(id: string): Promise<UnsavedWork> {
  const record = await readRecord(id)
  if (!record) throw new InputError({}, 'That unsaved work is no longer there.', 'Another window may have taken it.')
  return record
}

export async function discardRecovery(id: string): Promise<void> {
  if (ID.test(id)) await rm(join(stateFolder(), FOLDER, id), { force: true })
}

export class Autosave {
  private readonly id = randomUUID()
  private work: UnsavedWork | undefined
  private writing: Promise<unknown> = Promise.resolve()
  private queued: Promise<void> | undefined

  constructor() {
    inUse.add(this.id)
  }

  /** Writes at once; edits that come during a write share the next one. With no work, the file is removed. */
  keep(work: UnsavedWork | undefined): Promise<void> {
    this.work = work
    if (this.queued) return this.queued
    this.queued = this.writing.then(() => {
      this.queued = undefined
      return this.write()
    })
    this.writing = this.queued.catch(() => undefined)
    return this.queued
  }

  /** Leaves what is unsaved for another window to recover. */
  async release(): Promise<void> {
    inUse.delete(this.id)
    await this.keep(this.work).catch(() => undefined)
  }

  private write(): Promise<void> {
    if (!this.work) return discardRecovery(this.id).catch(() => undefined)
    const owner = inUse.has(this.id) ? process.pid : undefined
    return writeState(join(FOLDER, this.id), { ...this.work, savedAt: Date.now(), owner } satisfies AutosaveRecord)
  }
}
