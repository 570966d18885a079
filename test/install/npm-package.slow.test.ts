/** Camber as a dependency of another project, outside the checkout. */
import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { cantilever, TIP_DEFLECTION } from '../electron/models'
import { attachTo, sandboxWith } from '../electron/served'
import { ROOT, type Sandbox } from '../support/command'

const posix = test.skipIf(process.platform === 'win32')

const USE_THE_LIBRARY = `import { readFileSync } from 'node:fs'
import { parseProject, solve } from 'camber'
console.log((await solve(parseProject(readFileSync('a.camber', 'utf8')))).static.outputs.tip)`

const USE_THE_TYPES = `import { solve, type Project } from 'camber'
declare const project: Project
export const unknowns: number = (await solve(project)).static.unknowns
// @ts-expect-error A project is not a number.
await solve(1)`

function consumer(): Sandbox {
  const compilerOptions = { module: 'nodenext', target: 'es2023', strict: true, noEmit: true, types: [] }
  return sandboxWith({
    'package.json': { private: true, type: 'module' },
    'tsconfig.json': { compilerOptions, files: ['typed.ts'] },
    'a.camber': cantilever(),
    'library.js': USE_THE_LIBRARY,
    'typed.ts': USE_THE_TYPES,
  })
}

async function expectToWork(sandbox: Sandbox, source: string): Promise<void> {
  const run = (program: string, ...args: string[]): string =>
    execFileSync(program, args, { cwd: sandbox.folder, env: sandbox.env, encoding: 'utf8' })
  run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error', source)
  const camber = sandbox.path('node_modules/.bin/camber')
  expect(JSON.parse(run(camber, 'solve', 'a.camber', '--json')).studies.static.outputs.tip).toBeCloseTo(
    TIP_DEFLECTION,
    9,
  )
  run(camber, 'report', 'a.camber', '-o', 'a.pdf')
  expect(readFileSync(sandbox.path('a.pdf'), 'latin1')).toMatch(/^%PDF/)
  const { url, host } = await attachTo(sandbox.start(['serve', '--no-open'], {}, camber))
  expect((await fetch(url)).status).toBe(200)
  expect((await host.examples()).length).toBeGreaterThan(0)
  expect(Number(run(process.execPath, 'library.js'))).toBeCloseTo(TIP_DEFLECTION, 9)
  expect(run(process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc'))).toBe('')
  expect(existsSync(sandbox.path('node_modules/camber/dist/THIRD-PARTY-NOTICES.txt'))).toBe(true)
}

posix('the tarball installs, and its command and library work', async () => {
  const sandbox = consumer()
  const said = execFileSync('npm', ['pack', '--silent', '--pack-destination', sandbox.folder], {
    cwd: ROOT,
    encoding: 'utf8',
  })
  await expectToWork(sandbox, `./${said.trim().split('\n').at(-1)}`)
})

// This installs what was last committed.
posix.runIf(existsSync(join(ROOT, '.git')))('a git URL installs, and its command and library work', async () => {
  await expectToWork(consumer(), `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`)
})
