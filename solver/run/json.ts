import type { StudyResult } from '../results/result'

const SHARED_KEYS = [
  'type',
  'unknowns',
  'seconds',
  'warnings',
  'outputs',
  'frequencies',
  'factors',
  'times',
  'limits',
] as const

/** A study's entry in the output of `camber solve --json`. */
export interface ResultJson extends Pick<StudyResult, (typeof SHARED_KEYS)[number] | 'failure'> {
  readonly mesher?: string
  /** The further keys of its type of study. */
  readonly [key: string]: unknown
}

export function resultToJson(result: StudyResult): ResultJson {
  const { details, mesh, failure } = result
  const shared = Object.fromEntries(SHARED_KEYS.map((key) => [key, result[key]]))
  const all = { ...shared, ...details, mesher: mesh?.mesher, failure }
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined)) as ResultJson
}
