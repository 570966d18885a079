import { expect, test } from 'vitest'
import { BREAKWATER, checkOf, tank } from '../../../../support/scatterers'
import { solve } from '../../../../support/solve'
import { verify } from '../../../../support/verify'

const FREQUENCIES = [1, 1.5, 1.8]
const MULTIPOLES = {
  R0: [0.200964, 0.073088, 0.206452],
  R2: [0.21566, 0.067048, 0.195171],
  T0: [0.955225, 0.977069, 0.92536],
  T2: [0.084074, 0.18759, 0.233692],
}

test('148 cylinders with the panels of the paper', async () => {
  const local = [
    { on: ['inner.rim', 'outer.rim'], divisions: 30 },
    { on: ['tank.top', 'tank.bottom'], divisions: 50 },
    { on: ['tank.left', 'tank.right'], divisions: 64 },
  ]
  const result = await solve(tank({ type: 'boundary-element' }, FREQUENCIES, BREAKWATER, { local }))
  expect(result.unknowns).toBe(4668)
  expect(Math.abs(checkOf(result, /Energy defect/))).toBeLessThan(1e-3)
  for (const [name, values] of Object.entries(MULTIPOLES)) {
    values.forEach((value, i) => {
      const quantity = `${name} at ${FREQUENCIES[i]} Hz`
      const about = {
        method: 'boundary-element',
        case: '148 cylinders in a tank',
        quantity,
        source: 'Hankel multipoles',
      }
      verify(about, result.outputs[name][i][0], value, { abs: 1e-3 })
    })
  }
}, 900_000)
