import { expect, test } from 'vitest'
import { physicsChoices } from '../../../renderer/start/starters'
import { inspectProject } from '../../../solver/run/inspect'
import { solve } from '../../support/solve'

const choices = physicsChoices()

test.each(choices.flatMap(({ starters }) => starters))(
  'the starter $title of $physics.type solves as it is',
  async (starter) => {
    const { outputs, warnings, failure } = await solve(starter)
    expect([failure, warnings]).toEqual([undefined, []])
    for (const value of Object.values(outputs)) expect(Math.hypot(...[value].flat(2))).toBeGreaterThan(0)
  },
)

test.each(choices)('an empty project of $type says what it lacks', ({ empty }) => {
  expect(inspectProject(empty).faults.length).toBeGreaterThan(0)
})
