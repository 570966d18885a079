import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { parseProject, serialiseProject, solve } from '../../../solver'
import { inspectProject } from '../../../solver/run/inspect'
import results from '../../fixtures/format-1/results.json'
import { expectClose } from '../../support/verify'

// Every later release must open these files as they are. A better default mesh may move a result, but not by 1%.
it.each(Object.entries(results))(
  '%s of format 1 opens whole and means the same',
  async (file, { study, output, value }) => {
    const project = parseProject(readFileSync(new URL(`../../fixtures/format-1/${file}`, import.meta.url), 'utf8'))
    expect(inspectProject(project).faults).toEqual([])
    expect(parseProject(serialiseProject(project))).toEqual(project)
    const { outputs } = (await solve(project, { study }))[study]
    expectClose([outputs[output]].flat(2), value, { rel: 0.01 })
  },
)
