/**
 * Results beside the project: NAME.results holds one file for each study.
 * A file is its snapshots, a record, the record's length (4 bytes), and the SHA-256 of all that.
 */
import { createHash } from 'node:crypto'
import { constants, createReadStream } from 'node:fs'
import { copyFile, rm, stat } from 'node:fs/promises'
import { basename, dirname, extname, join } from 'node:path'
import { decode, encode } from '../codec'
import { fileStem, makeFolder, sha256, writeAtomically } from '../files'
import { changedFile, programHash } from './named-files'
import { readExtent, type PackedResult } from './pack'

interface KeptRecord extends Omit<PackedResult, 'snapshots'> {
  readonly inputKey: string
  readonly program: string
  readonly lengths: readonly number[]
}

const HASH_BYTES = 32

function keptPath(projectPath: string, study: string): string {
  // Two names may differ only by case, which some file systems do not tell apart.
  const name = study === study.toLowerCase() ? fileStem(study) : `${fileStem(study)}-${sha256(study).slice(0, 4)}`
  return join(dirname(projectPath), `${basename(projectPath, extname(projectPath))}.results`, `${name}.result`)
}

function* keptBytes({ snapshots, ...rest }: PackedResult, inputKey: string): Generator<Uint8Array> {
  const hash = createHash('sha256')
  const hashed = (bytes: Uint8Array): Uint8Array => (hash.update(bytes), bytes)
  for (const extent of snapshots) yield hashed(readExtent(extent))
  const lengths = snapshots.map(({ length }) => length)
  const record = encode({ ...rest, inputKey, program: programHash(), lengths } satisfies KeptRecord)
  const length = Buffer.alloc(4)
  length.writeUInt32LE(record.length)
  yield hashed(record)
  yield hashed(length)
  yield hash.digest()
}

export async function keepResult(projectPath: string, packed: PackedResult, inputKey: string): Promise<void> {
  const path = keptPath(projectPath, packed.study)
  await makeFolder(dirname(path))
  await writeAtomically(path, keptBytes(packed, inputKey))
}

async function readRecord(file: string): Promise<KeptRecord | undefined> {
  const hashedBytes = (await stat(file)).size - HASH_BYTES
  if (hashedBytes < 4) return undefined
  const hash = createHash('sha256')
  for await (const chunk of createReadStream(file, { end: hashedBytes - 1, highWaterMark: 2 ** 20 })) hash.update(chunk)
  const tail = Buffer.from(readExtent({ file, offset: hashedBytes - 4, length: 4 + HASH_BYTES }))
  if (!hash.digest().equals(tail.subarray(4))) return undefined
  const length = tail.readUInt32LE()
  return decode(readExtent({ file, offset: hashedBytes - 4 - length, length }))
}

function whyStale(record: KeptRecord, inputKey: string, folder: string): string | undefined {
  if (record.program !== programHash()) return 'it was made by another version of Camber'
  if (record.inputKey !== inputKey) return 'the project has changed since it was solved'
  const file = changedFile(record.files, folder)
  return file && `"${file}" has changed since it was solved`
}

/**
 * The kept result of a study, or why it is ignored; undefined if there is none.
 * It is read from a copy at `file`, since the original may be replaced at any time.
 */
export async function loadKeptResult(
  projectPath: string,
  study: string,
  inputKey: string,
  file: string,
): Promise<PackedResult | string | undefined> {
  const path = keptPath(projectPath, study)
  if (!(await stat(path).catch(() => undefined))) return undefined
  const record = await copyFile(path, file, constants.COPYFILE_FICLONE)
    .then(() => readRecord(file))
    .catch(() => undefined)
  const reason = record?.study === study ? whyStale(record, inputKey, dirname(projectPath)) : 'its file is damaged'
  if (!record || reason) {
    await rm(file, { force: true })
    return `The kept result of "${study}" was ignored: ${reason}. Solve it again.`
  }
  let end = 0
  const snapshots = record.lengths.map((length) => ({ file, offset: (end += length) - length, length }))
  return { study, result: record.result, files: record.files, snapshots }
}
