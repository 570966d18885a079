import { expect, test } from 'vitest'
import { energyError } from '../../../support/exponential-beam'
import { verify } from '../../../support/verify'

test('linear elements need 10,300 cells for 0.1%', async () => {
  const error = await energyError({ type: 'lagrange', order: 1, locking: 'none' }, 10300, 5)
  const source = 'Cornaggia, Darrigrand, Le Marrec and Mahé, table 2'
  const about = { method: 'enriched beam', case: 'exponential cantilever, 10,300 elements', source }
  verify({ ...about, quantity: 'error, degree 1' }, error, 9.9e-4, { rel: 0.02 })
})

test.each([0.01, 0.3, 0.999, 1, 1.001, 3, 6, 10, 30])(
  'ten rescaled elements err by under 1e-6 at ω = %d',
  async (omega) => expect(await energyError({ type: 'enriched' }, 10, omega)).toBeLessThan(1e-6),
)
