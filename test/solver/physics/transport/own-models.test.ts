import { describe, expect, it } from 'vitest'
import { at, heat, lagrange, ring } from '../../../support/fields'
import { solve } from '../../../support/solve'
import { expectClose } from '../../../support/verify'
import { dem, fixed, source, square } from './layer-models'
import { acms } from './rough-models'

const flow = (over) => ({ quantity: 'flow', over })

describe.each([
  ['lagrange', lagrange(2), [3, 0]],
  ['dem', dem(), [3, 0]],
  ['acms', acms({ submesh: 4 }), undefined],
])('conditions that jump inside a cell, with %s', (_, method, velocity) => {
  const run = async (conditions, outputs) =>
    (await solve(square({ n: 4, method, velocity, conditions, outputs }))).outputs

  it('leave a body at its ambient', async () => {
    const film = { type: 'convection', on: 'r.top', h: 'x < 0.33 ? 10 : 0', ambient: 300 }
    const { u, top } = await run([fixed('r.left', 300), film], { u: at('u', 0.4, 0.9), top: flow('r.top') })
    expectClose(u, 300, { abs: 1e-5 })
    expectClose(top, 0, { abs: 1e-5 })
  })

  it('bring what they say', async () => {
    const loads = [{ type: 'flux', on: 'r.top', value: 'x < 0.33 ? 2 : 0' }, source('y > 0.61 ? 5 : 0')]
    const { top, ends } = await run([fixed('r.left', 0), ...loads], {
      top: flow('r.top'),
      ends: flow(['r.left', 'r.right']),
    })
    expectClose(top, -0.66, { rel: 1e-6 })
    expectClose(ends, 0.66 + 1.95, { rel: 1e-3 })
  })
})

describe('dem warns', () => {
  it('of a conductivity that jumps inside cells, but not between them', async () => {
    const conditions = [fixed('r.left', 0), fixed('r.right', 1)]
    const layered = async (level) =>
      (
        await solve(
          square({ n: 4, method: dem(), velocity: [1, 0], conductivity: `y < ${level} ? 0.02 : 1`, conditions }),
        )
      ).warnings
    expect((await layered(0.43)).join()).toMatch(/varies 50-fold/)
    expect(await layered(0.5)).toEqual([])
  })

  it('of long chords, and is close with its own mesh', async () => {
    const conditions = [fixed('hole.rim', 1), fixed('r.rim', 0)]
    const run = (mesh) =>
      solve(
        heat({
          geometry: ring(1, 2),
          mesh,
          part: { method: dem('Q-9-2+') },
          conditions,
          outputs: { q: flow('r.rim') },
        }),
      )
    expect((await run({ size: 1 })).warnings.join()).toMatch(/chord across/)
    const { warnings, outputs } = await run({})
    expect(warnings).toEqual([])
    expectClose(outputs.q, (2 * Math.PI) / Math.LN2, { rel: 0.01 })
  })
})
