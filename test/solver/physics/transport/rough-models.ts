import { SIDES, at } from '../../../support/fields'
import { fixed, source, square } from './layer-models'

export const acms = (options = {}) => ({ type: 'acms', ...options })
export const ENERGY = { quantity: 'energy' }
export const EXACT_ENERGY = -132.67094817007

/** Problem (5.6) of Hetmaniuk and Lehoucq, with the source that fits their solution. */
export const oscillating = (n, options) =>
  square({
    n,
    method: acms(options),
    conductivity: '1/(1.2 + cos(32*pi*x*(1 - x)*y*(1 - y)))',
    conditions: [fixed(SIDES, 0), source('64*pi*(x*(1 - x) + y*(1 - y))')],
    outputs: { E: ENERGY, u: at('u', 0.5, 0.5) },
  })

export const rowOf = ({ tables }, label) => tables.flatMap(({ rows }) => rows).find(([first]) => first === label)
