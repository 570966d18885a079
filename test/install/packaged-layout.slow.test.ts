/** electron-builder lays the app out around an empty stand-in for Electron; Node then runs the host from there. */
import { spawn } from 'node:child_process'
import { cpSync, readFileSync, readdirSync, symlinkSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { findGmshFolder } from '../../electron/host/gmsh'
import { cantilever, slab } from '../electron/models'
import { sandboxWith } from '../electron/served'
import { ended, ensureBuilt, ROOT } from '../support/command'

const PACKAGED_FROM = ['package.json', 'package-lock.json', 'LICENSE', 'dist', 'out', 'resources']

test.runIf(process.platform === 'linux')(
  'the pool, the kernels, Gmsh and the reports run from the packaged files',
  async () => {
    ensureBuilt('node', 'app', 'notices')
    const sandbox = sandboxWith({
      'electron/electron': '',
      'electron/resources/.keep': '',
      'a.camber': cantilever({ studies: { modes: { type: 'modal', count: 1 } } }),
      'large.camber': slab(200),
    })
    const project = sandbox.path('project')
    for (const name of PACKAGED_FROM) cpSync(join(ROOT, name), join(project, name), { recursive: true })
    symlinkSync(join(ROOT, 'node_modules'), join(project, 'node_modules'))
    const gmsh = findGmshFolder()
    if (gmsh) cpSync(gmsh, join(project, 'dist', 'gmsh'), { recursive: true })

    const require = createRequire(join(ROOT, 'package.json'))
    // Fuses are bits in the real binary.
    const { electronFuses, ...config } = parse(readFileSync(join(ROOT, 'electron-builder.yml'), 'utf8'))
    sandbox.write({ 'project/electron-builder.json': { ...config, electronDist: sandbox.path('electron') } })
    const builder = [require.resolve('electron-builder/cli.js'), '--linux', '--dir', '--x64', '--publish', 'never']
    const built = await ended(spawn(process.execPath, builder, { cwd: project, env: { ...sandbox.env, CI: 'true' } }))
    expect(built.status, built.stdout + built.stderr).toBe(0)

    const resources = sandbox.path('project/release/linux-unpacked/resources')
    const archived: string[] = createRequire(require.resolve('app-builder-lib'))('@electron/asar').listPackage(
      join(resources, 'app.asar'),
    )
    expect(archived).toEqual(
      expect.arrayContaining([
        '/package.json',
        '/out/main/index.js',
        '/out/preload/index.cjs',
        '/out/renderer/index.html',
      ]),
    )
    expect(
      [...archived, ...readdirSync(resources, { recursive: true })].filter((path) => path.includes('node_modules')),
    ).toEqual([])
    const notices = readFileSync(join(resources, 'THIRD-PARTY-NOTICES.txt'), 'utf8')
    for (const name of ['piscina', 'vue', 'three', 'zod', 'dejavu-fonts-ttf', '@fontsource-variable/inter'])
      expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'))

    expect(notices).not.toContain('no licence named')

    const unpacked = join(resources, 'app.asar.unpacked')
    expect(readdirSync(join(unpacked, 'resources', 'examples'))).toEqual(
      readdirSync(join(ROOT, 'resources', 'examples')),
    )
    sandbox.write({
      'self-test.mjs': `import { Pool, selfTest } from '${unpacked}/dist/host.js'\nconsole.log(await selfTest(new Pool()))`,
    })
    const noCache = { CAMBER_GMSH_CACHE: sandbox.path('none') }
    expect(await ended(sandbox.start([], noCache, sandbox.path('self-test.mjs')))).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`meshed by ${gmsh ? 'gmsh' : 'built-in'}`),
    })

    const camber = (...args: string[]): ReturnType<typeof ended> =>
      ended(sandbox.start(args, noCache, join(unpacked, 'dist', 'cli.js')))
    expect(JSON.parse((await camber('solve', 'large.camber', '--json')).stdout).studies.steady.outputs.u).toBeCloseTo(
      0.3,
      9,
    )
    for (const [command, file] of [
      ['report', 'r.docx'],
      ['export', 'e.xlsx'],
      ['export', 'e.png'],
      ['export', 'e.gif'],
    ]) {
      expect(await camber(command, 'a.camber', '-o', file)).toMatchObject({
        status: 0,
        stderr: expect.stringContaining(`Wrote ${file}`),
      })
    }
  },
)
