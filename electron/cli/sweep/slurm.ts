import { spawn, spawnSync } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { join } from 'node:path'
import { InputError } from '../../../solver/errors'
import { writeAtomically } from '../../host/files'
import { packagePath } from '../../host/paths'

/** One word for sh, whatever it holds. */
const quoted = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`

/** Options go on sbatch's command line and not in #SBATCH lines, which have no safe quoting. */
function jobScript(folder: string): string {
  const command = [process.execPath, packagePath('dist', 'cli.js'), 'sweep-job', folder].map(quoted).join(' ')
  return `#!/bin/sh\nexport CAMBER_THREADS="\${SLURM_CPUS_PER_TASK:-1}"\nexec ${command} "$SLURM_ARRAY_TASK_ID"\n`
}

/** Submits an array and waits for its end. If this process is stopped first, so is the array. */
export async function runJobArray(folder: string, jobs: number, options: readonly string[]): Promise<void> {
  await writeAtomically(join(folder, 'job.sh'), jobScript(folder))
  const name = `camber-${randomUUID()}`
  const own = ['--wait', `--array=0-${jobs - 1}`, `--job-name=${name}`, '--output=%a.log', 'job.sh']
  const sbatch = spawn('sbatch', [...options, ...own], { cwd: folder, stdio: ['ignore', 'pipe', 'pipe'] })
  const said = { stdout: '', stderr: '' }
  for (const stream of ['stdout', 'stderr'] as const) sbatch[stream].on('data', (text) => (said[stream] += text))
  const cancel = (): void => {
    spawnSync('scancel', [`--name=${name}`])
    sbatch.kill()
  }
  process.once('exit', cancel)
  try {
    await once(sbatch, 'close')
  } catch {
    throw new InputError(
      {},
      "Slurm's sbatch is not on the PATH.",
      "Run this on the cluster's login node, or leave out --slurm.",
    )
  } finally {
    process.off('exit', cancel)
  }
  // Its status is that of the worst job, so only the lack of a job's number tells of a refusal.
  if (!/\d/.test(said.stdout)) {
    throw new InputError(
      {},
      `Slurm did not take the job: ${said.stderr.trim().split('\n').join('; ')}.`,
      'Check --jobs and the --sbatch options.',
    )
  }
}
