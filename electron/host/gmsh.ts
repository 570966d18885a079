import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { cacheFolder } from '../../resources/gmsh/cache.mjs'
import recipe from '../../resources/gmsh/key.json'
import type { Environment, GmshBuild } from '../../solver/environment'

/** The folder with gmsh.cjs, gmsh.wasm and their licence: the packaged copy if there is one, else the user's cache. */
export function findGmshFolder(packagedFolder?: string): string | undefined {
  return [packagedFolder, cacheFolder('module', recipe.key)].find(
    (folder) => folder && ['gmsh.cjs', 'gmsh.wasm'].every((name) => existsSync(join(folder, name))),
  )
}

/** What `Environment.gmsh` takes; undefined when Gmsh has not been built. Nothing is loaded until it is called. */
export function findGmsh(packagedFolder?: string): Environment['gmsh'] {
  const folder = findGmshFolder(packagedFolder)
  if (!folder) return undefined
  const script = join(folder, 'gmsh.cjs')
  let build: GmshBuild | undefined
  return async () =>
    (build ??= {
      create: createRequire(script)(script) as GmshBuild['create'],
      wasm: readFileSync(join(folder, 'gmsh.wasm')),
    })
}
