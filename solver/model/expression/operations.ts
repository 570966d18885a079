import { erf, erfc } from '../../maths/erf'

/** x, y, z, t and s. */
export type Variables = Float64Array
export type Evaluator = (variables: Variables) => number

/**
 * How an operation treats dimensions: `alike` operands give their own, `compare` takes alike ones to a pure number,
 * `pure` takes only pure numbers, and `free` takes anything to a pure number.
 */
export type Rule = 'alike' | 'compare' | 'pure' | 'free' | 'product' | 'quotient' | 'power' | 'root' | 'choose'

export interface Operation {
  readonly rule: Rule
  /** Undefined: two or more. */
  readonly arity: number | undefined
  bind(operands: readonly Evaluator[]): Evaluator
}

const unary = (rule: Rule, f: (a: number) => number): Operation => ({
  rule,
  arity: 1,
  bind:
    ([a]) =>
    (v) =>
      f(a(v)),
})

const binary = (rule: Rule, f: (a: number, b: number) => number): Operation => ({
  rule,
  arity: 2,
  bind:
    ([a, b]) =>
    (v) =>
      f(a(v), b(v)),
})

const folded = (f: (a: number, b: number) => number): Operation => ({
  rule: 'alike',
  arity: undefined,
  bind: (operands) => operands.reduce((a, b) => (v) => f(a(v), b(v))),
})

const signal = (f: (time: number, frequency: number, setting: number) => number): Operation => ({
  rule: 'free',
  arity: 3,
  bind:
    ([a, b, c]) =>
    (v) =>
      f(a(v), b(v), c(v)),
})

/** The Ricker wavelet of a peak frequency, which is 1 at the delay. */
function ricker(time: number, frequency: number, delay: number): number {
  const a = (Math.PI * frequency * (time - delay)) ** 2
  return (1 - 2 * a) * Math.exp(-a)
}

/** Some cycles of a sine under a Hann window. */
function burst(time: number, frequency: number, cycles: number): number {
  const turns = time * frequency
  return turns > 0 && turns < cycles ? Math.sin(2 * Math.PI * turns) * Math.sin((Math.PI * turns) / cycles) ** 2 : 0
}

const { sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh, exp, log, log10, log2 } = Math
const TRANSCENDENTAL = {
  sin,
  cos,
  tan,
  asin,
  acos,
  atan,
  sinh,
  cosh,
  tanh,
  asinh,
  acosh,
  atanh,
  exp,
  log,
  ln: log,
  log10,
  log2,
  erf,
  erfc,
}

export const FUNCTIONS = new Map<string, Operation>([
  ...Object.entries(TRANSCENDENTAL).map(([name, f]) => [name, unary('pure', f)] as const),
  ...(['abs', 'floor', 'ceil', 'round'] as const).map((name) => [name, unary('alike', Math[name])] as const),
  ['sqrt', unary('root', Math.sqrt)],
  ['sign', unary('free', Math.sign)],
  ['step', unary('free', (a) => (a >= 0 ? 1 : 0))],
  ['atan2', binary('compare', Math.atan2)],
  ['pow', binary('power', Math.pow)],
  ['mod', binary('alike', (a, b) => a - b * Math.floor(a / b))],
  ['min', folded(Math.min)],
  ['max', folded(Math.max)],
  ['hypot', folded(Math.hypot)],
  ['ricker', signal(ricker)],
  ['burst', signal(burst)],
])

// The four arithmetic operators are written out, so that each has a call site of its own for the JIT to inline.
export const OPERATORS = new Map<string, Operation>([
  [
    '+',
    {
      rule: 'alike',
      arity: 2,
      bind:
        ([a, b]) =>
        (v) =>
          a(v) + b(v),
    },
  ],
  [
    '-',
    {
      rule: 'alike',
      arity: 2,
      bind:
        ([a, b]) =>
        (v) =>
          a(v) - b(v),
    },
  ],
  [
    '*',
    {
      rule: 'product',
      arity: 2,
      bind:
        ([a, b]) =>
        (v) =>
          a(v) * b(v),
    },
  ],
  [
    '/',
    {
      rule: 'quotient',
      arity: 2,
      bind:
        ([a, b]) =>
        (v) =>
          a(v) / b(v),
    },
  ],
  ['^', binary('power', (a, b) => (b === 2 ? a * a : a ** b))],
  [
    '?',
    {
      rule: 'choose',
      arity: 3,
      bind:
        ([test, a, b]) =>
        (v) =>
          test(v) ? a(v) : b(v),
    },
  ],
  ['negate', unary('alike', (a) => -a)],
  ['!', unary('free', (a) => Number(!a))],
  ['&&', binary('free', (a, b) => Number(a !== 0 && b !== 0))],
  ['||', binary('free', (a, b) => Number(a !== 0 || b !== 0))],
  ['<', binary('compare', (a, b) => Number(a < b))],
  ['<=', binary('compare', (a, b) => Number(a <= b))],
  ['>', binary('compare', (a, b) => Number(a > b))],
  ['>=', binary('compare', (a, b) => Number(a >= b))],
  ['==', binary('compare', (a, b) => Number(a === b))],
  ['!=', binary('compare', (a, b) => Number(a !== b))],
])
