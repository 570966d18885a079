import { expect, test } from 'vitest'
import { add, divide, multiply, polar } from '../../../../solver/maths/complex'
import { at, sound } from '../../../support/fields'
import { solve } from '../../../support/solve'
import { expectClose, verify } from '../../../support/verify'

const monopole = (k, r) => polar(k / (4 * Math.PI * r), k * r - Math.PI / 2)

test('a monopole above a floor, in an open drum of curved tetrahedra', async () => {
  const geometry = {
    regions: { base: { type: 'disc', center: [0, 0], radius: 1 } },
    solids: { drum: { type: 'extrude', region: 'base', height: 1 } },
  }
  const conditions = [
    { type: 'open', on: ['base.rim', 'drum.zmax'] },
    { type: 'point-source', at: [0.2, 0, 0.3], value: 1 },
  ]
  const points = { p: [-0.6, 0.7, 0.9], far: [0, 3e5, 4e5] }
  const outputs = { p: at('p', ...points.p), far: at('far', ...points.far) }
  const k = [0.05, 3]
  const result = await solve(sound({ geometry, mesh: { size: 0.35 }, k, conditions, outputs }))
  for (const [name, [x, y, z]] of Object.entries(points)) {
    k.forEach((wavenumber, i) => {
      const exact = [0.3, -0.3].map((height) => monopole(wavenumber, Math.hypot(x - 0.2, y, z - height))).reduce(add)
      expectClose(result.outputs[name][i], exact, { rel: 5e-3 }, name)
    })
  }
  expect(result.warnings).toEqual([])
})

test('a rigid sphere in a plane wave', async () => {
  const geometry = {
    regions: {
      r: { type: 'rectangle', min: [0, -1.5], max: [1.5, 1.5] },
      ball: { type: 'disc', center: [0, 0], radius: 1, void: true },
    },
  }
  const conditions = [
    { type: 'incident', direction: [0, 1] },
    { type: 'open', on: ['r.bottom', 'r.right', 'r.top'] },
  ]
  const k = 3
  const { outputs, warnings } = await solve(
    sound({
      geometry,
      mesh: { size: 0.2 },
      order: 4,
      k: [k],
      physics: { axisymmetric: true },
      conditions,
      outputs: { p: at('p', 0, -1) },
    }),
  )
  // At the pole that faces the wave, p = Σ (2n + 1)(−i)ⁿ i/(k² hₙ′(k)).
  const h = [polar(1 / k, k), polar(1 / k, k - Math.PI / 2)]
  let exact = [0, 0]
  for (let n = 0; n < 25; n++) {
    const [before, here] = h.slice(-2)
    const slope = add(before, multiply(here, [-(n + 1) / k, 0]))
    exact = add(exact, divide(polar((2 * n + 1) / k ** 2, ((1 - n) * Math.PI) / 2), slope))
    h.push(add(multiply(here, [(2 * n + 1) / k, 0]), multiply(before, [-1, 0])))
  }
  verify(
    { method: 'lagrange', case: 'Rigid sphere, ka = 3', quantity: 'p', source: 'Bessel series' },
    outputs.p[0],
    exact,
    { rel: 1e-3 },
  )
  expect(warnings).toEqual([])
})
