/** The licence texts of every package that went into a bundle. */
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { readJson } from '../run.mjs'

export const NOTICES = 'dist/THIRD-PARTY-NOTICES.txt'

const PREFACE = `Camber is free software under the GNU General Public License, version 3 or later.
It contains the packages below, each under its own terms. Where Gmsh (GPL-2.0-or-later) is included,
its licence and credits lie beside it in dist/gmsh. Electron's and Chromium's come with the desktop app.`

/** They ship with their own dependencies already built in, where no bundler sees them. */
const PREBUNDLED = ['node_modules/docx']

const packageOf = (file) => /node_modules\/(.*node_modules\/)?(@[^/]+\/)?[^/]+/.exec(file.replaceAll('\\', '/'))?.[0]

function addDependencies(folder, folders) {
  for (const name of Object.keys(readJson(`${folder}/package.json`).dependencies ?? {})) {
    const found = [`${folder}/node_modules/${name}`, `node_modules/${name}`].find((path) => existsSync(path))
    if (!found || name.startsWith('@types/') || folders.has(found)) continue
    folders.add(found)
    addDependencies(found, folders)
  }
}

function noticeOf(folder) {
  const { name, version, license = 'no licence named', author } = readJson(`${folder}/package.json`)
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[sc]e|copying|notice)/i.test(entry.name))
    .map((entry) => readFileSync(`${folder}/${entry.name}`, 'utf8').trim())
  const credit = `The package has no licence file.${author ? ` Its author is ${author.name ?? author}.` : ''}`
  return [`${name} ${version} (${license.type ?? license})`, ...(texts.length > 0 ? texts : [credit])].join('\n\n')
}

export function buildNotices() {
  const inputs = readdirSync('out/inputs').flatMap((name) => readJson(`out/inputs/${name}`))
  const folders = new Set(inputs.map(packageOf).filter((folder) => folder && existsSync(`${folder}/package.json`)))
  for (const folder of PREBUNDLED) addDependencies(folder, folders)
  const notices = [...new Set([...folders].map(noticeOf))].sort()
  writeFileSync(NOTICES, `${[PREFACE, ...notices].join(`\n\n${'='.repeat(80)}\n`)}\n`)
}
