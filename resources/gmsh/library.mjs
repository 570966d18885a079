import { copyFileSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync, symlinkSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { cacheFolder } from './cache.mjs'
import { fetchDebianSource } from './debian-source.mjs'
import { cmakeOptions, compilerFlags, libraryKey } from './recipe.mjs'
import { BuildError, findEigen, requireTools, run } from './tools.mjs'

/** Compiles libgmsh.a unless it is cached, and returns the folder that holds it with its header and licence. */
export function buildLibrary(namedSource) {
  const folder = cacheFolder('library', libraryKey(namedSource))
  if (existsSync(join(folder, 'libgmsh.a'))) return folder
  if (namedSource && !existsSync(join(namedSource, 'api', 'gmsh.h'))) {
    throw new BuildError(`${namedSource} is not a source folder of Gmsh: it has no api/gmsh.h.`)
  }
  requireTools(['em++', 'cmake', 'make', ...(namedSource ? [] : ['dpkg-source'])], { eigen: true })
  const work = join(folder, 'work')
  rmSync(work, { recursive: true, force: true })
  const source = namedSource ?? fetchDebianSource(join(work, 'source'))
  const [build, eigen] = [join(work, 'build'), join(work, 'eigen')]
  for (const part of [build, eigen]) mkdirSync(part, { recursive: true })
  // Naming the system's include folder itself would bring the system's C headers into the cross-build.
  symlinkSync(findEigen(), join(eigen, 'Eigen'))
  const flags = compilerFlags.join(' ')
  const options = [...cmakeOptions, `-DEIGEN_INC=${eigen}`, `-DCMAKE_CXX_FLAGS=${flags}`, `-DCMAKE_C_FLAGS=${flags}`]
  run('emcmake', ['cmake', '-DCMAKE_BUILD_TYPE=None', ...options, source], build)
  run('make', [`-j${availableParallelism()}`, 'lib'], build)

  copyFileSync(join(source, 'api', 'gmsh.h'), join(folder, 'gmsh.h'))
  for (const name of readdirSync(source).filter((name) => /^(LICENSE|CREDITS)\.txt$/.test(name))) {
    copyFileSync(join(source, name), join(folder, name))
  }
  renameSync(join(build, 'libgmsh.a'), join(folder, 'libgmsh.a'))
  rmSync(work, { recursive: true })
  return folder
}
