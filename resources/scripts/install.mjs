import { existsSync, lstatSync } from 'node:fs'
import { join } from 'node:path'
import { readJson, root, run, runNode } from './run.mjs'

const OLDEST_NODE = [20, 19]

function requireRecentNode() {
  const [major, minor] = process.versions.node.split('.').map(Number)
  if (major > OLDEST_NODE[0] || (major === OLDEST_NODE[0] && minor >= OLDEST_NODE[1])) return
  console.error(`Camber needs Node ${OLDEST_NODE.join('.')} or later, and this is ${process.versions.node}.`)
  process.exit(1)
}

/** The locked packages that are absent or at another version. Optional ones belong to some platforms only. */
function missingPackages() {
  return Object.entries(readJson('package-lock.json').packages)
    .filter(([path, { optional, devOptional }]) => path && !optional && !devOptional)
    .filter(
      ([path, { version }]) =>
        !existsSync(join(root, path, 'package.json')) || readJson(`${path}/package.json`).version !== version,
    )
    .map(([path]) => path)
}

/** Installs the locked packages, unless they are all there. */
export function installPackages() {
  requireRecentNode()
  const missing = missingPackages()
  if (missing.length === 0) return
  if (lstatSync(join(root, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) {
    console.error(
      `node_modules is a link to a folder that lacks ${missing[0]}. Run "npm ci" where that folder belongs.`,
    )
    process.exit(1)
  }
  console.error('Installing packages.')
  const args = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error']
  const npm = process.env.npm_execpath
  if (npm?.endsWith('npm-cli.js')) runNode([npm, ...args])
  else run('npm', args, { shell: process.platform === 'win32' })
}
