import { afterAll, expect, it } from 'vitest'
import { cantilever, tipDeflection } from '../../support/beam-project'
import { Sandbox } from '../../support/command'
import { expectClose } from '../../support/verify'

const studies = (parameters) => ({
  static: { type: 'static' },
  convergence: { type: 'convergence' },
  compare: { type: 'compare', runs: [1, 3].map((order) => ({ method: { type: 'lagrange', order } })), refine: [1, 2] },
  sweep: { type: 'sweep', parameters },
})

/** u = (1 − r²)/4k in a heated disc. */
const disc = {
  camber: 1,
  parameters: { k: 1 },
  geometry: { regions: { r: { type: 'disc', center: [0, 0], radius: 1 } } },
  materials: { m: { conductivity: 'k' } },
  physics: {
    type: 'transport',
    parts: [{ on: 'r', material: 'm' }],
    conditions: [
      { type: 'fixed', on: 'r.rim', value: 0 },
      { type: 'source', on: 'r', value: 1 },
    ],
  },
  mesh: { size: 0.5, mesher: 'built-in' },
  studies: studies({ k: [1, 2] }),
  outputs: { total: { quantity: 'u', over: 'r', reduce: 'integral' } },
}

const sandbox = new Sandbox({
  'frame.camber': cantilever({ studies: studies({ P: [1000, 500] }) }),
  'field.camber': disc,
})
afterAll(() => sandbox.remove())

it.each([
  ['frame', 'tip', tipDeflection(2)],
  ['field', 'total', Math.PI / 8],
])('runs convergence, compare and sweep on a %s model, on the pool', async (name, output, exact) => {
  const { status, stdout } = await sandbox.camber('solve', `${name}.camber`, '--json')
  expect(status).toBe(0)
  const { convergence, compare, sweep } = JSON.parse(stdout).studies
  expectClose(convergence.estimates[output].extrapolated, exact, { rel: 1e-6 })
  expectClose(compare.reference.figures[output], exact, { rel: 5e-3 })
  expect(compare.runs).toHaveLength(4)
  expectClose(sweep.points[1].outputs[output], exact / 2, { rel: 5e-3 })
})
