import { InputError, type Place } from '../errors'
import { compileValue, type Scope } from './expression/compile'
import { NAME } from './expression/parse'
import { constantTerm, statedExponents, type Term } from './expression/term'
import type { NumberInput } from './fields'
import { LIMITS } from './limits'
import type { UnitSystem } from './unit-systems'
import { ValueError } from './value-error'

/** Gives a ValueError its place. */
export function atPlace<T>(place: Place, work: () => T): T {
  try {
    return work()
  } catch (error) {
    throw error instanceof ValueError ? new InputError(place, error.reason, error.remedy) : error
  }
}

const WHOLE_NAME = new RegExp(`^${NAME.source}$`, 'u')
const TEMPERATURE_SCALES = new Map([
  ['K', 'K'],
  ['degC', '°C'],
  ['°C', '°C'],
  ['degF', '°F'],
  ['°F', '°F'],
])

/** Scales differ by offsets, which a change of temperature must not get and a level must; so a model keeps to one. */
function temperatureGuard(): (unit: string) => void {
  let chosen: string | undefined
  return (unit) => {
    const scale = TEMPERATURE_SCALES.get(unit)
    if (scale === '°F')
      throw new ValueError(
        'Temperatures are in °C or K.',
        'Convert it, or write delta_degF for a change of temperature.',
      )
    if (scale && scale !== (chosen ??= scale)) {
      throw new ValueError(
        `This temperature is in ${scale} and another is in ${chosen}.`,
        'Write all temperatures on one scale; results are then on it too.',
      )
    }
  }
}

/** Parameters may refer to each other in any order. Each is compiled once, on first use. */
export function createScope(parameters: Readonly<Record<string, NumberInput>>, units: UnitSystem): Scope {
  const compiled = new Map<string, Term>()
  const underWay: string[] = []

  function compileParameter(name: string): Term {
    if (!WHOLE_NAME.test(name))
      throw new ValueError(
        `"${name}" cannot be used in an expression.`,
        'Name it with letters, digits and _, starting with a letter.',
      )
    if (underWay.includes(name))
      throw new ValueError(`It is defined by itself: ${[...underWay, name].join(' → ')}.`, 'Break the circle.')
    if (underWay.length > LIMITS.nesting)
      throw new ValueError('Parameters refer to each other too deeply.', 'Define each one before those that use it.')
    const input = parameters[name]
    underWay.push(name)
    try {
      const term = typeof input === 'number' ? constantTerm(input) : compileValue(input, scope, 'unknown')
      return statedExponents(term) || term.angle ? term : { ...term, exponents: undefined }
    } finally {
      underWay.pop()
    }
  }

  const scope: Scope = {
    units,
    parameterNames: Object.keys(parameters),
    noteUnit: temperatureGuard(),
    parameter(name) {
      if (!Object.hasOwn(parameters, name)) return undefined
      if (!compiled.has(name))
        compiled.set(
          name,
          atPlace({ key: ['parameters', name] }, () => compileParameter(name)),
        )
      return compiled.get(name)
    },
  }
  return scope
}
