// Builds Gmsh as WebAssembly into the user's cache, and prints the folder that holds it. See docs/gmsh.md.
import { copyFileSync, cpSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { cacheFolder } from './cache.mjs'
import { buildLibrary } from './library.mjs'
import { bindingFile, compilerFlags, linkerFlags, moduleKey } from './recipe.mjs'
import { BuildError, requireTools, run } from './tools.mjs'

const USAGE = 'Usage: npm run build:gmsh -- [--source GMSH_SOURCE_FOLDER] [--out FOLDER_TO_COPY_TO]'

/** The bundled program has no recipe to take a digest of, so it finds the module by this file. */
function recordKey(key) {
  const file = new URL('key.json', import.meta.url)
  if (JSON.parse(readFileSync(file, 'utf8')).key !== key) writeFileSync(file, `{ "key": "${key}" }\n`)
}

function link(library, folder) {
  requireTools(['em++'])
  const work = `${folder}.${process.pid}`
  mkdirSync(work, { recursive: true })
  try {
    const inputs = [`-I${library}`, bindingFile, join(library, 'libgmsh.a')]
    run('em++', [...compilerFlags, ...linkerFlags, ...inputs, '-o', 'gmsh.js'], work)
    renameSync(join(work, 'gmsh.js'), join(work, 'gmsh.cjs'))
    for (const name of ['LICENSE.txt', 'CREDITS.txt']) copyFileSync(join(library, name), join(work, name))
    rmSync(folder, { recursive: true, force: true })
    renameSync(work, folder)
  } finally {
    rmSync(work, { recursive: true, force: true })
  }
}

try {
  const { source, out } = parseArgs({ options: { source: { type: 'string' }, out: { type: 'string' } } }).values
  const key = moduleKey()
  const folder = cacheFolder('module', key)
  if (source || !existsSync(join(folder, 'gmsh.wasm'))) link(buildLibrary(source && resolve(source)), folder)
  recordKey(key)
  if (out) cpSync(folder, out, { recursive: true })
  console.log(folder)
} catch (error) {
  const isUsage = error.code?.startsWith('ERR_PARSE_ARGS')
  if (!isUsage && !(error instanceof BuildError)) throw error
  console.error(isUsage ? `${error.message}\n${USAGE}` : error.message)
  process.exitCode = 1
}
