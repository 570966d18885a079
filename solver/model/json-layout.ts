/** Writes JSON that reads and diffs well. */
import { applyEdits, modify, stripComments } from 'jsonc-parser'
import type { KeyPath } from '../errors'
import { parseJson } from './json-text'

const WIDTH = 120
const MOST_EDITS = 500

const isContainer = (value: unknown): value is Record<string, unknown> => value !== null && typeof value === 'object'

function members(value: object): [label: string, item: unknown][] {
  if (Array.isArray(value)) return value.map((item) => ['', item])
  return Object.entries(value).flatMap(([key, item]) =>
    item === undefined ? [] : [[`${JSON.stringify(key)}: `, item]],
  )
}

/** Undefined once it outgrows the room. */
function oneLine(value: unknown, room: number): string | undefined {
  if (!isContainer(value)) return JSON.stringify(value ?? null)
  let line = ''
  for (const [label, item] of members(value)) {
    const written = line.length <= room ? oneLine(item, room - line.length) : undefined
    if (written === undefined) return undefined
    line += `${line && ', '}${label}${written}`
  }
  if (line && line.length + 4 > room) return undefined
  return Array.isArray(value) ? `[${line}]` : line ? `{ ${line} }` : '{}'
}

function layOut(value: unknown, indent: string, taken: number): string {
  const line = oneLine(value, indent ? WIDTH - indent.length - taken : 0)
  if (line !== undefined) return line
  const inner = `${indent}  `
  const rows = members(value as object).map(([label, item]) => inner + label + layOut(item, inner, label.length + 1))
  return Array.isArray(value) ? `[\n${rows.join(',\n')}\n${indent}]` : `{\n${rows.join(',\n')}\n${indent}}`
}

function changes(before: unknown, after: unknown, key: KeyPath): [KeyPath, unknown][] {
  if (JSON.stringify(before) === JSON.stringify(after)) return []
  if (!isContainer(before) || !isContainer(after) || Array.isArray(before) !== Array.isArray(after))
    return [[key, after]]
  if (Array.isArray(before) && Array.isArray(after)) {
    const removed = before
      .slice(after.length)
      .map((_, i): [KeyPath, unknown] => [[...key, before.length - 1 - i], undefined])
    return [...removed, ...after.flatMap((item, i) => changes(before[i], item, [...key, i]))]
  }
  // The order of entries has a meaning, and edits can only append.
  const kept = Object.keys(before).filter((name) => Object.hasOwn(after, name))
  if (kept.some((name, i) => name !== Object.keys(after)[i])) return [[key, after]]
  return Object.keys({ ...before, ...after }).flatMap((name) => changes(before[name], after[name], [...key, name]))
}

/** The earlier text with only the changed values rewritten; undefined if that does not give the value. */
function edited(text: string, value: unknown): string | undefined {
  const edits = changes(parseJson(text), value, [])
  if (edits.length > MOST_EDITS) return undefined
  const options = { formattingOptions: { insertSpaces: true, tabSize: 2 } }
  const result = edits.reduce(
    (current, [key, item]) => applyEdits(current, modify(current, [...key], item, isContainer(item) ? options : {})),
    text,
  )
  return JSON.stringify(parseJson(result)) === JSON.stringify(value) ? result : undefined
}

/** Given the text that was read, its comments are kept. */
export function writeJson(value: unknown, earlierText?: string): string {
  const hasComments = earlierText !== undefined && stripComments(earlierText, ' ') !== earlierText
  try {
    const kept = hasComments ? edited(earlierText, value) : undefined
    if (kept) return kept
  } catch {
    // The earlier text cannot be edited in place; the value is what matters.
  }
  return `${layOut(value, '', 0)}\n`
}
