import { readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import type { KeptResults } from '../../../electron/host/api'
import type { Project } from '../../../solver/model/project'
import type { Progress } from '../../../solver/studies/study'
import { cantilever, channel, slab, slabFromFile, squareMsh, TIP_DEFLECTION } from '../models'
import { done, sandboxWith, serve } from '../served'

test('a solve reports progress, and its snapshots are fetched on demand', async () => {
  const sandbox = sandboxWith()
  const { host } = await serve(sandbox)
  const tasks: string[] = []
  host.on('progress', ({ job, progress }) => tasks.push(`${job}: ${progress.task}`))
  const { id, result } = await done(host.solve('first', cantilever(), 'static'))
  expect(tasks).toContain('first: Solving')
  expect(result.outputs.tip).toBeCloseTo(TIP_DEFLECTION, 9)
  expect(result.picture?.frames[0].snapshot).toBeUndefined()
  expect(Math.min(...(await host.snapshot(id, 0)).fields.uy.re)).toBeCloseTo(TIP_DEFLECTION, 6)
  await expect(host.snapshot(id, 99)).rejects.toThrow('no frame 100')

  expect(await done(host.report('r', { project: cantilever(), resultIds: [id], path: 'r.html' }))).toEqual([
    sandbox.path('r.html'),
  ])
  expect(readFileSync(sandbox.path('r.html'), 'utf8')).toContain('Cantilever')
  const changed = cantilever({ parameters: { load: 1 } })
  expect(await host.report('r', { project: changed, resultIds: [id], path: 'r.html' })).toMatchObject({
    fault: { cause: '"static" was solved before the project changed.' },
  })
  await done(host.exportResult('e', { resultId: id, path: 'e.csv' }))
  expect(readFileSync(sandbox.path('e.csv'), 'utf8')).toContain('-0.66666')
  expect((await done(host.mesh('m', slab(2)))).coordinates).toHaveLength(27)
})

test('frequencies are shared among the threads, and come back in order with their own snapshots', async () => {
  const { host } = await serve(sandboxWith(), { CAMBER_THREADS: '2' })
  const points: NonNullable<Progress['point']>[] = []
  host.on('progress', ({ progress }) => progress.point && points.push(progress.point))
  const frequencies = [0.1, 0.2, 0.3, 0.4, 0.5]
  const { id, result } = await done(host.solve('1', channel(frequencies), 'wave'))
  expect(result.frequencies).toEqual(frequencies)
  expect(points.map(({ x }) => x).sort()).toEqual(frequencies)
  const { canvas, frames } = result.picture!
  const atEnd = canvas.points.findIndex((x, i) => i % 3 === 0 && x === 1) / 3
  expect(frames).toHaveLength(5)
  for (const [i, frequency] of frequencies.entries()) {
    const exact = Math.cos(2 * Math.PI * frequency)
    expect((result.outputs.end as number[][])[i][0]).toBeCloseTo(exact, 5)
    expect((await host.snapshot(id, i)).fields.p.re[atEnd]).toBeCloseTo(exact, 5)
  }
})

test('the host lives on after bad input and after a cancelled job', async () => {
  const { host } = await serve(sandboxWith())
  const misspelt = { ...cantilever(), titel: '' } as Project
  expect(await host.solve('1', misspelt, 'static')).toMatchObject({
    status: 'failed',
    badInput: true,
    fault: { place: { key: ['titel'] } },
  })
  const long = host.solve('2', channel({ from: 0.1, to: 1, count: 100_000 }), 'wave')
  await host.next('progress')
  await host.cancel('2')
  expect(await long).toEqual({ status: 'cancelled' })
  expect((await done(host.solve('3', cantilever(), 'static'))).result.outputs.tip).toBeCloseTo(TIP_DEFLECTION, 9)
})

test('results are kept beside the project, and ignored with a notice when stale or damaged', async () => {
  const project = slabFromFile('square.msh')
  const sandbox = sandboxWith({ 'square.msh': squareMsh() })
  const { host } = await serve(sandbox)
  const solved = await done(host.solve('1', project, 'steady'))
  const snapshot = await host.snapshot(solved.id, 0)
  await host.save(JSON.stringify(project), 'a.camber')
  const reopen = (as: Project = project): Promise<KeptResults> => host.open('a.camber').then(() => host.keptResults(as))
  const ignored = (why: string): unknown => ({ results: [], notices: [expect.stringContaining(why)] })

  const { results, notices } = await reopen({ ...project, title: 'A title changes no result' })
  expect(notices).toEqual([])
  expect(results[0].result).toEqual(solved.result)
  expect(await host.snapshot(results[0].id, 0)).toEqual(snapshot)

  const changed = { ...project, materials: { unit: { conductivity: 2 } } }
  expect(await reopen(changed)).toEqual(ignored('the project has changed'))
  // A result of unsaved edits does not replace that of the saved project.
  await done(host.solve('2', changed, 'steady'))
  expect((await reopen()).results).toHaveLength(1)

  sandbox.write({ 'square.msh': squareMsh(2) })
  expect(await reopen()).toEqual(ignored('"square.msh" has changed'))
  sandbox.write({ 'square.msh': squareMsh() })

  const file = sandbox.path(`a.results/${readdirSync(sandbox.path('a.results'))[0]}`)
  const whole = readFileSync(file)
  for (const damaged of [whole.map((byte, i) => (i === 200 ? byte ^ 1 : byte)), whole.subarray(0, -9), '']) {
    writeFileSync(file, damaged)
    expect(await reopen()).toEqual(ignored('damaged'))
  }
})
