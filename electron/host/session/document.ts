import { existsSync, unwatchFile, watchFile } from 'node:fs'
import { basename, dirname } from 'node:path'
import { readProjectText, writeAtomically } from '../files'

export interface Whereabouts {
  readonly name: string
  readonly path?: string
  /** What the project's relative paths start from. */
  readonly folder: string
}

/** Polling sees a file that is replaced by renaming, and works on network disks. */
export const POLL_MS = 700

export const whereaboutsOf = (path: string): Whereabouts => ({ name: basename(path), path, folder: dirname(path) })

function textOnDisk(path: string): string | undefined {
  try {
    return readProjectText(path)
  } catch {
    return undefined
  }
}

/** Where the open project lies, and whether another program has touched it. */
export class OpenDocument {
  /** What was last read from the file or written to it. */
  savedText: string | undefined
  private lastSeen: string | undefined
  private saving = false

  constructor(
    public whereabouts: Whereabouts,
    private readonly onChanged: (path: string, removed: boolean) => void,
  ) {}

  moveTo(whereabouts: Whereabouts, savedText?: string): void {
    this.close()
    this.whereabouts = whereabouts
    this.savedText = savedText
    if (!whereabouts.path) return
    this.lastSeen = savedText ?? textOnDisk(whereabouts.path)
    watchFile(whereabouts.path, { interval: POLL_MS, persistent: false }, this.look)
  }

  async saveTo(path: string, text: string): Promise<void> {
    this.saving = true
    try {
      await writeAtomically(path, text)
      this.moveTo(whereaboutsOf(path), text)
    } finally {
      this.saving = false
    }
  }

  close(): void {
    if (this.whereabouts.path) unwatchFile(this.whereabouts.path, this.look)
  }

  private readonly look = (): void => {
    const { path } = this.whereabouts
    if (!path || this.saving) return
    const text = textOnDisk(path)
    if (text === this.lastSeen) return
    this.lastSeen = text
    this.onChanged(path, !existsSync(path))
  }
}
