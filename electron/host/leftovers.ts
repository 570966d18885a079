/**
 * A process that is killed leaves its drafts and its scratch folder behind. Their names say whose they are, so that a
 * later process can remove them without touching those of one that is still at work, on this machine or another.
 */
import { existsSync, readlinkSync } from 'node:fs'
import { lstat, readdir, rm } from 'node:fs/promises'
import { hostname } from 'node:os'
import { join } from 'node:path'

const DRAFT = /^\.camber-(?:([0-9a-f]{8})-(\d+)-)?[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}\.tmp$/
const SCRATCH = /^camber-([0-9a-f]{8})-(\d+)-\w{6}$/
/** No write rests as long as this, whoever makes it. */
const ABANDONED_MS = 24 * 3600 * 1000
const PID_SPACE = '/proc/self/ns/pid'

let machine: string | undefined

/** Stands for all the processes whose ids mean the same as ours; those of a container do not. */
function thisMachine(): string {
  if (machine) return machine
  const name = hostname() + (existsSync(PID_SPACE) ? readlinkSync(PID_SPACE) : '')
  return (machine = process.getBuiltinModule('node:crypto').hash('sha256', name).slice(0, 8))
}

export const draftName = (): string => `.camber-${thisMachine()}-${process.pid}-${crypto.randomUUID()}.tmp`
export const scratchPrefix = (): string => `camber-${thisMachine()}-${process.pid}-`

function hasEnded([, owner, pid]: RegExpExecArray): boolean {
  try {
    return owner === thisMachine() && !process.kill(Number(pid), 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH'
  }
}

async function removeIfLeft(folder: string, name: string): Promise<void> {
  const [draft, scratch] = [DRAFT.exec(name), SCRATCH.exec(name)]
  if (!draft && !scratch) return
  const path = join(folder, name)
  const entry = await lstat(path)
  if (draft && entry.isFile() && (hasEnded(draft) || Date.now() - entry.mtimeMs > ABANDONED_MS)) await rm(path)
  const isOurs = entry.uid === (process.getuid?.() ?? entry.uid)
  if (scratch && entry.isDirectory() && isOurs && hasEnded(scratch)) await rm(path, { recursive: true })
}

/** Never fails: what cannot be removed stays. */
export async function clearLeftovers(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) await removeIfLeft(folder, name).catch(() => undefined)
}
