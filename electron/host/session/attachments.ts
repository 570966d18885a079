/** The files that a project names: how it refers to them, and how they follow it to another folder. */
import { existsSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path'
import { makeFolder, readLimited, sha256, writeAtomically } from '../files'
import { scratchFolder, stateFolder } from '../paths'
import { pathOfNamed } from '../results/named-files'

const uploadsFolder = (): string => join(scratchFolder(), 'uploads')

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way.split(sep)[0] !== '..' && !isAbsolute(way)
}

export const isUpload = (path: string): boolean => isInside(uploadsFolder(), path)

/** Writes the file unless it is there; false if another file has that name. */
async function place(path: string, bytes: Uint8Array): Promise<boolean> {
  if (existsSync(path)) return Buffer.compare(readLimited(path), bytes) === 0
  await makeFolder(dirname(path))
  await writeAtomically(path, bytes)
  return true
}

const placeByContent = async (folder: string, name: string, bytes: Uint8Array): Promise<string> => {
  const path = join(folder, sha256(bytes).slice(0, 12), basename(name))
  await place(path, bytes)
  return path
}

export function keepUpload(name: string, bytes: Uint8Array): Promise<string> {
  return placeByContent(uploadsFolder(), name, bytes)
}

/** An upload would go with the process, so it is copied beside the project, or to the state folder if there is none. */
async function lastingPath(path: string, projectFolder: string | undefined): Promise<string> {
  if (!isUpload(path)) return path
  const bytes = readLimited(path)
  const beside = projectFolder && join(projectFolder, basename(path))
  if (beside && (await place(beside, bytes))) return beside
  return placeByContent(projectFolder ?? join(stateFolder(), 'attachments'), path, bytes)
}

/** Relative to a project that has been saved, and in full for one that has not. */
export async function referenceTo(path: string, projectFolder: string | undefined): Promise<string> {
  const lasting = await lastingPath(path, projectFolder)
  return (projectFolder ? relative(projectFolder, lasting) : lasting).replaceAll(sep, '/')
}

/** The value of every `file` key. */
export function filesNamedIn(value: unknown): string[] {
  if (typeof value !== 'object' || value === null) return []
  return Object.entries(value).flatMap(([key, item]) =>
    key === 'file' && typeof item === 'string' ? [item] : filesNamedIn(item),
  )
}

/** After "save as", copies the named files to the new folder. Returns a notice for each that could not follow. */
export async function carryAlong(names: Iterable<string>, from: string, to: string): Promise<string[]> {
  const notices: string[] = []
  for (const name of new Set(names)) {
    const [source, target] = [pathOfNamed(from, name), pathOfNamed(to, name)]
    if (source === target || !existsSync(source)) continue
    const copy = async (): Promise<boolean> =>
      (isInside(to, target) || existsSync(target)) && place(target, readLimited(source))
    if (await copy().catch(() => false)) continue
    notices.push(
      `The project names "${name}", which from its new folder is missing or another file. Choose ${source} again.`,
    )
  }
  return notices
}
