import { existsSync, readFileSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, it } from 'vitest'
import { formatReference } from '../resources/scripts/docs/format-reference.mjs'
import { parseProject, solve } from '../solver'
import { projectJsonSchema, publishedJsonSchema } from '../solver/model/json-schema'
import { ROOT } from './support/command'
import { expectClose } from './support/verify'

const read = (path) => readFileSync(join(ROOT, path), 'utf8')
const pages = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => join('docs', String(name))),
].filter((path) => path.endsWith('.md'))
const firstJson = (page) => parseProject(/```json\n(.*?)```/s.exec(read(page))[1])

it('has generated pages that are up to date (npm run docs)', () => {
  expect(read('docs/format-reference.md') === formatReference(projectJsonSchema())).toBe(true)
  expect(read('docs/camber.schema.json').trim() === JSON.stringify(publishedJsonSchema())).toBe(true)
})

it('links only to files that exist', () => {
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\(([\w./-]+\.\w+)(#[\w-]+)?\)/g)].flatMap(([, target]) =>
      existsSync(join(ROOT, dirname(page), target)) ? [] : [`${page}: ${target}`],
    ),
  )
  expect(broken).toEqual([])
})

it("solves the format page's project", async () => {
  expectClose((await solve(firstJson('docs/format.md'))).static.outputs.sag, -7.29e-3, { rel: 1e-3 })
})
