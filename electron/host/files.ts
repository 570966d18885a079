/** Reading within limits and writing without loss, with faults in the user's terms. */

import { constants, readFileSync, statSync } from 'node:fs'
import { access, chmod, mkdir, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises'
import { dirname, extname, join } from 'node:path'
import { InputError, SolveError } from '../../solver/errors'
import { decodeText } from '../../solver/formats/text'
import { LIMITS } from '../../solver/model/limits'
import { clearLeftovers, draftName } from './leftovers'

type Advice = readonly [cause: string, remedy: string]
type Content = string | Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>

const CHECK_THE_NAME = 'Check the name and the folder.'
const IS_FOLDER: Advice = ['This is a folder, not a file.', CHECK_THE_NAME]
const NOT_FOUND: Advice = ['The file does not exist.', CHECK_THE_NAME]
const FORBIDDEN: Advice = ['You have no permission to read this.', 'Ask its owner for access.']
const READ_ONLY: Advice = ['The file or its folder is read-only, so nothing was written.', 'Save it somewhere else.']
const NO_FOLDER: Advice = ['The folder does not exist, so nothing was written.', CHECK_THE_NAME]
const FULL: Advice = ['The disk is full, so nothing was written.', 'Free some space, or save it on another disk.']

const READ_ADVICE: Record<string, Advice> = {
  ENOENT: NOT_FOUND,
  ENOTDIR: NOT_FOUND,
  EACCES: FORBIDDEN,
  EPERM: FORBIDDEN,
}
const WRITE_ADVICE: Record<string, Advice> = {
  ENOENT: NO_FOLDER,
  ENOTDIR: NO_FOLDER,
  EISDIR: IS_FOLDER,
  EEXIST: ['A file of this name stands where a folder is needed.', 'Choose another name.'],
  EACCES: READ_ONLY,
  EPERM: READ_ONLY,
  EROFS: READ_ONLY,
  EBUSY: ['Another program holds the file open, so nothing was written.', 'Close it there, or choose another name.'],
}
const FULL_CODES = ['ENOSPC', 'EDQUOT', 'EFBIG']

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code

/** An error of the system as a fault; any other error as it is. */
export function readFault(error: unknown, file: string): unknown {
  const code = codeOf(error)
  if (!code) return error
  return new InputError({ file }, ...(READ_ADVICE[code] ?? [`It cannot be read (${code}).`, CHECK_THE_NAME]))
}

export function writeFault(error: unknown, file: string): unknown {
  const code = codeOf(error)
  if (!code) return error
  if (FULL_CODES.includes(code)) return new SolveError({ file }, ...FULL)
  return new InputError({ file }, ...(WRITE_ADVICE[code] ?? [`It cannot be written (${code}).`, CHECK_THE_NAME]))
}

const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MB`

/** `file` is what to call it in a fault. */
export function readLimited(path: string, file = path, limit: number = LIMITS.importBytes): Uint8Array {
  try {
    const entry = statSync(path)
    if (entry.isDirectory()) throw new InputError({ file }, ...IS_FOLDER)
    // A device or a pipe may never end.
    if (!entry.isFile()) throw new InputError({ file }, 'This is not an ordinary file.', 'Copy it to a file first.')
    if (entry.size > limit) {
      const cause = `The file holds ${megabytes(entry.size)}, and the limit is ${megabytes(limit)}.`
      throw new InputError({ file }, cause, 'Check that it is the right file.')
    }
    const { buffer, byteOffset, byteLength } = readFileSync(path)
    return new Uint8Array(buffer, byteOffset, byteLength)
  } catch (error) {
    throw readFault(error, file)
  }
}

export function readProjectText(path: string): string {
  return decodeText(readLimited(path, path, LIMITS.projectBytes), path)
}

/** The folders that have been rid of the drafts of killed processes. */
const cleared = new Set<string>()

/** Whatever happens on the way, `path` holds either all of the old content or all of the new. */
export async function writeAtomically(path: string, content: Content): Promise<void> {
  const target = await realpath(path).catch(() => path)
  const folder = dirname(target)
  const draft = join(folder, draftName())
  try {
    const old = await stat(target).catch(() => undefined)
    if (old?.isDirectory()) throw new InputError({ file: path }, ...IS_FOLDER)
    // Renaming would replace a device or a pipe, and would pass over a file's own protection.
    if (old && !old.isFile()) return await writeFile(target, content)
    if (old) await (await open(target, 'r+')).close()
    if (!cleared.has(folder)) await clearLeftovers(folder)
    cleared.add(folder)
    const handle = await open(draft, 'wx')
    try {
      await writeFile(handle, content)
      await handle.sync()
    } finally {
      await handle.close()
    }
    // Some network and removable disks have no permissions to set.
    if (old) await chmod(draft, old.mode).catch(() => undefined)
    await rename(draft, target)
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined)
    throw writeFault(error, path)
  }
}

export async function makeFolder(path: string, mode?: number): Promise<void> {
  await mkdir(path, { recursive: true, mode }).catch((error) => Promise.reject(writeFault(error, path)))
}

/** Finds a missing or read-only folder before the work, and not after it. */
export async function requireWritable(path: string): Promise<void> {
  await access(dirname(path), constants.W_OK).catch((error) => Promise.reject(writeFault(error, path)))
}

/** The format that a file's extension names. */
export function formatOf<Format extends string>(path: string, formats: readonly Format[]): Format {
  const format = formats.find((name) => `.${name}` === extname(path).toLowerCase())
  if (format) return format
  const remedy = `End the name with one of: ${formats.map((name) => `.${name}`).join(', ')}.`
  throw new InputError({ file: path }, 'The extension names no format that can be used here.', remedy)
}

export function sha256(...parts: (string | Uint8Array)[]): string {
  // Not imported at the top, since most commands hash nothing and would start later for it.
  const { createHash } = process.getBuiltinModule('node:crypto')
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex')
}

/** A name of the user's as part of a file name on any system. */
export function fileStem(name: string): string {
  const stem = name.replace(/[^\p{L}\p{N}_-]+/gu, '-').slice(0, 40)
  return stem === name ? name : `${stem}-${sha256(name).slice(0, 6)}`
}
