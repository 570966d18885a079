import { readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { Pool } from '../../../electron/host/pool/pool'
import { solveStudy } from '../../../electron/host/pool/solve-study'
import type { Project } from '../../../solver/model/project'
import { ensureBuilt, ROOT, type Sandbox } from '../../support/command'
import { sandboxWith } from '../served'

/** The stand-in worker takes a project's title as its order. */
const order = (title: string): Project => ({ camber: 1, title, physics: { type: 'frame' } })

function standInPool(sandbox: Sandbox, cores: number): Pool {
  ensureBuilt('node')
  vi.stubEnv('CAMBER_STATE', join(sandbox.root, 'state'))
  vi.stubEnv('CAMBER_HEAP_MB', '32')
  const pool = new Pool(cores, join(ROOT, 'test/electron/host/stand-in-worker.mjs'))
  onTestFinished(() => pool.close().finally(vi.unstubAllEnvs))
  return pool
}

test.each([
  ['exit', /stopped unexpectedly/],
  ['throw later', /stopped unexpectedly \(lost\)/],
  ['hoard', /ran out of memory/],
])('a worker told to %s fails its own job, and the job behind it runs', async (title, message) => {
  const sandbox = sandboxWith()
  const pool = standInPool(sandbox, 1)
  const run = (what: string): Promise<unknown> =>
    pool.run('solve', { task: { project: order(what), study: 's', pictures: false } }, sandbox)
  const [doomed, waiting] = await Promise.allSettled([run(title), run('next')])
  expect(doomed).toMatchObject({ reason: { status: 3, message: expect.stringMatching(message) } })
  expect(waiting).toMatchObject({ value: { result: { details: 'next' } } })
})

test('a composite study gets its tasks solved by a pool of one thread, and outlives a dying one', async () => {
  const sandbox = sandboxWith()
  const { result } = await solveStudy(standInPool(sandbox, 1), order('a,exit,b'), 'composite', sandbox)
  expect(result.details).toEqual(['a', 'failed', 'b'])
})

test('an interrupted composite study resumes, and leaves no checkpoint once it has ended', async () => {
  const sandbox = sandboxWith()
  const pool = standInPool(sandbox, 1)
  const checkpoints = (): string[] =>
    readdirSync(join(sandbox.root, 'state', 'checkpoints')).filter((name) => !name.startsWith('.'))
  const controller = new AbortController()
  const interrupted = solveStudy(pool, order('a,b,held,c'), 'composite', {
    folder: sandbox.folder,
    signal: controller.signal,
  })
  await expect.poll(() => checkpoints().length, { timeout: 60_000 }).toBe(2)
  controller.abort()
  await expect(interrupted).rejects.toThrow('abort')

  sandbox.write({ released: '' })
  expect((await solveStudy(pool, order('a,b,held,c'), 'composite', sandbox)).result.details).toEqual([
    'a',
    'b',
    'held',
    'c',
  ])
  expect(readFileSync(sandbox.path('solved.log'), 'utf8').trim().split('\n').sort()).toEqual(['a', 'b', 'c', 'held'])
  expect(checkpoints()).toEqual([])
})
