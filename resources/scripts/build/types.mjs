import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { runTool } from '../run.mjs'
import { filesUnder } from './stamp.mjs'

/** The library's declarations, with whole file names in their imports, as Node's own resolution wants them. */
export function buildTypes() {
  rmSync('dist/types', { recursive: true, force: true })
  runTool('typescript', 'tsc', ['-p', 'tsconfig.library.json'])
  for (const file of filesUnder('dist/types')) {
    const complete = (_, before, path) =>
      `${before}${path}${existsSync(join(dirname(file), `${path}.d.ts`)) ? '' : '/index'}.js`
    writeFileSync(file, readFileSync(file, 'utf8').replace(/((?:from |import\()['"])(\.[^'"]*)/g, complete))
  }
}
