/** Running other programs from the scripts. Their output goes to standard error, which keeps `--json` clean. */
import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('../..', import.meta.url))

export const readJson = (path) => JSON.parse(readFileSync(join(root, path), 'utf8'))

/** Whether the program ran and ended well. */
export function attempt(program, args, options = {}) {
  return spawnSync(program, args, { cwd: root, stdio: ['ignore', 2, 2], ...options }).status === 0
}

/** Ends this script if the program fails; it has said why. */
export function run(program, args, options) {
  if (attempt(program, args, options)) return
  console.error(`Failed: ${[program, ...args].join(' ')}`)
  process.exit(1)
}

export const runNode = (args, options) => run(process.execPath, args, options)

/** Runs the command of an installed package. */
export function runTool(packageName, command, args, options) {
  const { bin } = readJson(`node_modules/${packageName}/package.json`)
  runNode([join(root, 'node_modules', packageName, typeof bin === 'string' ? bin : bin[command]), ...args], options)
}
