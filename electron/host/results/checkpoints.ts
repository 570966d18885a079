/** The finished tasks of a composite study, on disk until it ends, so that an interrupted one resumes. */
import { mkdir, readFile, readdir, rm, stat } from 'node:fs/promises'
import { join } from 'node:path'
import type { Task } from '../../../solver/studies/study'
import { decode, encode } from '../codec'
import { sha256, writeAtomically } from '../files'
import { stateFolder } from '../paths'
import { changedFile, programHash } from './named-files'
import type { PackedResult } from './pack'

const KEPT_FOR_MS = 30 * 24 * 3600 * 1000
const HASH_LENGTH = 64

export class Checkpoints {
  private readonly store = join(stateFolder(), 'checkpoints')
  private readonly used = new Set<string>()

  /** `folder` is the project's. */
  constructor(private readonly folder: string) {}

  /** A checkpoint only saves time, so one that cannot be read or written is passed over. */
  async recallOrSolve(task: Task, solve: () => Promise<PackedResult>): Promise<PackedResult> {
    const path = join(this.store, sha256(programHash(), this.folder, JSON.stringify(task)))
    this.used.add(path)
    const recalled = await this.read(path).catch(() => undefined)
    if (recalled) return recalled
    const solved = await solve()
    const bytes = encode(solved)
    await mkdir(this.store, { recursive: true, mode: 0o700 })
      .then(() => writeAtomically(path, [Buffer.from(sha256(bytes)), bytes]))
      .catch(() => undefined)
    return solved
  }

  /** Drops this study's checkpoints, and those that nobody came back for. */
  async clear(): Promise<void> {
    for (const name of await readdir(this.store).catch(() => [])) {
      const path = join(this.store, name)
      const abandoned = async (): Promise<boolean> => Date.now() - (await stat(path)).mtimeMs > KEPT_FOR_MS
      if (this.used.has(path) || (await abandoned().catch(() => false))) await rm(path).catch(() => undefined)
    }
  }

  private async read(path: string): Promise<PackedResult | undefined> {
    const content = await readFile(path)
    const bytes = content.subarray(HASH_LENGTH)
    if (content.toString('latin1', 0, HASH_LENGTH) !== sha256(bytes)) return undefined
    const solved = decode<PackedResult>(bytes)
    return changedFile(solved.files, this.folder) ? undefined : solved
  }
}
