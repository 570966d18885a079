import { LIMITS } from '../limits'
import { ValueError } from '../value-error'

export type Syntax =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'unit'; readonly of: Syntax; readonly unit: string }
  /** A function, or an operator: '+', '?', 'negate', … */
  | { readonly kind: 'apply'; readonly name: string; readonly to: readonly Syntax[] }

export const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/
export const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*/u
const TOKEN = new RegExp(`\\s*(${NUMBER.source}|${NAME.source}|\\[[^\\]]*\\]|[<>=!]=|&&|\\|\\||\\*\\*|\\S)`, 'gu')

const POWER = 8
const PREFIX = 7
const BINDING = new Map(
  Object.entries({
    '?': 1,
    '||': 2,
    '&&': 3,
    '<': 4,
    '<=': 4,
    '>': 4,
    '>=': 4,
    '==': 4,
    '!=': 4,
    '+': 5,
    '-': 5,
    '*': 6,
    '/': 6,
    '^': POWER,
  }),
)
const COMPARISON = BINDING.get('<')
const SPELLINGS = new Map([
  ['**', '^'],
  ['−', '-'],
  ['×', '*'],
  ['·', '*'],
])
const MOST_TOKENS = 2000

function remedyFor(token: string | undefined): string {
  if (token === ',') return 'Write a decimal point, not a comma.'
  if (token && NAME.test(token)) return 'Write * between factors, and a unit in brackets, as in 30[mm].'
  return 'Check the brackets and operators.'
}

/** Precedence climbing. −x^2 is −(x^2), and a^b^c is a^(b^c). */
export function parseExpression(text: string): Syntax {
  const tooLarge = (): ValueError =>
    new ValueError('The expression is too long or too deeply nested.', 'Move parts of it into parameters.')
  if (text.length > LIMITS.expressionLength) throw tooLarge()
  const tokens = [...text.trim().matchAll(TOKEN)].map(([, token]) => SPELLINGS.get(token) ?? token)
  if (tokens.length > MOST_TOKENS) throw tooLarge()
  let next = 0
  const unexpected = (): ValueError =>
    new ValueError(
      `"${text}" ${next < tokens.length ? `has an unexpected "${tokens[next]}"` : 'ends too early'}.`,
      remedyFor(tokens[next]),
    )
  const take = (token: string): boolean => tokens[next] === token && ++next > 0
  const expect = (token: string): void => {
    if (!take(token)) throw unexpected()
  }

  function atom(depth: number): Syntax {
    if (take('(')) {
      const inside = expression(0, depth)
      expect(')')
      return inside
    }
    const token = tokens[next] ?? ''
    if (/^\.?\d/.test(token)) return { kind: 'number', value: Number(tokens[next++]) }
    if (!/^[\p{L}_]/u.test(token)) throw unexpected()
    next++
    if (!take('(')) return { kind: 'name', name: token }
    const to = [expression(0, depth)]
    while (take(',')) to.push(expression(0, depth))
    expect(')')
    return { kind: 'apply', name: token, to }
  }

  function operand(depth: number): Syntax {
    if (take('+')) return expression(PREFIX, depth)
    if (take('-')) return { kind: 'apply', name: 'negate', to: [expression(PREFIX, depth)] }
    if (take('!')) return { kind: 'apply', name: '!', to: [expression(PREFIX, depth)] }
    const of = atom(depth)
    return /^\[.*\]$/s.test(tokens[next] ?? '') ? { kind: 'unit', of, unit: tokens[next++].slice(1, -1) } : of
  }

  function expression(tighterThan: number, outerDepth: number): Syntax {
    const depth = outerDepth + 1
    if (depth > 2 * LIMITS.nesting) throw tooLarge()
    let left = operand(depth)
    for (let binding, previous; (binding = BINDING.get(tokens[next]) ?? 0) > tighterThan; previous = binding) {
      if (binding === COMPARISON && previous === COMPARISON) {
        throw new ValueError(`"${text}" chains two comparisons.`, 'Join them with &&, as in a < x && x < b.')
      }
      const name = tokens[next++]
      const to = [left, expression(name === '?' ? 0 : binding === POWER ? PREFIX : binding, depth)]
      if (name === '?') {
        expect(':')
        to.push(expression(0, depth))
      }
      left = { kind: 'apply', name, to }
    }
    return left
  }

  const whole = expression(0, 0)
  if (next < tokens.length) throw unexpected()
  return whole
}
