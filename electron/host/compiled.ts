/** Starts a bundle from the bytecode that the build left beside it, which saves parsing and compiling the solver. */
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { cachedDataVersionTag } from 'node:v8'
import { Script } from 'node:vm'
import { packagePath } from './paths'

/** Bytecode suits one version of V8 with one set of flags. Under any other, the bundle is compiled as usual. */
export function cachePath(name: string): string {
  return packagePath('dist', `${name}.${cachedDataVersionTag()}.v8`)
}

/** A bundle is ASCII text whose value is a function of what a CommonJS module is given. */
export function runBundle(name: string): { script: Script; exports: unknown } {
  const [filename, cache] = [packagePath('dist', `${name}.bundle`), cachePath(name)]
  const source = readFileSync(filename, 'latin1')
  const script = new Script(source, { filename, cachedData: existsSync(cache) ? readFileSync(cache) : undefined })
  const module = { exports: {} }
  script.runInThisContext()(module, createRequire(filename), filename, dirname(filename))
  return { script, exports: module.exports }
}
