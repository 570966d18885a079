import { existsSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest'
import { cantilever, tipDeflection } from '../../support/beam-project'
import { Sandbox, ended, stop } from '../../support/command'
import { canRunSlurm, startSlurm } from '../../support/slurm'
import { expectClose } from '../../support/verify'

const FILE = `my "beam's" $HOME; folder/a b.camber`
const studies = { static: { type: 'static' }, spans: { type: 'sweep', file: 'spans.csv' } }

describe.skipIf(!canRunSlurm)('a sweep on Slurm', () => {
  let cluster, sandbox
  const onSlurm = (...args) => sandbox.start(['sweep', FILE, '--json', '--slurm', ...args], cluster.env)
  const points = ({ stdout }) => JSON.parse(stdout).studies.spans.points

  beforeAll(async () => {
    sandbox = new Sandbox({
      [FILE]: cantilever({ studies }),
      [FILE.replace('a b.camber', 'spans.csv')]: 'span [mm]\n1000\n0\n3000\n4000\n5000\n',
    })
    cluster = await startSlurm()
  })

  afterAll(async () => {
    await cluster?.close()
    sandbox.remove()
  })

  it('equals the local run, from a path with spaces and quotes, with a failed point recorded', async () => {
    const remote = await ended(onSlurm('--jobs', '2', '--sbatch=--time=5'))
    expect(remote.stderr).toContain('5 of 5 points to Slurm as 2 jobs')
    expect(remote.status).toBe(0)
    expect(points(remote)).toEqual(points(await sandbox.camber('sweep', FILE, '--json')))
    expectClose(points(remote)[2].outputs.tip, tipDeflection(3), { rel: 1e-10 })
    expect(points(remote)[1].failure.cause).toMatch(/length/)
    expect(existsSync(sandbox.path(`${FILE}.slurm`))).toBe(false)
  })

  it("passes on Slurm's refusal", async () => {
    const { status, stderr } = await ended(onSlurm('--sbatch=--partition=none'))
    expect(stderr).toMatch(/Slurm did not take the job.*partition/)
    expect(status).toBe(2)
  })

  it('cancels its jobs when it is stopped', async () => {
    const child = onSlurm('--sbatch=--hold')
    await vi.waitFor(() => expect(cluster.ask('squeue', '--noheader')).toContain('camber'), {
      timeout: 60_000,
      interval: 300,
    })
    await stop(child)
    await vi.waitFor(() => expect(cluster.ask('squeue', '--noheader')).toBe(''), { timeout: 20_000, interval: 300 })
  })

  it('sends only the missing points after a job was lost', async () => {
    const child = onSlurm('--jobs', '2', '--sbatch=--hold')
    const first = ended(child)
    await vi.waitFor(() => expect(cluster.ask('squeue', '--noheader')).toContain('camber'), {
      timeout: 60_000,
      interval: 300,
    })
    const array = cluster.ask('squeue', '--noheader', '--format=%F')
    cluster.ask('scancel', `${array}_1`)
    cluster.ask('scontrol', 'release', `${array}_0`)
    expect((await first).status).toBe(3)
    const second = await ended(onSlurm())
    expect(second.stderr).toContain('2 of 5 points')
    expectClose(points(second)[3].outputs.tip, tipDeflection(4), { rel: 1e-10 })
  })
})
