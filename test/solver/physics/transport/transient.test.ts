import { expect, test } from 'vitest'
import { SIDES, at, grid, heat, line, over, rectangle } from '../../../support/fields'
import { solve } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'

test('NAFEMS T3: a wall under a varying temperature', async () => {
  const { outputs } = await solve(
    heat({
      geometry: line([0.1, 0]),
      material: { conductivity: 35, capacity: 7200 * 440.5 },
      conditions: [
        { type: 'fixed', on: 'A', value: 0 },
        { type: 'fixed', on: 'B', value: '100*sin(pi*t/40)' },
      ],
      study: { type: 'transient', duration: 32 },
      outputs: { T: at('u', 0.08, 0) },
    }),
  )
  verify({ method: 'lagrange', case: 'NAFEMS T3', quantity: 'temperature', source: 'NAFEMS' }, outputs.T.at(-1), 36.6, {
    rel: 5e-4,
  })
})

test('an initial field decays, and what leaves is what was stored', async () => {
  const { outputs, picture, warnings } = await solve(
    heat({
      geometry: rectangle(),
      mesh: grid('triangle', 4, 4),
      order: 4,
      material: { capacity: 2 },
      conditions: [
        { type: 'fixed', on: SIDES, value: 0 },
        { type: 'initial', value: 'sin(pi*x)*sin(pi*y)' },
      ],
      study: { type: 'transient', duration: 0.1, step: 0.002, snapshots: 2 },
      outputs: { u: at('u', 0.5, 0.5), flow: over('flow', SIDES) },
    }),
    { pictures: true },
  )
  const decay = Math.exp(-0.1 * Math.PI ** 2)
  expectClose(outputs.u.at(-1), decay, { rel: 1e-4 })
  expectClose(outputs.flow.at(-1), 8 * decay, { rel: 1e-4 })
  const rows = Object.fromEntries(picture.frames.at(-1).snapshot.tables[0].rows)
  expectClose(rows['Out in all'], -rows['Being stored'], { rel: 1e-9 })
  expect(warnings).toEqual([])
})

test('SUPG carries a pulse at the speed a/c', async () => {
  const { outputs } = await solve(
    heat({
      geometry: line([4, 0]),
      mesh: grid(undefined, 40),
      material: { conductivity: 0.002, capacity: 2 },
      part: { velocity: [2, 0] },
      conditions: [
        { type: 'fixed', on: 'A', value: 0 },
        { type: 'initial', on: 'r', value: 'exp(-(x - 1)^2/0.1)' },
      ],
      study: { type: 'transient', duration: 2, step: 0.005 },
      outputs: { u: at('u', 3.1, 0) },
    }),
  )
  expectClose(outputs.u.at(-1), Math.sqrt(0.1 / 0.108) * Math.exp(-0.01 / 0.108), { rel: 2e-3 })
})

test('a source with a history heats an insulated body', async () => {
  const source = (value, history) => ({ type: 'source', on: 'r', value, history })
  for (const condition of [source('2*x', 't'), source('2*x*t', undefined)]) {
    const study = { type: 'transient', duration: 2, step: 0.5 }
    const project = heat({
      geometry: rectangle(),
      mesh: { size: 0.5 },
      material: { capacity: 4 },
      conditions: [condition],
      study,
    })
    expectClose((await solve({ ...project, outputs: { mean: over('u', 'r', 'mean') } })).outputs.mean.at(-1), 0.5, {
      rel: 1e-10,
    })
  }
})
