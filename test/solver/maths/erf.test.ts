import { it } from 'vitest'
import { erfcx } from '../../../solver/maths/erf'
import { expectClose } from '../../support/verify'

it.each([
  [-2, 108.94090438997797],
  [0, 1],
  [1, 0.427583576155807],
  [1.5, 0.3215854164543175],
  [2, 0.2553956763105058],
  [10, 0.05614099274382259],
])('erfcx(%d)', (x, value) => {
  expectClose(erfcx(x), value, { rel: 1e-13 })
})
