import { suggest } from '../suggest'
import { unitSize, type UnitSystem } from '../unit-systems'
import { parseUnit } from '../units'
import { ValueError } from '../value-error'
import { FUNCTIONS, OPERATORS, type Operation } from './operations'
import { NUMBER, parseExpression, type Syntax } from './parse'
import { VARIABLES, applyOperation, constantTerm, variableTerm, type Term } from './term'

/** What the names and units of an expression mean. */
export interface Scope {
  readonly units: UnitSystem
  readonly parameterNames: readonly string[]
  parameter(name: string): Term | undefined
  /** Told of each unit as it is written. */
  noteUnit(unit: string): void
}

/** What a bare number means beside an angle. In a parameter it could be either. */
export type BareAngle = 'degrees' | 'radians' | 'unknown'

const NUMBER_WITH_UNIT = new RegExp(
  `^([+-]?${NUMBER.source})(?![\\d.])\\s*((?:[\\p{L}°%]|1?\\s*/\\s*[\\p{L}°(]).*)$`,
  'su',
)

const multiply = (a: Term, b: Term): Term => applyOperation('*', OPERATORS.get('*')!, [a, b])

function withUnit(term: Term, written: string, scope: Scope): Term {
  const unit = parseUnit(written)
  scope.noteUnit(written.trim())
  return multiply(
    { ...term, exponents: term.exponents ?? [0, 0, 0, 0] },
    constantTerm(unit.size / unitSize(unit.exponents, scope.units), unit),
  )
}

/** A parameter hides a variable or constant of the same name. */
function lookUp(name: string, scope: Scope): Term {
  const parameter = scope.parameter(name)
  if (parameter) return parameter
  const variable = VARIABLES.findIndex((candidate) => candidate === name)
  if (variable >= 0) return variableTerm(variable)
  if (name === 'pi' || name === 'π') return constantTerm(Math.PI)
  if (name === 'e') return constantTerm(Math.E)
  const remedy = scope.parameterNames.length ? suggest(name, scope.parameterNames) : 'Add it to "parameters".'
  throw new ValueError(`"${name}" is not a parameter.`, remedy)
}

function operationNamed(name: string, operands: number): Operation {
  const operation = OPERATORS.get(name) ?? FUNCTIONS.get(name)
  if (!operation) throw new ValueError(`"${name}" is not a function.`, suggest(name, FUNCTIONS.keys()))
  if (operation.arity === undefined ? operands < 2 : operands !== operation.arity) {
    throw new ValueError(`${name} is given ${operands} argument(s).`, `Give it ${operation.arity ?? 'two or more'}.`)
  }
  return operation
}

/** Puts the bare ones among operands that must be alike into radians, if another is an angle. */
function alignAngles(operands: Term[], bare: BareAngle): Term[] {
  if (bare === 'radians' || !operands.some((term) => term.angle === 1 && term.exponents?.every((power) => !power)))
    return operands
  return operands.map((term) => {
    if (term.angle || term.constant === 0) return term
    if (bare === 'degrees') return multiply(term, constantTerm(Math.PI / 180))
    throw new ValueError(
      'The expression joins an angle with a bare number.',
      'Give the number its unit: 10[deg] or 0.5[rad].',
    )
  })
}

function compile(syntax: Syntax, scope: Scope, bare: BareAngle): Term {
  if (syntax.kind === 'number') return constantTerm(syntax.value)
  if (syntax.kind === 'name') return lookUp(syntax.name, scope)
  if (syntax.kind === 'unit') return withUnit(compile(syntax.of, scope, bare), syntax.unit, scope)
  const operation = operationNamed(syntax.name, syntax.to.length)
  const operands = syntax.to.map((operand) => compile(operand, scope, operation.rule === 'pure' ? 'radians' : bare))
  const alikeFrom = { alike: 0, compare: 0, choose: 1 }[operation.rule as string] ?? operands.length
  return applyOperation(syntax.name, operation, [
    ...operands.slice(0, alikeFrom),
    ...alignAngles(operands.slice(alikeFrom), bare),
  ])
}

/** An expression, or a number followed by its unit. */
export function compileValue(text: string, scope: Scope, bare: BareAngle): Term {
  try {
    return compile(parseExpression(text), scope, bare)
  } catch (error) {
    const [, number, unit] = NUMBER_WITH_UNIT.exec(text.trim().replaceAll('−', '-')) ?? []
    if (!(error instanceof ValueError) || !unit || /[+,[]|\s-/.test(unit)) throw error
    try {
      return withUnit(constantTerm(Number(number)), unit, scope)
    } catch (unitError) {
      // "6/span" and "2 span" are faults of an expression, and "6 kn" is one of a unit.
      throw unit.startsWith('/') || scope.parameterNames.includes(unit) ? error : unitError
    }
  }
}
