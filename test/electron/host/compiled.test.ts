import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { ensureBuilt, ROOT } from '../../support/command'

beforeAll(() => ensureBuilt('node'), 120_000)

function startSolver(...flags: string[]) {
  const program = `
    const { script, exports } = require(process.argv[1]).runBundle('jobs')
    console.log(JSON.stringify({ fromBytecode: script.cachedDataRejected === false, entry: typeof exports.default }))`
  const printed = execFileSync(process.execPath, [...flags, '-e', program, join(ROOT, 'dist', 'compiled.cjs')])
  return JSON.parse(String(printed))
}

test('the solver starts from the bytecode of the build', () => {
  expect(startSolver()).toEqual({ fromBytecode: true, entry: 'function' })
})

test('and from its text where that bytecode does not suit', () => {
  expect(startSolver('--no-lazy')).toEqual({ fromBytecode: false, entry: 'function' })
})
