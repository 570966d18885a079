/** JSON as people write it: with comments and trailing commas. */
import { findNodeAtLocation, parseTree, printParseErrorCode, visit } from 'jsonc-parser'
import { InputError, type KeyPath } from '../errors'
import { LIMITS } from './limits'

const EXPLANATIONS: Record<string, [cause: string, remedy: string]> = {
  InvalidSymbol: ['This is not a JSON value.', 'Put names, units and expressions in straight double quotes.'],
  InvalidNumberFormat: ['This number cannot be read.', 'Write it like 12.5 or 1.25e1.'],
  UnexpectedEndOfNumber: ['This number is unfinished.', 'Write it like 12.0 or 1.2e1.'],
  PropertyNameExpected: [
    'A key is expected here.',
    'Put keys in double quotes, and write numbers with a decimal point.',
  ],
  ValueExpected: ['A value is expected here.', 'Add it; if the file ends here, it may be empty or cut short.'],
  ColonExpected: ['A colon is expected here.', 'Put one between the key and its value.'],
  CommaExpected: ['A comma is expected here.', 'Put one between entries, and put a value with a unit in quotes.'],
  CloseBraceExpected: ['A } is missing.', 'Close the object; the file may be cut short.'],
  CloseBracketExpected: ['A ] is missing.', 'Close the list; the file may be cut short.'],
  EndOfFileExpected: ['There is text after the end of the project.', 'Remove it, or look for a } too many above.'],
  UnexpectedEndOfString: ['This text has no closing quote.', 'Add it; the file may be cut short.'],
  InvalidEscapeCharacter: ['This text has a lone backslash.', 'Write / or \\\\ in a path.'],
}

type Container = unknown[] | Record<string, unknown>

/** NaN if the value holds anything that the careful reader refuses. */
function keyCount(value: unknown, depth: number): number {
  if (value === null || typeof value !== 'object') return value === Infinity || value === -Infinity ? NaN : 0
  if (depth > LIMITS.nesting || Object.hasOwn(value, '__proto__')) return NaN
  const items = Object.values(value)
  return items.reduce((sum: number, item) => sum + keyCount(item, depth + 1), Array.isArray(value) ? 0 : items.length)
}

/** Refuses a repeated key, which plain JSON readers would drop in silence. */
export function parseJson(text: string): unknown {
  try {
    // The built-in reader is ten times as fast. It has dropped nothing if it kept as many keys as the text can hold.
    const value: unknown = JSON.parse(text)
    if (keyCount(value, 1) === (text.match(/"\s*:/g)?.length ?? 0)) return value
  } catch {
    // The careful reader takes comments, and names the place of a fault.
  }
  return parseCarefully(text)
}

function parseCarefully(text: string): unknown {
  const open: Container[] = [[]]
  let key = ''
  const refuse = (line: number, column: number, cause: string, remedy: string): never => {
    throw new InputError({ line: line + 1, column: column + 1 }, cause, remedy)
  }
  const add = (value: unknown): void => {
    const parent = open.at(-1)!
    if (Array.isArray(parent)) parent.push(value)
    else parent[key] = value
  }
  const begin = (container: Container, line: number, column: number): void => {
    if (open.length > LIMITS.nesting)
      refuse(
        line,
        column,
        `Brackets are nested more than ${LIMITS.nesting} deep.`,
        'Check that this is a Camber project.',
      )
    add(container)
    open.push(container)
  }
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line, column) => begin({}, line, column),
      onArrayBegin: (_offset, _length, line, column) => begin([], line, column),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty(name, _offset, _length, line, column) {
        if (name === '__proto__') refuse(line, column, '"__proto__" cannot be a name.', 'Rename it.')
        if (Object.hasOwn(open.at(-1)!, name))
          refuse(line, column, `The key "${name}" is given twice.`, 'Remove or rename one of them.')
        key = name
      },
      onLiteralValue(value, _offset, _length, line, column) {
        if (value === Infinity || value === -Infinity)
          refuse(line, column, 'This number is too large.', 'Check its exponent.')
        add(value)
      },
      onError(code, _offset, _length, line, column) {
        refuse(
          line,
          column,
          ...(EXPLANATIONS[printParseErrorCode(code)] ?? [
            'This is not valid JSON.',
            'Check the quotes and brackets here.',
          ]),
        )
      },
    },
    { allowTrailingComma: true },
  )
  return (open[0] as unknown[])[0]
}

/** The line of a key, or of the nearest entry around it if the key is missing. */
export function locateKey(text: string, key: KeyPath): number | undefined {
  const root = parseTree(text, [], { allowTrailingComma: true })
  for (let length = key.length; root && length > 0; length--) {
    const node = findNodeAtLocation(root, key.slice(0, length))
    if (node)
      return text.slice(0, node.parent?.type === 'property' ? node.parent.offset : node.offset).split('\n').length
  }
}
