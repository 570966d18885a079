/** Writes the generated pages of the manual. With `verification` it also runs the tests, for that page. */
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { runnerImport } from 'vite'
import { root } from '../run.mjs'
import { formatReference } from './format-reference.mjs'
import { verificationTable } from './verification-table.mjs'

const node = (args, env) =>
  execFileSync(process.execPath, args, { cwd: root, stdio: 'inherit', env: { ...process.env, ...env } })
const write = (name, text) => writeFileSync(join(root, 'docs', name), text)

node(['solver/linalg/build-kernels.mjs'])
const { module } = await runnerImport(join(root, 'solver/model/json-schema.ts'))
write('camber.schema.json', `${JSON.stringify(module.publishedJsonSchema())}\n`)
write('format-reference.md', formatReference(module.projectJsonSchema()))

if (process.argv.includes('verification')) {
  const folder = mkdtempSync(join(tmpdir(), 'camber-verification-'))
  const rows = join(folder, 'rows.jsonl')
  try {
    for (const suite of ['quick', 'slow'])
      node(['resources/scripts/test.mjs', suite, 'test/solver'], { CAMBER_VERIFICATION_ROWS: rows })
    write(
      'verification.md',
      verificationTable(
        readFileSync(rows, 'utf8')
          .trim()
          .split('\n')
          .map((line) => JSON.parse(line)),
      ),
    )
  } finally {
    rmSync(folder, { recursive: true })
  }
}
