/** One number or formula, checked against the dimension and range of its field. */
import { InputError, type Place } from '../errors'
import { exponentsOf, nameDimension } from './dimensions'
import { compileValue, type Scope } from './expression/compile'
import { VARIABLES, constantTerm, statedExponents, type Term } from './expression/term'
import type { NumberInput, NumberSpec, Range } from './fields'
import { PURE, sameExponents } from './measure'
import { unitLabel } from './unit-systems'
import { ValueError } from './value-error'
import { constantValue, type Dimension, type Varying } from './values'

const [SPACE, TIME, ALONG] = [0b00111, 0b01000, 0b10000]

function allowedVariables({ kind }: NumberSpec): number {
  if (kind === 'varying') return SPACE | ALONG
  return kind === 'time-varying' || kind === 'complex' ? SPACE | ALONG | TIME : 0
}

export function requireVariables(variables: number, spec: NumberSpec): void {
  const forbidden = VARIABLES.find((_, i) => variables & ~allowedVariables(spec) & (1 << i))
  if (forbidden)
    throw new ValueError(
      `This value cannot depend on ${forbidden}.`,
      `Remove it, or add a parameter named "${forbidden}".`,
    )
}

/** What takes the term into the field's unit: angles are held in radians, and fields are in degrees and hertz. */
function fieldFactor(term: Term, dimension: Dimension, scope: Scope): number {
  const wanted = exponentsOf(dimension)
  const stated = statedExponents(term) ?? (term.angle && term.exponents ? PURE : undefined)
  if (stated && !sameExponents(stated, wanted)) {
    const have = statedExponents(term) ? nameDimension(stated) : 'an angle'
    const unit = unitLabel(dimension, scope.units)
    const remedy = unit
      ? `Use a unit such as ${unit}; in a product, give each factor its unit in brackets.`
      : 'Leave the unit out.'
    throw new ValueError(
      `The value is ${have}, but this field is ${dimension === 'angle' ? 'an angle' : nameDimension(wanted)}.`,
      remedy,
    )
  }
  if (term.angle !== 1) return 1
  return dimension === 'angle' ? 180 / Math.PI : dimension === 'frequency' ? 1 / (2 * Math.PI) : 1
}

function inRange(value: number, { min, max, above, below }: Range): boolean {
  return !(value < min! || value > max! || value <= above! || value >= below!) && Number.isFinite(value)
}

function rangeFault(value: number, { min, max, above, below }: Range, where = ''): ValueError {
  if (!Number.isFinite(value)) {
    return new ValueError(
      `The value is not a finite number${where}.`,
      'Look for a division by zero, an overflow, or a root or logarithm of a negative number.',
    )
  }
  const bounds = Object.entries({ 'greater than': above, 'at least': min, 'less than': below, 'at most': max })
  const demands = bounds.flatMap(([words, bound]) =>
    bound === undefined ? [] : [words === 'greater than' && !bound ? 'positive' : `${words} ${bound}`],
  )
  return new ValueError(`The value is ${Number(value.toPrecision(6))}${where}.`, `It must be ${demands.join(' and ')}.`)
}

function checkedNumber(value: number, { kind, range = {} }: NumberSpec): number {
  const whole = kind === 'count' && Math.abs(value - Math.round(value)) < 1e-9 ? Math.round(value) : value
  if (!inRange(whole, range)) throw rangeFault(whole, range)
  if (kind === 'count' && !Number.isInteger(whole))
    throw new ValueError(`The value is ${value}.`, 'It must be a whole number.')
  return whole
}

function compileField(input: NumberInput, spec: NumberSpec, scope: Scope): [term: Term, factor: number] {
  if (typeof input === 'number') return [constantTerm(input), 1]
  const term = compileValue(input, scope, spec.dimension === 'angle' ? 'degrees' : 'radians')
  requireVariables(term.variables, spec)
  return [term, fieldFactor(term, spec.dimension, scope)]
}

export function evaluateNumber(input: NumberInput, spec: NumberSpec, scope: Scope): number {
  if (typeof input === 'number') return checkedNumber(input, spec)
  const [term, factor] = compileField(input, { ...spec, kind: 'quantity' }, scope)
  return checkedNumber(term.constant! * factor, spec)
}

/** A function of the variables whose every value is checked. */
export function checkedVarying(
  { evaluate, variables, switches = [] }: Pick<Term, 'evaluate' | 'variables' | 'switches'>,
  range: Range,
  place: Place,
): Varying {
  const v = new Float64Array(VARIABLES.length)
  const bounds = { min: -Infinity, max: Infinity, above: -Infinity, below: Infinity, ...range }
  const moveTo = (x: number, y: number, z = 0, t = 0, s = 0): void => {
    v[0] = x
    v[1] = y
    v[2] = z
    v[3] = t
    v[4] = s
  }
  const branchAt: Varying['at'] = (x, y, z, t, s) => {
    moveTo(x, y, z, t, s)
    let branch = 0
    for (const choice of switches) branch = (Math.imul(branch, 1_000_003) + choice(v)) | 0
    return branch
  }
  return {
    ...(switches.length > 0 && { branchAt }),
    at(x, y, z, t, s) {
      moveTo(x, y, z, t, s)
      const value = evaluate(v)
      if (inRange(value, bounds)) return value
      const where = VARIABLES.flatMap((name, i) =>
        variables & (1 << i) ? [`${name} = ${Number(v[i].toPrecision(6))}`] : [],
      )
      const { reason, remedy } = rangeFault(value, range, ` at ${where.join(', ')}`)
      throw new InputError({ ...place, at: [v[0], v[1], v[2]] }, reason, remedy)
    },
    constant: undefined,
    uses: { space: Boolean(variables & SPACE), time: Boolean(variables & TIME), s: Boolean(variables & ALONG) },
    place,
  }
}

export function evaluateFormula(input: NumberInput, spec: NumberSpec, scope: Scope, place: Place): Varying {
  const [term, factor] = compileField(input, spec, scope)
  const { constant, evaluate } = term
  if (constant !== undefined) return constantValue(checkedNumber(constant * factor, spec), place)
  return checkedVarying(
    factor === 1 ? term : { ...term, evaluate: (v) => factor * evaluate(v) },
    spec.range ?? {},
    place,
  )
}
