import { Ajv } from 'ajv'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { ROOT } from '../support/command'

const read = (path: string): string => readFileSync(join(ROOT, path), 'utf8')
const config = parse(read('electron-builder.yml'))

test("the configuration holds to electron-builder's schema", () => {
  const schema = JSON.parse(read('node_modules/app-builder-lib/scheme.json'))
  const validate = new Ajv({ strict: false, allErrors: true }).compile(schema)
  expect(validate(config), JSON.stringify(validate.errors)).toBe(true)
  expect(validate({ ...config, electronFuses: { runAsNod: false } })).toBe(false)
  expect(existsSync(join(ROOT, config.icon))).toBe(true)
})

test('the packaged app cannot be run as Node, debugged from outside, or loaded from other code', () => {
  expect(config.electronFuses).toMatchObject({
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    onlyLoadAppFromAsar: true,
  })
})

test('the release workflow runs only scripts that exist, and tests the app on each system', () => {
  const workflow = read('.github/workflows/release.yml')
  const used = new Set([...workflow.matchAll(/npm run ([\w:]+)/g)].map(([, script]) => script))
  expect(used).toContain('smoke')
  expect(Object.keys(JSON.parse(read('package.json')).scripts)).toEqual(expect.arrayContaining([...used]))
  expect(parse(workflow).jobs.installers).toMatchObject({ needs: 'gmsh', strategy: { matrix: { os: { length: 3 } } } })
})

test('the lock file names no registry', () => {
  expect(read('package-lock.json')).not.toContain('"resolved"')
})
