/** What a result depends on besides the project: the files that the project names, and the program itself. */
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import type { NamedFiles } from '../api'
import { readLimited, sha256 } from '../files'
import { packagePath } from '../paths'

/** Stands for the hash of a file that changed while a job was reading it. No file matches it. */
const MIXED = 'mixed'

/** A project written on Windows may part its folders with backslashes. */
export const pathOfNamed = (folder: string, name: string): string => resolve(folder, name.replaceAll('\\', '/'))

/** Empty for a file that cannot be read. */
export function hashOfFile(path: string): string {
  try {
    return sha256(readLimited(path))
  } catch {
    return ''
  }
}

/** Adds what one part of a job has read to what the others have. */
export function noteFiles(files: NamedFiles, read: NamedFiles): NamedFiles {
  for (const [name, hash] of Object.entries(read))
    files[name] = Object.hasOwn(files, name) && files[name] !== hash ? MIXED : hash
  return files
}

/** The first file that is no longer what it was. */
export function changedFile(files: NamedFiles, folder: string): string | undefined {
  return Object.keys(files).find((name) => hashOfFile(pathOfNamed(folder, name)) !== files[name])
}

let program: string | undefined

/** One bundle holds all the code that solves. */
export function programHash(): string {
  return (program ??= sha256(readFileSync(packagePath('dist', 'jobs.bundle'))))
}
