import { readdir, stat } from 'node:fs/promises'
import { dirname, join, sep } from 'node:path'
import type { FolderListing } from '../api'
import { readFault } from '../files'

export async function listFolder(path: string): Promise<FolderListing> {
  const found = await readdir(path, { withFileTypes: true }).catch((error) => Promise.reject(readFault(error, path)))
  const entries = await Promise.all(
    found
      .filter(({ name }) => !name.startsWith('.'))
      .map(async (entry) => {
        const entryPath = join(path, entry.name)
        const target = entry.isSymbolicLink() ? await stat(entryPath).catch(() => entry) : entry
        return { name: entry.name, path: entryPath, isFolder: target.isDirectory() }
      }),
  )
  entries.sort(
    (a, b) => Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name, 'en', { numeric: true }),
  )
  return { path, parent: dirname(path) === path ? undefined : dirname(path), separator: sep, entries }
}
