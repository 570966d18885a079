/** A key in the project, as in `['physics', 'conditions', 2, 'on']`. */
export type KeyPath = readonly (string | number)[]

export interface Place {
  readonly key?: KeyPath
  /** An imported file; absent for the project file itself. */
  readonly file?: string
  readonly line?: number
  readonly column?: number
  /** What to mark on the drawing. */
  readonly names?: readonly string[]
  readonly at?: readonly number[]
}

/** Something wrong, as plain data that crosses threads: where it is, why, and what to do about it. */
export interface Fault {
  readonly place: Place
  readonly cause: string
  readonly remedy: string
}

export function formatKey(key: KeyPath): string {
  return key.map((step, i) => (typeof step === 'number' ? `[${step}]` : i ? `.${step}` : step)).join('')
}

export function formatFault({ place, cause, remedy }: Fault): string {
  const where = [place.file, place.line && `line ${place.line}`, place.key && formatKey(place.key)].filter(Boolean)
  return `${where.length ? `${where.join(', ')}: ` : ''}${cause} ${remedy}`.trim()
}

/** A fault that is meant for the user. Cause and remedy are whole sentences. */
export abstract class CamberError extends Error {
  abstract readonly status: 2 | 3
  readonly fault: Fault

  constructor(place: Place, cause: string, remedy: string) {
    super(formatFault({ place, cause, remedy }))
    this.fault = { place, cause, remedy }
  }
}

/** The project, or a file that it names, is wrong or unfinished. */
export class InputError extends CamberError {
  override readonly name = 'InputError'
  readonly status = 2
}

/** The input is well formed but has no answer: a mechanism, no convergence, too little memory. */
export class SolveError extends CamberError {
  override readonly name: string = 'SolveError'
  readonly status = 3
}
