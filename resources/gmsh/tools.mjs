import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

export class BuildError extends Error {}

/** Debian's Emscripten finds `acorn` only through NODE_PATH, and without it every CMake probe fails silently. */
const env = { ...process.env, NODE_PATH: [process.env.NODE_PATH, '/usr/share/nodejs'].filter(Boolean).join(delimiter) }

/** The tool's output goes to standard error, which leaves standard output to the module's folder. */
export function run(command, args, cwd) {
  const { status, error } = spawnSync(command, args, { cwd, env, stdio: ['ignore', 2, 2] })
  if (status !== 0)
    throw new BuildError(`${command} failed (${error?.message ?? `status ${status}`}). See its output above.`)
}

export function findEigen() {
  const folders = [
    process.env.EIGEN_INC,
    '/usr/include/eigen3',
    '/usr/local/include/eigen3',
    '/opt/homebrew/include/eigen3',
  ]
  return folders.map((folder) => folder && join(folder, 'Eigen')).find((folder) => folder && existsSync(folder))
}

const packageOf = { 'em++': 'emscripten', cmake: 'cmake', make: 'make', 'dpkg-source': 'dpkg-dev' }

export function requireTools(commands, { eigen = false } = {}) {
  const isOnPath = (command) => (env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, command)))
  const missing = commands.filter((command) => !isOnPath(command)).map((command) => packageOf[command])
  if (eigen && !findEigen()) missing.push('libeigen3-dev')
  if (missing.length) {
    throw new BuildError(
      `Packages are missing. On Debian, install them with:\n  sudo apt-get install ${missing.join(' ')}`,
    )
  }
}
