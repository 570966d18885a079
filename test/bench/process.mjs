import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'

const hasGnuTime = spawnSync('time', ['-f', '%M', 'true']).status === 0

export function runs(command, args) {
  return spawnSync(command, args, { stdio: 'ignore' }).status === 0
}

/** Runs a whole process in `folder`. Its processor time and peak memory are NaN where GNU time is not installed. */
export function measure(command, args, folder, env = {}) {
  const report = join(folder, 'time.txt')
  const [program, ...rest] = [...(hasGnuTime ? ['time', '-f', '%U %S %M', '-o', report] : []), command, ...args]
  const began = performance.now()
  const { status, stdout, stderr, error } = spawnSync(program, rest, {
    cwd: folder,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  })
  const seconds = (performance.now() - began) / 1000
  if (status !== 0)
    throw new Error(`${command} ended with status ${status}: ${error?.message ?? (stderr || stdout).slice(-2000)}`)
  const [user, system, kilobytes] = hasGnuTime ? readFileSync(report, 'utf8').split(' ').map(Number) : []
  return { seconds, cpuSeconds: user + system, megabytes: kilobytes / 1024, stdout }
}
