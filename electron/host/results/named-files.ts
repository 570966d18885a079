/** What a result depends on besides the project: the files that the project names, and the program itself. */
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { readLimited, sha256 } from '../files'
import { packagePath } from '../paths'

/** The hash of each file that a job read, by the name that the project gives it. */
export type NamedFiles = Record<string, string>

/** The first file that is no longer what it was. */
export function changedFile(files: NamedFiles, folder: string): string | undefined {
  return Object.keys(files).find((name) => {
    try {
      return sha256(readLimited(resolve(folder, name))) !== files[name]
    } catch {
      return true
    }
  })
}

let program: string | undefined

/** One bundle holds all the code that solves. */
export function programHash(): string {
  return (program ??= sha256(readFileSync(packagePath('dist', 'jobs.bundle'))))
}
