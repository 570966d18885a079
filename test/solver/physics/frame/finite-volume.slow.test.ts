import { expect, it } from 'vitest'
import { CLAMP, arc, force, frame, support } from '../../../support/frames'
import { solve } from '../../../support/solve'
import { expectClose } from '../../../support/verify'

it.each(['linear', 'mls'])(
  'keeps the growing modes of a cantilevered semicircle out of the result, %s',
  async (scheme) => {
    const run = (method) =>
      solve(
        frame({
          geometry: arc(1, 0, 180),
          section: { shape: 'rectangle', width: 0.05, depth: 0.2, shearFactor: 0.85 },
          method,
          conditions: [support('A', CLAMP), force('B', { fy: 1000 })],
          divisions: 41,
          study: { type: 'transient', duration: 0.6, step: 1e-5 },
          outputs: { tip: { quantity: 'uy', at: 'B' }, moment: { quantity: 'M', at: [0, 1] } },
        }),
      )
    const [volumes, exact] = [await run({ type: 'finite-volume', scheme }), await run({ type: 'exact' })]
    const latePeak = (history) => history.slice(40_000).reduce((most, value) => Math.max(most, Math.abs(value)))
    expectClose(latePeak(volumes.outputs.tip), latePeak(exact.outputs.tip), { rel: 0.03 })
    expectClose(latePeak(volumes.outputs.moment), latePeak(exact.outputs.moment), { rel: 0.15 })
    if (scheme === 'linear') expect(volumes.warnings.join()).toMatch(/growing modes/)
  },
)
