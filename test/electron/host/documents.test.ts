import { spawn } from 'node:child_process'
import { existsSync, readFileSync, readdirSync, rmSync, watch } from 'node:fs'
import { expect, test } from 'vitest'
import { COMMAND, ensureBuilt, stop } from '../../support/command'
import { cantilever, slabFromFile, squareMsh } from '../models'
import { attachTo, connect, done, sandboxWith, serve } from '../served'

const original = JSON.stringify(cantilever())
const edited = JSON.stringify(cantilever({ title: 'Träger σ' }))

test('open, save and save as, with the list of recent files', async () => {
  const sandbox = sandboxWith({
    'a.camber': Buffer.from(`\ufeff${original}`, 'utf16le'),
    'sub/b.txt': '',
    '.hidden': '',
  })
  const { host } = await serve(sandbox)
  expect((await host.listFolder()).entries.map(({ name, isFolder }) => [name, isFolder])).toEqual([
    ['sub', true],
    ['a.camber', false],
  ])
  await expect(host.save(edited)).rejects.toThrow('no file yet')
  expect(await host.open('a.camber')).toEqual({ name: 'a.camber', path: sandbox.path('a.camber'), text: original })
  await host.save(edited, sandbox.path('sub/copy.camber'))
  await host.save(original)
  expect(readFileSync(sandbox.path('sub/copy.camber'), 'utf8')).toBe(original)
  expect((await host.recentFiles()).map(({ name }) => name)).toEqual(['copy.camber', 'a.camber'])
  rmSync(sandbox.path('a.camber'))
  expect(await host.recentFiles()).toHaveLength(1)

  const [example] = await host.examples()
  expect(await host.openExample(example.id)).toEqual({ name: `${example.id}.camber`, text: example.text })
  await expect(host.save(edited)).rejects.toThrow('no file yet')
})

test('a file from a newer version is refused, and a later save does not overwrite it', async () => {
  const sandbox = sandboxWith({ 'a.camber': original, 'newer.camber': '{ "camber": 2 }' })
  const { host } = await serve(sandbox)
  await host.open('a.camber')
  await expect(host.open('newer.camber')).rejects.toMatchObject({
    status: 2,
    message: expect.stringMatching(/newer\.camber.*newer version/),
  })
  await host.save(edited)
  expect(readFileSync(sandbox.path('newer.camber'), 'utf8')).toBe('{ "camber": 2 }')
  expect(readFileSync(sandbox.path('a.camber'), 'utf8')).toBe(edited)
})

test("another program's change to the file is told, and the host's own is not", async () => {
  const sandbox = sandboxWith({ 'a.camber': original })
  const { host } = await serve(sandbox)
  const events: boolean[] = []
  host.on('fileChanged', ({ removed }) => events.push(removed))
  await host.open('a.camber')
  await host.save(edited)
  await new Promise((resolve) => setTimeout(resolve, 1000))
  expect(events).toEqual([])
  sandbox.write({ 'a.camber': original })
  await host.next('fileChanged')
  rmSync(sandbox.path('a.camber'))
  await host.next('fileChanged')
  expect(events).toEqual([false, true])
})

test('a kill during a save leaves the file whole, and the edit is offered for recovery', async () => {
  const sandbox = sandboxWith({ 'a.camber': original })
  const long = `${edited}${' '.repeat(8e6)}`
  const first = await serve(sandbox)
  await first.host.open('a.camber')
  await first.host.setUnsaved(long)
  const watcher = watch(sandbox.folder, () => first.child.kill('SIGKILL'))
  await first.host.save(long).catch(() => undefined)
  watcher.close()
  await stop(first.child, 'SIGKILL')

  const { host } = await serve(sandbox)
  const { recoveries } = await host.startup()
  const { text } = await host.open('a.camber')
  expect(readdirSync(sandbox.folder)).toEqual(['a.camber'])
  // The kill nearly always beats the save; if it did not, the new text is all there.
  if (text === long) return
  expect(text).toBe(original)
  expect(recoveries).toMatchObject([{ name: 'a.camber', path: sandbox.path('a.camber') }])
  expect((await host.recover(recoveries[0].id)).text === long).toBe(true)
})

test("a window's unsaved work is offered once it has gone, and until it is saved", async () => {
  const sandbox = sandboxWith()
  const { host: first, url } = await serve(sandbox)
  const second = await connect(url)
  const offered = async (): Promise<string[]> => (await second.startup()).recoveries.map(({ id }) => id)
  await Promise.all([first.setUnsaved(original), first.setUnsaved(edited)])
  expect(await offered()).toEqual([])
  first.leave()
  await expect.poll(offered, { timeout: 30_000 }).toHaveLength(1)
  expect(await second.recover((await offered())[0])).toEqual({ name: 'Untitled.camber', text: edited })
  await second.save(edited, 'a.camber')
  expect(readdirSync(`${sandbox.root}/state/recovery`)).toEqual([])
})

test.skipIf(process.platform === 'win32')('a disk that takes no more keeps the old file, and says so', async () => {
  ensureBuilt('node')
  const sandbox = sandboxWith({ 'a.camber': original })
  const limited = ['-c', 'ulimit -f 64 && exec "$@"', 'sh', process.execPath, COMMAND, 'serve', '--no-open']
  const { host } = await attachTo(spawn('sh', limited, { cwd: sandbox.folder, env: sandbox.env }))
  const long = `${edited}${' '.repeat(2e5)}`
  await host.open('a.camber')
  const [notice] = await Promise.all([host.next('notice'), host.setUnsaved(long)])
  expect(notice.message).toMatch(/not being autosaved.*disk is full/)
  await expect(host.save(long)).rejects.toThrow('The disk is full')
  expect(readdirSync(sandbox.folder)).toEqual(['a.camber'])
  expect(readFileSync(sandbox.path('a.camber'), 'utf8')).toBe(original)
})

test('a dropped mesh stays with the project, also through "save as"', async () => {
  const sandbox = sandboxWith({ 'a.camber': original, 'elsewhere/keep': '' })
  const { host } = await serve(sandbox)
  await host.open('a.camber')
  const file = await host.referenceTo(await host.upload('../square.msh', Buffer.from(squareMsh())))
  expect(file).toBe('square.msh')
  const project = slabFromFile(file)
  await host.save(JSON.stringify(project), 'elsewhere/b.camber')
  expect(existsSync(sandbox.path('elsewhere/square.msh'))).toBe(true)
  expect((await done(host.solve('1', project, 'steady'))).result.outputs.u).toBeCloseTo(0.3, 12)
  expect(await host.open(await host.upload('c.camber', Buffer.from(original)))).toEqual({
    name: 'c.camber',
    text: original,
  })
})
