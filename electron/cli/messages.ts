/** What the command says. Results go to standard output, and all else to standard error. */
import { formatFault, type Fault } from '../../solver/errors'
import type { Progress } from '../../solver/studies/study'
import { writeFault } from '../host/files'
import type { Written } from '../host/pool/writers'
import { failureOf } from '../host/protocol'

/** The project file that a fault without a file of its own is in. */
export interface Source {
  readonly file: string
  readonly text: string
}

const ERASE_LINE = '\r\x1b[K'
let showsProgress = false

// A failed write reaches `print` by its callback; a reader that has gone away is no fault.
process.stdout.on('error', () => undefined)
process.stderr.on('error', () => undefined)

function clearProgress(): void {
  if (showsProgress) process.stderr.write(ERASE_LINE)
  showsProgress = false
}

/** A file's own text must not be able to steer the terminal. */
const printable = (text: string): string => text.replace(/(?!\n)\p{Cc}/gu, ' ')

/** Settles when all of the text has been taken, however slow the pipe. */
export function print(text: string): Promise<void> {
  clearProgress()
  return new Promise((resolve, reject) =>
    process.stdout.write(`${printable(text)}\n`, (error?: NodeJS.ErrnoException | null) =>
      error && error.code !== 'EPIPE' ? reject(writeFault(error, 'standard output')) : resolve(),
    ),
  )
}

export function say(text: string): void {
  clearProgress()
  process.stderr.write(`${printable(text)}\n`)
}

export function sayWritten({ paths, warnings }: Written): void {
  for (const warning of warnings) say(`Warning: ${warning}`)
  say(`Wrote ${paths.at(-1)}${paths.length > 1 ? ` and ${paths.length - 1} more` : ''}`)
}

/** One line that is written over, on a terminal only. */
export function showProgress(label: string, { task, fraction }: Progress): void {
  if (!process.stderr.isTTY) return
  const line = `${label}: ${task}${fraction === undefined ? '' : ` ${Math.round(100 * fraction)}%`}`
  process.stderr.write(ERASE_LINE + printable(line).slice(0, process.stderr.columns - 1))
  showsProgress = true
}

async function located(fault: Fault, source: Source | undefined): Promise<Fault> {
  const { place } = fault
  if (!source || place.file) return fault
  const { locateKey } = await import('../../solver/model/json-text')
  const line = place.line ?? (place.key && locateKey(source.text, place.key))
  return { ...fault, place: { ...place, file: source.file, line } }
}

/** Says what is wrong and sets the exit status. Bad input outranks a failure to solve. */
export async function reportFault(fault: Fault, status: 2 | 3, source?: Source): Promise<void> {
  say(formatFault(await located(fault, source)))
  if (process.exitCode !== 2) process.exitCode = status
}

export function reportFailure(error: unknown, source?: Source): Promise<void> {
  if (process.env.CAMBER_DEBUG) console.error(error)
  const { fault, status } = failureOf(error)
  return reportFault(fault, status, source)
}
