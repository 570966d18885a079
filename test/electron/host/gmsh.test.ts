import { spawnSync } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { findGmsh, findGmshFolder } from '../../../electron/host/gmsh'
import recorded from '../../../resources/gmsh/key.json'
import { moduleKey } from '../../../resources/gmsh/recipe.mjs'
import { makeMesh } from '../../../solver/mesh/make-mesh'
import { bracket, drawn } from '../../solver/formats/drawn'
import { gmsh } from '../../support/gmsh'

const build = (args, env = {}) =>
  spawnSync(process.execPath, ['resources/gmsh/build.mjs', ...args], {
    encoding: 'utf8',
    env: { ...process.env, ...env },
  })

describe('the Gmsh build', () => {
  let folder
  beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'camber-gmsh-'))))
  afterEach(() => {
    vi.unstubAllEnvs()
    rmSync(folder, { recursive: true })
  })

  it('has the key of its recipe on record; npm run build:gmsh renews it', () => expect(recorded.key).toBe(moduleKey()))

  it('is absent from an empty cache', () => {
    vi.stubEnv('CAMBER_GMSH_CACHE', folder)
    expect(findGmsh(folder)).toBeUndefined()
  })

  it('says which packages are missing, and what is not a source folder', () => {
    const bare = { CAMBER_GMSH_CACHE: folder, PATH: folder }
    expect(build([], bare)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('apt-get install emscripten cmake make dpkg-dev'),
    })
    expect(build(['--source', folder], bare)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no api/gmsh.h'),
    })
  })

  it.skipIf(!gmsh)('is copied with its licence, and the copy runs without the cache', async () => {
    expect(build(['--out', folder]).status).toBe(0)
    expect(readdirSync(folder).sort()).toEqual(['CREDITS.txt', 'LICENSE.txt', 'gmsh.cjs', 'gmsh.wasm'])
    expect(readFileSync(join(folder, 'gmsh.cjs'), 'utf8')).not.toMatch(/\brequire\(|child_process/)
    expect(findGmshFolder(folder)).toBe(folder)
    vi.stubEnv('CAMBER_GMSH_CACHE', join(folder, 'empty'))
    const mesh = await makeMesh({ ...drawn(bracket), request: { order: 1 }, environment: { gmsh: findGmsh(folder) } })
    expect(mesh.mesher).toBe('gmsh')
  })
})
