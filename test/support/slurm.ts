/** A real one-node Slurm cluster on loopback, with its own munge key, in a folder of its own. */
import { spawn, spawnSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, vi } from 'vitest'
import { stop } from './command'

/** The daemons need root, and so does the host name of their own that keeps them on loopback. */
export const canRunSlurm =
  process.getuid?.() === 0 &&
  ['slurmctld', 'slurmd', 'munged'].every((name) => existsSync(`/usr/sbin/${name}`)) &&
  spawnSync('unshare', ['--uts', 'true']).status === 0

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'))
  await Promise.all(servers.map((server) => once(server, 'listening')))
  const ports = servers.map((server) => server.address()['port'])
  await Promise.all(servers.map((server) => once(server.close(), 'close')))
  return ports
}

export async function startSlurm() {
  const root = mkdtempSync(join(tmpdir(), 'camber-slurm-'))
  chmodSync(root, 0o755)
  const at = (name) => join(root, name)
  for (const name of ['state', 'spool']) mkdirSync(at(name))
  writeFileSync(at('munge.key'), randomBytes(64), { mode: 0o600 })
  const [controllerPort, nodePort] = await freePorts(2)
  const settings = `
    ClusterName=test SlurmctldHost=localhost(127.0.0.1) SlurmctldPort=${controllerPort} SlurmdPort=${nodePort}
    CommunicationParameters=NoCtldInAddrAny,NoInAddrAny SlurmUser=root AuthInfo=socket=${at('munge.socket')}
    StateSaveLocation=${at('state')} SlurmdSpoolDir=${at('spool')} SlurmctldPidFile=${at('controller.pid')} SlurmdPidFile=${at('node.pid')}
    ProctrackType=proctrack/linuxproc TaskPlugin=task/none MpiDefault=none MailProg=/bin/true ReturnToService=2
    SelectType=select/cons_tres SelectTypeParameters=CR_CPU SlurmdParameters=config_overrides SchedulerParameters=batch_sched_delay=0`
  const layout = [
    'NodeName=localhost NodeAddr=127.0.0.1 CPUs=2',
    'PartitionName=all Nodes=localhost Default=YES State=UP',
  ]
  writeFileSync(at('slurm.conf'), `${[...settings.trim().split(/\s+/), ...layout].join('\n')}\n`)
  const env = { SLURM_CONF: at('slurm.conf') }
  const daemon = (...command) =>
    spawn('unshare', ['--uts', 'sh', '-c', 'hostname localhost && exec "$@"', 'sh', ...command], {
      env: { ...process.env, ...env },
      stdio: 'ignore',
    })
  const files = ['key', 'pid', 'seed', 'log'].map((kind) => `--${kind}-file=${at(`munge.${kind}`)}`)
  const daemons = [
    daemon(
      '/usr/sbin/munged',
      '--foreground',
      '--force',
      '--origin=127.0.0.1',
      `--socket=${at('munge.socket')}`,
      ...files,
    ),
  ]
  const close = async () => {
    for (const one of daemons.toReversed()) await stop(one)
    rmSync(root, { recursive: true, force: true })
  }
  const ask = (command, ...args) =>
    spawnSync(command, args, { env: { ...process.env, ...env }, encoding: 'utf8' }).stdout.trim()
  try {
    await vi.waitFor(() => expect(existsSync(at('munge.socket'))).toBe(true), { timeout: 20_000 })
    daemons.push(daemon('/usr/sbin/slurmctld', '-D'), daemon('/usr/sbin/slurmd', '-D'))
    await vi.waitFor(() => expect(ask('sinfo', '--noheader', '--format=%T')).toBe('idle'), {
      timeout: 60_000,
      interval: 500,
    })
  } catch (error) {
    await close()
    throw error
  }
  return { env, ask, close }
}
