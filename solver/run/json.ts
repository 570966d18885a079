import type { Fault } from '../errors'
import type { OutputValue, StudyResult } from '../results/result'

/** A study's entry in the output of `camber solve --json`. */
export interface ResultJson {
  readonly type: string
  readonly unknowns: number
  readonly seconds: number
  readonly warnings: readonly string[]
  readonly outputs: Readonly<Record<string, OutputValue>>
  readonly frequencies?: readonly number[]
  readonly factors?: readonly number[]
  readonly times?: readonly number[]
  readonly limits?: readonly number[]
  readonly mesher?: string
  /** Why the study ended early. */
  readonly failure?: Fault
  /** The further keys of its type of study. */
  readonly [key: string]: unknown
}

export function resultToJson(result: StudyResult): ResultJson {
  const { type, unknowns, seconds, warnings, outputs, frequencies, factors, times, limits, details, mesh, failure } =
    result
  const all = {
    type,
    unknowns,
    seconds,
    warnings,
    outputs,
    frequencies,
    factors,
    times,
    limits,
    ...details,
    mesher: mesh?.mesher,
    failure,
  }
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined)) as ResultJson
}
