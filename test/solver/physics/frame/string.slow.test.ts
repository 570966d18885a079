import { expect, test } from 'vitest'
import { about, energyDrift, nearest, peakNear, pianoString, struckString } from '../../../support/piano-string'
import { solve } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'

test('the high partials', async () => {
  const { details } = await solve(pianoString({ study: { type: 'modal', count: 110 } }))
  verify(about('partial 50'), details.partials[49], 2105.4995, { rel: 1e-6 })
  verify(about('partial 100'), details.partials[99], 4998.4911, { rel: 1e-6 })
})

// The partials are 78 Hz apart, so a tenth of a second tells them apart and places them to a hundredth of a hertz.
test.each([
  ['two-θ', { scheme: 'two-theta' }, 5623.9984],
  ['θ = 1/4', { scheme: 'implicit' }, 5615.7521],
])('partial 109 with %s', async (name, scheme, expected) => {
  const result = await solve(struckString({ duration: 0.1, step: 5e-6, pitches: 120, ...scheme }, [3e-4, 5e-5]))
  verify(about(`peak of partial 109, ${name}`), peakNear(result, 5620), expected, { abs: 0.5 })
  verify(about(`drift of the energy, ${name}`), energyDrift(result), 0, { abs: 1e-10 })
  expectClose(
    nearest(
      result.details.pitches.map(({ marched }) => marched),
      5620,
    ),
    expected,
    { abs: 0.05 },
  )
  expect(result.warnings).toEqual([])
})

test.each([
  ['θ = 1/4', { scheme: 'implicit' }, 388.34553, 1860.1738],
  ['θ = 1/4 and 1/2', { scheme: 'two-theta', thetaSlow: 0.25, theta: 0.5 }, 388.32528, 1814.5936],
])('a long step with %s', async (name, scheme, tenth, fiftieth) => {
  const result = await solve(struckString({ duration: 1, step: 1e-4, ...scheme }, [1e-3, 1.5e-4]))
  verify(about(`Δt = 0.1 ms, peak of partial 10, ${name}`), peakNear(result, tenth), tenth, { rel: 1e-5 })
  verify(about(`Δt = 0.1 ms, peak of partial 50, ${name}`), peakNear(result, fiftieth), fiftieth, { rel: 1e-5 })
})
