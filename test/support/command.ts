/** The built `camber` command, run as a user would, in a folder of its own. */
import { execFileSync, spawn, type ChildProcessWithoutNullStreams } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))
export const COMMAND = join(ROOT, 'dist', 'cli.js')

/** An object is written as JSON. */
export type Files = Record<string, string | Uint8Array | object>

export interface Ended {
  readonly status: number | null
  readonly stdout: string
  readonly stderr: string
}

const built = new Set<string>()

/** Builds what is out of date, once. */
export function ensureBuilt(...parts: ('node' | 'app' | 'types' | 'notices')[]): void {
  const missing = parts.filter((part) => !built.has(part))
  if (missing.length > 0) execFileSync(process.execPath, [join(ROOT, 'resources', 'scripts', 'build.mjs'), ...missing])
  for (const part of missing) built.add(part)
}

/** A folder of projects, with a state folder and a temporary folder that no other test shares. */
export class Sandbox {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'camber-test-')))
  readonly folder = join(this.root, 'work')
  readonly env: NodeJS.ProcessEnv = {
    ...process.env,
    CAMBER_STATE: join(this.root, 'state'),
    TMPDIR: join(this.root, 'tmp'),
  }

  constructor(files: Files = {}) {
    for (const name of ['work', 'tmp']) mkdirSync(join(this.root, name))
    this.write(files)
  }

  path(name: string): string {
    return join(this.folder, name)
  }

  write(files: Files): void {
    for (const [name, content] of Object.entries(files)) {
      const asIs = typeof content === 'string' || content instanceof Uint8Array
      mkdirSync(dirname(this.path(name)), { recursive: true })
      writeFileSync(this.path(name), asIs ? content : JSON.stringify(content, null, 2))
    }
  }

  start(args: readonly string[], env: NodeJS.ProcessEnv = {}, command = COMMAND): ChildProcessWithoutNullStreams {
    ensureBuilt('node')
    return spawn(process.execPath, [command, ...args], { cwd: this.folder, env: { ...this.env, ...env } })
  }

  /** Runs `camber` to its end. */
  camber(...args: string[]): Promise<Ended> {
    return ended(this.start(args))
  }

  remove(): void {
    rmSync(this.root, { recursive: true, force: true })
  }
}

export async function ended(child: ChildProcessWithoutNullStreams): Promise<Ended> {
  let [stdout, stderr] = ['', '']
  child.stdout.setEncoding('utf8').on('data', (text) => (stdout += text))
  child.stderr.setEncoding('utf8').on('data', (text) => (stderr += text))
  const [status] = await once(child, 'close')
  return { status, stdout, stderr }
}

/** The address that `camber serve` prints. */
export function servedUrl(child: ChildProcessWithoutNullStreams): Promise<string> {
  return new Promise((resolve, reject) => {
    let said = ''
    child.stdout.on('data', (text) => {
      const url = /(http:\S+)\s/.exec((said += text))?.[1]
      if (url) resolve(url)
    })
    child.stderr.on('data', (text) => (said += text))
    child.once('close', () => reject(new Error(`camber serve ended: ${said}`)))
  })
}

export async function stop(child: ChildProcessWithoutNullStreams, signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return
  child.kill(signal)
  await once(child, 'close')
}
