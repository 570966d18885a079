import { spawnSync } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { readdirSync, utimesSync } from 'node:fs'
import { expect, test } from 'vitest'
import { writeAtomically } from '../../../electron/host/files'
import { draftName, scratchPrefix } from '../../../electron/host/leftovers'
import { sandboxWith } from '../served'

test('a write clears what killed processes left in its folder, and nothing else', async () => {
  const { pid } = spawnSync(process.execPath, ['--version'])
  const ofDead = (name: string): string => name.replace(`-${process.pid}-`, `-${pid}-`)
  const ofAnotherMachine = (): string => `.camber-00000000-${pid}-${randomUUID()}.tmp`
  const old = [ofAnotherMachine(), `.camber-${randomUUID()}.tmp`]
  const left = [ofDead(draftName()), `${ofDead(scratchPrefix())}abc123/0.pack`, ...old]
  const staying = [draftName(), ofAnotherMachine(), '.camber-notes.tmp', `${scratchPrefix()}abc123/0.pack`]
  const sandbox = sandboxWith(Object.fromEntries([...left, ...staying].map((name) => [name, 'x'])))
  for (const name of [...old, '.camber-notes.tmp']) utimesSync(sandbox.path(name), 1, 1)

  await writeAtomically(sandbox.path('a.camber'), 'new')
  expect(readdirSync(sandbox.folder).sort()).toEqual([...staying.map((name) => name.split('/')[0]), 'a.camber'].sort())
})
