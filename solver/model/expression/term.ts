import { nameDimension } from '../dimensions'
import { LIMITS } from '../limits'
import { PURE, addExponents, sameExponents, type Exponents } from '../measure'
import { ValueError } from '../value-error'
import type { Evaluator, Operation } from './operations'

export const VARIABLES = ['x', 'y', 'z', 't', 's'] as const

interface TermDimension {
  /** Undefined where a bare parameter or a variable enters, since those may stand for any dimension. */
  readonly exponents: Exponents | undefined
  /** The power of the angle; angles are held in radians. */
  readonly angle: number
}

/** A compiled expression, in the project's units. */
export interface Term extends TermDimension {
  readonly evaluate: Evaluator
  readonly constant: number | undefined
  /** Bit i is set if VARIABLES[i] appears. */
  readonly variables: number
  readonly operations: number
  /** The comparisons and roundings in it that depend on position. It can jump only where one of them changes. */
  readonly switches?: readonly Evaluator[]
}

const NUMBER: TermDimension = { exponents: PURE, angle: 0 }
const JUMPING = new Set(['<', '<=', '>', '>=', 'step', 'sign', 'floor', 'ceil', 'round'])
const NO_VARIABLES = new Float64Array(VARIABLES.length)

export function constantTerm(value: number, { exponents, angle }: TermDimension = NUMBER): Term {
  return { evaluate: () => value, constant: value, variables: 0, operations: 1, exponents, angle }
}

export function variableTerm(index: number): Term {
  return {
    evaluate: (v) => v[index],
    constant: undefined,
    variables: 1 << index,
    operations: 1,
    exponents: undefined,
    angle: 0,
  }
}

/** Its exponents, if a unit has fixed them. */
export function statedExponents({ exponents }: TermDimension): Exponents | undefined {
  return exponents && !sameExponents(exponents, PURE) ? exponents : undefined
}

/** A bare number beside one with a unit is in the project's unit of that dimension. */
function commonDimension(terms: readonly Term[]): TermDimension {
  const [first, ...others] = terms.flatMap((term) => (statedExponents(term) ? [term.exponents!] : []))
  const clash = others.find((exponents) => !sameExponents(exponents, first))
  if (clash)
    throw new ValueError(
      `The expression joins ${nameDimension(first)} with ${nameDimension(clash)}.`,
      'Check its units.',
    )
  const exponents = first ?? (terms.every((term) => term.exponents) ? PURE : undefined)
  return { exponents, angle: terms.find((term) => term.angle)?.angle ?? 0 }
}

function productDimension(a: TermDimension, b: TermDimension, power: number): TermDimension {
  return {
    exponents: a.exponents && b.exponents && addExponents(a.exponents, b.exponents, power),
    angle: a.angle + power * b.angle,
  }
}

function requirePure(term: Term, what: string): void {
  const stated = statedExponents(term)
  if (stated)
    throw new ValueError(
      `${what} is ${nameDimension(stated)}, not a pure number.`,
      'Divide it by a value of that dimension.',
    )
}

function dimensionOf(name: string, { rule }: Operation, operands: readonly Term[]): TermDimension {
  const [a, b] = operands
  switch (rule) {
    case 'alike':
      return commonDimension(operands)
    case 'choose':
      return commonDimension(operands.slice(1))
    case 'product':
    case 'quotient':
      return productDimension(a, b, rule === 'product' ? 1 : -1)
    case 'root':
      return productDimension(NUMBER, a, 0.5)
    case 'power':
      requirePure(b, 'An exponent')
      return b.constant === undefined ? { exponents: undefined, angle: 0 } : productDimension(NUMBER, a, b.constant)
    case 'compare':
      commonDimension(operands)
      return NUMBER
    case 'pure':
      requirePure(a, `The argument of ${name}`)
      return NUMBER
    case 'free':
      return NUMBER
  }
}

export function applyOperation(name: string, operation: Operation, operands: readonly Term[]): Term {
  const dimension = dimensionOf(name, operation, operands)
  const evaluate = operation.bind(operands.map((term) => term.evaluate))
  const variables = operands.reduce((bits, term) => bits | term.variables, 0)
  if (!variables) return constantTerm(evaluate(NO_VARIABLES), dimension)
  const operations = operands.reduce((sum, term) => sum + term.operations, 1)
  if (operations > LIMITS.expressionOperations) {
    throw new ValueError('The expression is too large once its parameters are put in.', 'Simplify it, or give a table.')
  }
  const switches = operands.flatMap((term) => term.switches ?? [])
  const inSpace = variables & ~(1 << VARIABLES.indexOf('t'))
  if (inSpace && JUMPING.has(name)) switches.push(evaluate)
  if (inSpace && name === 'mod') switches.push((v) => Math.floor(operands[0].evaluate(v) / operands[1].evaluate(v)))
  return { ...dimension, evaluate, constant: undefined, variables, operations, switches }
}
