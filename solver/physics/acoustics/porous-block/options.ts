import type { z } from 'zod'
import { HIGHEST_ORDER } from '../../../fem/element'
import { POSITIVE, choice, count, names, quantity, variant } from '../../../model/fields'
import type { AcousticModel } from '../schema'

export const porousBlockSchema = variant(
  'porous-block',
  'Porous block',
  'Replaces a dense array of small rigid obstacles by one uniform block: far cheaper, and approximate.',
  {
    model: choice(
      ['homogenised', 'inertial'],
      'Model',
      'A block that slows the waves as the array does, or that of Belibassakis and others, with k² scaled by the porosity.',
    ).default('homogenised'),
    obstacles: names(
      ['region'],
      'Obstacles',
      'The voids to replace. Unless set, those with a pattern, or all if none has one.',
    ).optional(),
    block: names(
      ['region'],
      'Block',
      'Regions that are the block, in place of one drawn round the obstacles.',
    ).optional(),
    porosity: quantity('none', 'Porosity', 'γ, the share of the block that is fluid; from the obstacles unless set.', {
      above: 0,
      max: 1,
    }).optional(),
    inertia: quantity(
      'none',
      'Inertia factor',
      'S; unless set, 2 − γ if homogenised and 1/γ if inertial.',
      POSITIVE,
    ).optional(),
    wavenumberRatio: quantity(
      'none',
      'Wavenumber ratio',
      'k in the block over k outside; unless set, √S if homogenised and √γ if inertial.',
      POSITIVE,
    ).optional(),
    order: count('Order', 'The degree of the finite elements.', { min: 1, max: HIGHEST_ORDER }).prefault(4),
  },
)

export type Options = z.output<typeof porousBlockSchema>

export function optionsOf({ physics }: AcousticModel): Options {
  return physics.parts[0].method as Options
}
