import { expect, test } from 'vitest'
import { verify } from '../../../../support/verify'
import { brokenError, hardDisc, hardDiscField, solvedWaves, waveguide } from './hard-disc'

const about = (name, quantity, source = 'independent computation') => ({
  method: 'wave-tracking',
  case: name,
  quantity,
  source,
})
const TIME = 600_000

test(
  'four fixed waves miss the waveguide on 100 × 100 cells',
  async () => {
    const model = waveguide(500, 30, 100, { tracking: false })
    const error = brokenError(await solvedWaves(model), model.exact, 13)
    verify(about('Waveguide, ka = 500, 100 × 100 cells', 'error without tracking', 'paper'), error, 1, { rel: 0.01 })
  },
  TIME,
)

test.each([
  [2, [0.212579376, 0.2723349175], [0.02771687933, 0.05140538814], 3.690421139],
  [5, [0.5304126507, 0.6455619211], [0.2473965136, 0.2822303694], 2.77525575],
])(
  'the hard disc at ka = %d',
  async (k, [plainCost, plainError], [cost, error], angle) => {
    const [name, exact] = [`Hard disc, ka = ${k}`, hardDiscField(k)]
    const [plain, tracked] = [
      await solvedWaves(hardDisc(k, 16, { tracking: false })),
      await solvedWaves(hardDisc(k, 16)),
    ]
    verify(about(name, 'cost without tracking'), plain.state.fit.cost, plainCost, { rel: 1e-6 })
    verify(about(name, 'error without tracking'), brokenError(plain, exact), plainError, { rel: 0.005 })
    verify(about(name, 'cost'), tracked.state.fit.cost, cost, { rel: 0.01 })
    verify(about(name, 'error'), brokenError(tracked, exact), error, { rel: 0.02 })
    const degrees = (tracked.state.fit.turns[0] * 180) / Math.PI
    verify(about(name, 'angle of the first group'), (degrees + 360) % 90, angle, { rel: 0.02 })
  },
  TIME,
)

test(
  'tracking reaches 10% with a thirty-sixth of the unknowns',
  async () => {
    const exact = hardDiscField(1)
    const runs = [
      [6, true, 576, 0.0933465779, 0.02],
      [36, false, 20736, 0.1028481498, 0.005],
      [40, false, 25600, 0.0978710389, 0.005],
    ]
    for (const [rings, tracking, unknowns, error, rel] of runs) {
      const solved = await solvedWaves(hardDisc(1, rings, { tracking }))
      expect(solved.layout.size).toBe(unknowns)
      const quantity = `error with ${unknowns} ${tracking ? 'tracked' : 'fixed'} waves`
      verify(about('Hard disc, ka = 1', quantity), brokenError(solved, exact, 3), error, { rel })
    }
  },
  TIME,
)
