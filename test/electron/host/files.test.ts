import { chmodSync, lstatSync, readFileSync, readdirSync, statSync, symlinkSync, truncateSync } from 'node:fs'
import { expect, test } from 'vitest'
import { fileStem, readLimited, readProjectText, writeAtomically } from '../../../electron/host/files'
import { sandboxWith } from '../served'

const NOBODY = 65534
const posix = test.skipIf(process.platform === 'win32')

/** Permissions do not bind root. */
async function asOrdinaryUser(work: () => Promise<void>): Promise<void> {
  if (process.geteuid!() !== 0) return work()
  process.seteuid!(NOBODY)
  await work().finally(() => process.seteuid!(0))
}

test('a file over the limit is refused by its size, before it is read', () => {
  const sandbox = sandboxWith({ 'huge.camber': '' })
  truncateSync(sandbox.path('huge.camber'), 65 * 2 ** 20)
  expect(() => readProjectText(sandbox.path('huge.camber'))).toThrow('holds 65 MB, and the limit is 64 MB')
})

posix('a folder, an endless device and a missing file are each named as such', () => {
  const sandbox = sandboxWith()
  expect(() => readLimited(sandbox.folder)).toThrow('a folder, not a file')
  expect(() => readLimited('/dev/zero')).toThrow('not an ordinary file')
  expect(() => readLimited(sandbox.path('a.msh'), 'a.msh')).toThrow('a.msh: The file does not exist.')
})

test('a write that fails half-way leaves the old file and no draft', async () => {
  const sandbox = sandboxWith({ 'a.camber': 'old' })
  function* fillsTheDisk(): Generator<Uint8Array> {
    yield Buffer.from('half of the new')
    throw Object.assign(new Error('no space'), { code: 'ENOSPC' })
  }
  await expect(writeAtomically(sandbox.path('a.camber'), fillsTheDisk())).rejects.toThrow('The disk is full')
  expect(readdirSync(sandbox.folder)).toEqual(['a.camber'])
  expect(readFileSync(sandbox.path('a.camber'), 'utf8')).toBe('old')
})

posix.each([
  ['folder', 0o555, 0o666],
  ['file', 0o777, 0o444],
])('a read-only %s is refused, and nothing is lost', async (_, folderMode, fileMode) => {
  const sandbox = sandboxWith({ 'a.camber': 'old' })
  chmodSync(sandbox.root, 0o755)
  chmodSync(sandbox.path('a.camber'), fileMode)
  chmodSync(sandbox.folder, folderMode)
  await asOrdinaryUser(() => expect(writeAtomically(sandbox.path('a.camber'), 'new')).rejects.toThrow('read-only'))
  chmodSync(sandbox.folder, 0o755)
  expect(readFileSync(sandbox.path('a.camber'), 'utf8')).toBe('old')
})

posix('a save goes through a link, and keeps the permissions', async () => {
  const sandbox = sandboxWith({ 'real.camber': 'old' })
  chmodSync(sandbox.path('real.camber'), 0o640)
  symlinkSync('real.camber', sandbox.path('link.camber'))
  await writeAtomically(sandbox.path('link.camber'), 'new')
  expect(lstatSync(sandbox.path('link.camber')).isSymbolicLink()).toBe(true)
  expect(readFileSync(sandbox.path('real.camber'), 'utf8')).toBe('new')
  expect(statSync(sandbox.path('real.camber')).mode & 0o777).toBe(0o640)
})

test("a study's name makes a file name that stays in its folder and is its own", () => {
  const stems = ['../up', '..\\up', 'a b', 'a/b', 'a-b'].map(fileStem)
  expect(new Set(stems).size).toBe(5)
  expect(stems.join('')).toMatch(/^[\w-]+$/)
  expect(fileStem('Träger')).toBe('Träger')
})
