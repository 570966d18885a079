import { InputError } from '../errors'
import type { NumberInput } from './fields'
import type { Project } from './project'
import { suggest } from './suggest'

/** The project with other values for some of its parameters. A bare number is in the project's units. */
export function withParameters(project: Project, values: Readonly<Record<string, NumberInput>>): Project {
  const before = project.parameters ?? {}
  for (const name of Object.keys(values)) {
    if (!Object.hasOwn(before, name)) {
      throw new InputError(
        { key: ['parameters'] },
        `There is no parameter "${name}" to set.`,
        suggest(name, Object.keys(before)),
      )
    }
  }
  return { ...project, parameters: { ...before, ...values } }
}
