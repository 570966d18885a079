import { InputError } from '../errors'
import { writeJson } from './json-layout'
import { parseJson } from './json-text'
import { LIMITS } from './limits'
import { FORMAT_VERSION, type Project } from './project'

export { locateKey } from './json-text'

/** The one gate for every file. A later format migrates the earlier ones here. */
function requireKnownFormat(data: unknown): Project {
  const version = (data as { camber?: unknown } | null)?.camber
  if (version === FORMAT_VERSION) return data as Project
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    throw new InputError(
      { key: ['camber'] },
      `The file has format ${version}, from a newer version of Camber; this one reads format ${FORMAT_VERSION}.`,
      'Update Camber. The file has not been changed.',
    )
  }
  throw new InputError(
    { key: ['camber'] },
    'This is not a Camber project: it has no valid format number.',
    `A project starts with { "camber": ${FORMAT_VERSION}, … }.`,
  )
}

/** Checks the syntax and the format number only: a wrong or unfinished model still opens. */
export function parseProject(text: string): Project {
  if (text.length > LIMITS.projectBytes) {
    throw new InputError(
      {},
      `The file is larger than ${LIMITS.projectBytes / 2 ** 20} MiB.`,
      'Keep meshes and long tables in files of their own.',
    )
  }
  return requireKnownFormat(parseJson(text.replace(/^\uFEFF/, '')))
}

/** Given the text that the project was read from, its comments are kept. */
export function serialiseProject(project: Project, earlierText?: string): string {
  return writeJson(project, earlierText?.replace(/^\uFEFF/, ''))
}
