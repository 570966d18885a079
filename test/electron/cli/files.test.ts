import { readFileSync, readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { cantilever, slab, slabFromFile, squareMsh } from '../models'
import { sandboxWith } from '../served'

const refusal = (words: string): object => ({ status: 2, stderr: expect.stringContaining(words) })

test('check meshes without solving', async () => {
  const sandbox = sandboxWith({ 'a.camber': slab(3), 'b.camber': slab(3, { materials: {} }) })
  expect(await sandbox.camber('check', 'a.camber')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('16 vertices, 18 triangle cells'),
  })
  expect(await sandbox.camber('check', 'b.camber')).toMatchObject(refusal('physics.parts[0].material'))
})

test('report writes the format of its extension, and refuses a bad target before it solves', async () => {
  const sandbox = sandboxWith({ 'a.camber': cantilever() })
  expect(await sandbox.camber('report', 'a.camber', '-o', 'r.txt')).toMatchObject(refusal('.pdf, .html, .docx'))
  expect(await sandbox.camber('report', 'a.camber', '-o', 'gone/r.pdf')).toMatchObject(refusal('folder does not exist'))
  expect(readdirSync(sandbox.folder)).toEqual(['a.camber'])
  expect((await sandbox.camber('report', 'a.camber', '-o', 'r.HTML', '--units', 'N-mm')).status).toBe(0)
  expect(readFileSync(sandbox.path('r.HTML'), 'utf8')).toMatch(/666\.6|666\.7/)
})

test('export takes the study of a saved view, and asks when it cannot know', async () => {
  const studies = { static: { type: 'static' }, modes: { type: 'modal', count: 2 } }
  const sandbox = sandboxWith({ 'a.camber': cantilever({ studies, views: { second: { study: 'modes', frame: 2 } } }) })
  expect(await sandbox.camber('export', 'a.camber', '-o', 'v.svg')).toMatchObject(refusal('--study: static, modes'))
  expect((await sandbox.camber('export', 'a.camber', '-o', 'v.svg', '--view', 'second')).status).toBe(0)
  expect(readFileSync(sandbox.path('v.svg'), 'utf8')).toContain('Mode 2')
})

test('an exported mesh solves to the same answer', async () => {
  const sandbox = sandboxWith({ 'a.camber': slab(3), 'b.camber': slabFromFile('a.msh') })
  expect((await sandbox.camber('export', 'a.camber', '-o', 'a.msh')).status).toBe(0)
  expect(JSON.parse((await sandbox.camber('solve', 'b.camber', '--json')).stdout).studies.steady.outputs.u).toBeCloseTo(
    0.3,
    12,
  )
})

test('import starts a project from a drawing or a mesh, and overwrites nothing', async () => {
  const sandbox = sandboxWith({ 'a.camber': cantilever(), 'meshes/square.msh': squareMsh() })
  const read = (name: string): unknown => JSON.parse(readFileSync(sandbox.path(name), 'utf8'))
  await sandbox.camber('export', 'a.camber', '-o', 'beam.dxf')
  expect(await sandbox.camber('import', 'beam.dxf', '-o', 'a.camber')).toMatchObject(refusal('already exists'))
  expect((await sandbox.camber('import', 'beam.dxf', '-o', 'b.camber', '--units', 'N-mm')).status).toBe(0)
  expect(read('b.camber')).toMatchObject({ units: 'N-mm', physics: { type: 'frame' } })
  expect(JSON.stringify(read('b.camber'))).toContain('[10000,0]')
  expect((await sandbox.camber('import', 'meshes/square.msh', '-o', 'c.camber', '--physics', 'acoustics')).status).toBe(
    0,
  )
  expect(read('c.camber')).toMatchObject({ mesh: { file: 'meshes/square.msh' }, physics: { type: 'acoustics' } })
})
