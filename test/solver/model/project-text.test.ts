import fc from 'fast-check'
import { expect, it } from 'vitest'
import { parseJson } from '../../../solver/model/json-text'
import { writeJson } from '../../../solver/model/json-layout'
import { locateKey, parseProject, serialiseProject } from '../../../solver/model/project-text'

const text = `{
  "camber": 1, // the format
  "parameters": {
    /* checked on site */
    "span": 6,
  },
  "physics": { "type": "frame", "conditions": [{ "type": "gravity" }] }
}`

it('reads comments, trailing commas and a byte-order mark', () => {
  expect(parseProject(`\uFEFF${text}`).parameters).toEqual({ span: 6 })
})

it('keeps comments through an edit', () => {
  const changed = {
    ...parseProject(text),
    parameters: { span: 7, q: '2 kN/m' },
    physics: { type: 'frame', conditions: [] },
  }
  const saved = serialiseProject(changed, text)
  expect(saved).toContain('/* checked on site */')
  expect(saved).toContain('// the format')
  expect(parseProject(saved)).toEqual(changed)
})

it.each([
  ['{"camber": 1,\n"a": 1,\n"a": 2}', /line 3: The key "a" is given twice/],
  ['{"camber": 1,\n"E": 210 GPa}', /line 2/],
  ['{"camber": 1, "a": [1, 2', /cut short/],
  ['', /empty/],
  ['{"camber": 2}', /newer version/],
  ['[1]', /not a Camber project/],
  ['['.repeat(100_000), /nested/],
  ['{"camber": 1, "__proto__": {}}', /cannot be a name/],
])('refuses %.30s by its cause', (bad, message) => {
  expect(() => parseProject(bad)).toThrow(message)
})

it('finds the line of a key, or of the entry that lacks it', () => {
  expect(locateKey(text, ['parameters', 'span'])).toBe(5)
  expect(locateKey(text, ['physics', 'conditions', 0, 'on'])).toBe(7)
})

it('writes what it reads back', () => {
  const values = fc
    .jsonValue()
    .map((value) => JSON.stringify({ value }))
    .filter((json) => !json.includes('__proto__'))
  fc.assert(
    fc.property(values, (json) => JSON.stringify(parseJson(writeJson(JSON.parse(json)))) === json),
    { seed: 1, numRuns: 300 },
  )
})
