import { stat } from 'node:fs/promises'
import type { NamedFiles } from '../api'
import { hashOfFile, pathOfNamed } from '../results/named-files'
import { POLL_MS } from './document'
import { Turns } from './turns'

interface Seen {
  /** While this stays the same, the file need not be read again. */
  readonly stamp: string
  readonly hash: string
}

async function stampOf(path: string): Promise<string> {
  const entry = await stat(path).catch(() => undefined)
  return [path, entry?.ino, entry?.size, entry?.mtimeMs, entry?.ctimeMs].join()
}

/** Follows the content of the meshes, scripts and tables that the open project names. */
export class NamedFileWatch {
  private seen = new Map<string, Seen | undefined>()
  private readonly turns = new Turns()
  private timer: NodeJS.Timeout | undefined

  /** `folder` is the project's. */
  constructor(
    public folder: string,
    private readonly onChanged: (files: NamedFiles) => void,
  ) {}

  /** Gives the hashes of these files as they are now, and watches them from now on. */
  async add(names: readonly string[]): Promise<NamedFiles> {
    if (names.length === 0) return {}
    for (const name of names) this.seen.set(name, this.seen.get(name))
    const files = await this.look()
    return Object.fromEntries(names.map((name) => [name, files[name]]))
  }

  clear(): void {
    clearTimeout(this.timer)
    this.seen = new Map()
  }

  private look(): Promise<NamedFiles> {
    const { seen } = this
    return this.turns.take(async () => {
      const files: NamedFiles = {}
      let hasChanged = false
      for (const [name, before] of seen) {
        const path = pathOfNamed(this.folder, name)
        const stamp = await stampOf(path)
        const hash = (files[name] = stamp === before?.stamp ? before.hash : hashOfFile(path))
        seen.set(name, { stamp, hash })
        hasChanged ||= hash !== before?.hash
      }
      if (seen !== this.seen) return files
      if (hasChanged) this.onChanged(files)
      clearTimeout(this.timer)
      this.timer = setTimeout(() => void this.look(), POLL_MS).unref()
      return files
    })
  }
}
