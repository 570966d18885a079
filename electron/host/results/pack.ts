/** Snapshots on disk, one after another in a file, so that a long run holds none in memory. */
import { appendFileSync, closeSync, openSync, readSync } from 'node:fs'
import type { Snapshot, StudyResult } from '../../../solver/results/result'
import type { SolvedStudy } from '../../../solver/results/solved'
import type { NamedFiles } from '../api'
import { decode, encode } from '../codec'
import { writeFault } from '../files'

export interface Extent {
  readonly file: string
  readonly offset: number
  readonly length: number
}

/** A result as the host holds it. */
export interface PackedResult {
  readonly study: string
  readonly result: StudyResult
  /** Where each frame's snapshot lies; empty when the frames hold their own, or there is no picture. */
  readonly snapshots: readonly Extent[]
  readonly files: NamedFiles
}

/** Returns the function that appends a snapshot to a new file. */
export function packWriter(file: string): (snapshot: Snapshot) => Extent {
  let size = 0
  return (snapshot) => {
    const bytes = encode(snapshot)
    try {
      appendFileSync(file, bytes)
    } catch (error) {
      throw writeFault(error, file)
    }
    size += bytes.length
    return { file, offset: size - bytes.length, length: bytes.length }
  }
}

export function readExtent({ file, offset, length }: Extent): Uint8Array {
  const bytes = new Uint8Array(length)
  const descriptor = openSync(file, 'r')
  try {
    if (readSync(descriptor, bytes, 0, length, offset) < length) throw new Error(`${file} has been cut short`)
    return bytes
  } finally {
    closeSync(descriptor)
  }
}

export function readSnapshot(extent: Extent): Snapshot {
  return decode(readExtent(extent))
}

export function unpack({ study, result, snapshots }: PackedResult): SolvedStudy {
  return { name: study, result, loadSnapshot: async (frame) => readSnapshot(snapshots[frame]) }
}
