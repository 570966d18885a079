import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { BuildError, run } from './tools.mjs'

/** The system's own package lists, each turned into a list of source packages. */
function copySourceLists(target) {
  const parts = '/etc/apt/sources.list.d'
  const files = [
    '/etc/apt/sources.list',
    ...(existsSync(parts) ? readdirSync(parts).map((name) => join(parts, name)) : []),
  ]
  const lists = files.filter(
    (file) => /\/(sources\.list|(debian|ubuntu)\.(sources|list))$/.test(file) && existsSync(file),
  )
  if (!lists.length) throw new BuildError('This system has no Debian package lists. Name a folder with --source.')
  for (const file of lists) {
    const text = readFileSync(file, 'utf8')
      .replace(/^deb-src\s.*$/gm, '')
      .replace(/^deb\s/gm, 'deb-src ')
      .replace(/^Types:.*$/gm, 'Types: deb-src')
    writeFileSync(join(target, file.split('/').at(-1)), text)
  }
}

/** Unpacks Debian's source package of Gmsh under `folder`, without changing the system, and returns where it is. */
export function fetchDebianSource(folder) {
  rmSync(folder, { recursive: true, force: true })
  for (const part of ['sources', 'lists/partial', 'cache']) mkdirSync(join(folder, part), { recursive: true })
  copySourceLists(join(folder, 'sources'))
  const options = [
    'Dir::Etc::sourcelist=/dev/null',
    `Dir::Etc::sourceparts=${join(folder, 'sources')}`,
    `Dir::State::lists=${join(folder, 'lists')}`,
    `Dir::Cache=${join(folder, 'cache')}`,
  ].flatMap((option) => ['-o', option])
  run('apt-get', [...options, 'update'], folder)
  run('apt-get', [...options, 'source', 'gmsh'], folder)
  const unpacked = readdirSync(folder, { withFileTypes: true }).find(
    (entry) => entry.isDirectory() && entry.name.startsWith('gmsh-'),
  )
  return join(folder, unpacked.name)
}
