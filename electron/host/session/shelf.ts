import { randomUUID } from 'node:crypto'
import { mkdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { InputError } from '../../../solver/errors'
import type { Project } from '../../../solver/model/project'
import { parseProject, serialiseProject } from '../../../solver/model/project-text'
import type { KeptResults, StoredResult } from '../api'
import { sha256 } from '../files'
import { scratchFolder } from '../paths'
import { keepResult, loadKeptResult } from '../results/kept'
import type { PackedResult } from '../results/pack'

interface Shelved {
  readonly packed: PackedResult
  readonly inputKey: string
  /** The project file that it already lies beside. */
  keptBeside?: string
}

/** Stands for all in a project that can change a result. */
function inputKeyOf(project: Project): string {
  const { title, description, views, report, ...input } = project
  return sha256(serialiseProject(input))
}

/** The results of one window: the latest of each study. */
export class Shelf {
  private readonly results = new Map<string, Shelved>()
  /** Keeping and removing take turns, so that no result is removed while it is being copied. */
  private turn: Promise<unknown> = Promise.resolve()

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

  /** Every file that the results were solved from. */
  filesRead(): string[] {
    return [...this.results.values()].flatMap(({ packed }) => Object.keys(packed.files))
  }

  put(id: string, packed: PackedResult, project: Project, keptBeside?: string): StoredResult {
    for (const [older, shelved] of this.results) if (shelved.packed.study === packed.study) void this.remove(older)
    this.results.set(id, { packed, inputKey: inputKeyOf(project), keptBeside })
    return { id, study: packed.study, result: packed.result }
  }

  remove(id: string): Promise<void> {
    this.results.delete(id)
    return this.inTurn(() => rm(this.folderOf(id), { recursive: true, force: true })).catch(() => undefined)
  }

  async clear(): Promise<void> {
    await Promise.all([...this.results.keys()].map((id) => this.remove(id)))
  }

  /** Writes beside the file those results that belong to what it holds. */
  keepBeside(path: string, savedText: string): Promise<void> {
    const waiting = [...this.results.values()].filter(({ keptBeside }) => keptBeside !== path)
    return this.inTurn(async () => {
      const inputKey = waiting.length > 0 && inputKeyOf(parseProject(savedText))
      for (const shelved of waiting) {
        if (shelved.inputKey !== inputKey || shelved.keptBeside === path) continue
        await keepResult(path, shelved.packed, inputKey)
        shelved.keptBeside = path
      }
    })
  }

  async loadFrom(path: string, project: Project): Promise<KeptResults> {
    await this.turn
    const [results, notices]: [StoredResult[], string[]] = [[], []]
    const inputKey = inputKeyOf(project)
    for (const study of Object.keys(project.studies ?? {})) {
      const id = this.newId()
      await mkdir(this.folderOf(id))
      const found = await loadKeptResult(path, study, inputKey, join(this.folderOf(id), 'kept'))
      if (typeof found === 'object') results.push(this.put(id, found, project, path))
      else await this.remove(id)
      if (typeof found === 'string') notices.push(found)
    }
    return { results, notices }
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.turn.then(work)
    this.turn = done.catch(() => undefined)
    return done
  }
}
