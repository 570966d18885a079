import fc from 'fast-check'
import { expect } from 'vitest'
import { InputError } from '../../../solver/errors'

const WORDS = ['-1', '0', '1e300', '999999999999', 'nan', '\n', '\n\n', '', '$EndNodes', '1e-300', '0.5']

/** Seeded damage: bytes changed, and stretches replaced by awkward words. */
export function damaged(bytes: Buffer) {
  const edit = fc.tuple(
    fc.noBias(fc.nat(bytes.length - 1)),
    fc.nat(3),
    fc.oneof(fc.constantFrom(...WORDS), fc.uint8Array({ maxLength: 2 })),
  )
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce(
        (file, [at, length, patch]) =>
          Buffer.concat([file.subarray(0, at), Buffer.from(patch), file.subarray(at + length)]),
        bytes,
      ),
    )
}

/** What `read` gives, or undefined if it refuses the file by name. Any other error fails the test. */
export function readOrRefuse<T>(read: () => T, file: string): T | undefined {
  try {
    return read()
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    expect(error.fault.place.file).toBe(file)
    return undefined
  }
}
