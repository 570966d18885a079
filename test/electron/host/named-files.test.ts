import { rmSync, utimesSync } from 'node:fs'
import { expect, test } from 'vitest'
import type { NamedFiles } from '../../../electron/host/api'
import { sha256 } from '../../../electron/host/files'
import { changedFile, noteFiles } from '../../../electron/host/results/named-files'
import { NamedFileWatch } from '../../../electron/host/session/named-file-watch'
import { slabFromFile, squareMsh } from '../models'
import { done, sandboxWith, serve } from '../served'

test('a file is followed by its content: changed, removed and put back, but not merely touched', async () => {
  const sandbox = sandboxWith({ 'tables/a.csv': 'one' })
  const told: NamedFiles[] = []
  const watch = new NamedFileWatch(sandbox.folder, (files) => told.push(files))
  const name = 'tables\\a.csv'
  for (const act of [
    () => undefined,
    () => utimesSync(sandbox.path('tables/a.csv'), 1, 1),
    () => sandbox.write({ 'tables/a.csv': 'two' }),
    () => rmSync(sandbox.path('tables/a.csv')),
    () => sandbox.write({ 'tables/a.csv': 'one' }),
  ]) {
    act()
    await watch.add([name])
  }
  watch.clear()
  expect(told.map((files) => files[name])).toEqual([sha256('one'), sha256('two'), '', sha256('one')])
})

test('a result whose parts read two versions of a file belongs to neither', () => {
  const { folder } = sandboxWith({ 'a.csv': 'new' })
  const [old, fresh] = ['old', 'new'].map((text) => ({ 'a.csv': sha256(text) }))
  expect(changedFile([fresh, fresh].reduce(noteFiles, {}), folder)).toBeUndefined()
  expect(changedFile([old, fresh, fresh].reduce(noteFiles, {}), folder)).toBe('a.csv')
})

test('the window hears of a change to the mesh of a kept result, in the folder that it was saved to', async () => {
  const project = slabFromFile('square.msh')
  const sandbox = sandboxWith({ 'square.msh': squareMsh(), 'moved/keep': '' })
  const { host } = await serve(sandbox)
  const files = { 'square.msh': sha256(squareMsh()) }
  expect((await done(host.mesh('m', project))).files).toEqual(files)
  await host.save(JSON.stringify(project), 'moved/a.camber')
  expect((await done(host.solve('1', project, 'steady'))).files).toEqual(files)
  await host.open('a.camber')
  expect((await host.keptResults(project)).results).toMatchObject([{ files }])
  sandbox.write({ 'moved/square.msh': squareMsh(2) })
  expect(await host.next('namedFiles')).toEqual({ 'square.msh': sha256(squareMsh(2)) })
})
