import { expect, it } from 'vitest'
import { displayIn } from '../../../solver/results/display'
import { outputsTable } from '../../../solver/results/tables'

it('lists a level below 0 dB with its sign', () => {
  const result = { frequencies: [50], outputs: { quiet: [[-12, 0]] }, outputDimensions: { quiet: 'level' } }
  expect(outputsTable(result as never, displayIn('SI')).rows).toEqual([[50, -12]])
})
