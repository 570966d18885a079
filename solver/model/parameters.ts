import { InputError } from '../errors'
import { nameDimension } from './dimensions'
import { compileValue, type Scope } from './expression/compile'
import { constantTerm, statedExponents, type Term } from './expression/term'
import type { NumberInput } from './fields'
import type { Project } from './project'
import { createScope } from './scope'
import { suggest } from './suggest'
import { ValueError } from './value-error'
import type { Dimension } from './values'

export function scopeOf(project: Project): Scope {
  return createScope(project.parameters ?? {}, project.units ?? 'SI')
}

export interface Reading {
  /** In the project's units; an angle is in degrees, and a rate of turning in hertz. */
  readonly value: number
  /** Known if a unit gives it. */
  readonly dimension?: Dimension
}

function readingOf(term: Term): Reading {
  const stated = statedExponents(term)
  const dimension = stated ? nameDimension(stated) : term.angle === 1 ? 'angle' : undefined
  const factor =
    dimension === 'angle' ? 180 / Math.PI : dimension === 'frequency' && term.angle === 1 ? 1 / (2 * Math.PI) : 1
  return { value: (term.constant ?? NaN) * factor, dimension }
}

/** A value that a parameter might be given. */
export function readParameterValue(input: NumberInput, scope: Scope): Reading {
  const reading = readingOf(typeof input === 'number' ? constantTerm(input) : compileValue(input, scope, 'unknown'))
  if (Number.isFinite(reading.value)) return reading
  throw new ValueError(`"${input}" is not a finite number.`, 'Give a number, with or without a unit.')
}

export function parameterDimension(name: string, scope: Scope): Dimension | undefined {
  const term = scope.parameter(name)
  return term && readingOf(term).dimension
}

/** Undefined if the old value is itself at fault, which the new one is about to mend. */
function formerDimension(name: string, scope: Scope): Dimension | undefined {
  try {
    return parameterDimension(name, scope)
  } catch {
    return undefined
  }
}

/** The project with other values for some parameters. A bare number is in the project's units, or degrees for an angle. */
export function withParameters(project: Project, values: Readonly<Record<string, NumberInput>>): Project {
  const before = project.parameters ?? {}
  const scope = scopeOf(project)
  const changed = Object.entries(values).map(([name, value]) => {
    if (!Object.hasOwn(before, name)) {
      throw new InputError(
        { key: ['parameters'] },
        `There is no parameter "${name}" to set.`,
        suggest(name, Object.keys(before)),
      )
    }
    const bare = String(value).trim() !== '' && Number.isFinite(Number(value))
    return [name, bare && formerDimension(name, scope) === 'angle' ? `${value} deg` : value]
  })
  return { ...project, parameters: { ...before, ...Object.fromEntries(changed) } }
}
