import { randomUUID } from 'node:crypto'
import { mkdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { InputError } from '../../../solver/errors'
import type { Project } from '../../../solver/model/project'
import { parseProject } from '../../../solver/model/project-text'
import { inputsOf } from '../../../solver/run/inputs'
import type { KeptResults, StoredResult } from '../api'
import { sha256 } from '../files'
import { scratchFolder } from '../paths'
import { keepResult, loadKeptResult } from '../results/kept'
import { changedFile } from '../results/named-files'
import type { PackedResult } from '../results/pack'
import { Turns } from './turns'

interface Shelved {
  readonly packed: PackedResult
  readonly inputKey: string
  /** The project file that it already lies beside. */
  keptBeside?: string
}

const inputKeyOf = (project: Project, study: string): string => sha256(inputsOf(project, study))

/** The results of one window: the latest of each study. */
export class Shelf {
  private readonly results = new Map<string, Shelved>()
  /** Keeping and removing take turns, so that no result is removed while it is being copied. */
  private readonly turns = new Turns()

  newId(): string {
    return randomUUID()
  }

  /** Where the snapshots of a result go. */
  folderOf(id: string): string {
    return join(scratchFolder(), id)
  }

  get(id: string): PackedResult {
    const shelved = this.results.get(id)
    if (!shelved) throw new InputError({}, 'That result has been replaced.', 'Solve the study again.')
    return shelved.packed
  }

  /** Refuses a result that this project, with the files as they are now, would no longer give. */
  getCurrent(id: string, project: Project, folder: string): PackedResult {
    const packed = this.get(id)
    const changed =
      this.results.get(id)?.inputKey === inputKeyOf(project, packed.study)
        ? changedFile(packed.files, folder)
        : 'the project'
    if (!changed) return packed
    throw new InputError({}, `"${packed.study}" was solved before ${changed} changed.`, 'Solve it again.')
  }

  /** Every file that the results were solved from. */
  filesRead(): string[] {
    return [...this.results.values()].flatMap(({ packed }) => Object.keys(packed.files))
  }

  put(id: string, packed: PackedResult, project: Project, keptBeside?: string): StoredResult {
    for (const [older, shelved] of this.results) if (shelved.packed.study === packed.study) void this.remove(older)
    this.results.set(id, { packed, inputKey: inputKeyOf(project, packed.study), keptBeside })
    return { id, study: packed.study, result: packed.result, files: packed.files }
  }

  remove(id: string): Promise<void> {
    this.results.delete(id)
    return this.turns.take(() => rm(this.folderOf(id), { recursive: true, force: true })).catch(() => undefined)
  }

  async clear(): Promise<void> {
    await Promise.all([...this.results.keys()].map((id) => this.remove(id)))
  }

  /** Writes beside the file those results that belong to what it holds. */
  keepBeside(path: string, savedText: string): Promise<void> {
    const waiting = [...this.results.values()].filter(({ keptBeside }) => keptBeside !== path)
    return this.turns.take(async () => {
      if (waiting.length === 0) return
      const saved = parseProject(savedText)
      for (const shelved of waiting) {
        const { packed, inputKey, keptBeside } = shelved
        if (inputKey !== inputKeyOf(saved, packed.study) || keptBeside === path) continue
        await keepResult(path, packed, inputKey)
        shelved.keptBeside = path
      }
    })
  }

  async loadFrom(path: string, project: Project): Promise<KeptResults> {
    await this.turns.idle()
    const [results, notices]: [StoredResult[], string[]] = [[], []]
    for (const study of Object.keys(project.studies ?? {})) {
      const id = this.newId()
      await mkdir(this.folderOf(id))
      const found = await loadKeptResult(path, study, inputKeyOf(project, study), join(this.folderOf(id), 'kept'))
      if (typeof found === 'object') results.push(this.put(id, found, project, path))
      else await this.remove(id)
      if (typeof found === 'string') notices.push(found)
    }
    return { results, notices }
  }
}
