/** Small JSON files in the state folder. One that is missing or damaged counts as absent. */
import { readFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { makeFolder, writeAtomically } from '../files'
import { stateFolder } from '../paths'

export async function readState(name: string): Promise<unknown> {
  try {
    return JSON.parse(await readFile(join(stateFolder(), name), 'utf8'))
  } catch {
    return undefined
  }
}

export async function writeState(name: string, value: unknown): Promise<void> {
  const path = join(stateFolder(), name)
  await makeFolder(dirname(path), 0o700)
  await writeAtomically(path, JSON.stringify(value))
}
