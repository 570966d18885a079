import { z } from 'zod'
import { InputError } from '../../../errors'
import { choice, count, flag, quantity, variant } from '../../../model/fields'
import { placeOf } from '../../../model/place'
import type { SolidBeamModel } from '../schema'

export const hierarchicalSchema = variant(
  'hierarchical',
  'Hierarchical beam',
  'The section warps and distorts as a polynomial of any order. An option set on one part holds for all.',
  {
    order: count('Order', 'The degree of the polynomials over the section; 2 unless set.', {
      min: 2,
      max: 16,
    }).optional(),
    separated: flag(
      'Separated',
      'Solves by a few products of a section function and an axial one; unless set, from order 9 on.',
    ).optional(),
    products: count('Products', 'How many to take; unless set, as many as the tolerance needs.').optional(),
    tolerance: quantity('none', 'Tolerance', 'The change of energy at which products stop; 1e-8 unless set.', {
      min: 1e-14,
      max: 0.1,
    }).optional(),
    elements: count('Elements', 'Along the axis; unless set, 40 or what the size of the mesh gives.').optional(),
    nodes: z
      .array(quantity('length', 'Station', 'A value of z.'))
      .meta({ title: 'Nodes', description: 'Further stations at which elements end, for an uneven mesh.' })
      .optional(),
    axialOrder: count('Axial order', 'The degree along the axis; 3 unless set.', { min: 1, max: 3 }).optional(),
    integration: choice(
      ['selective', 'full'],
      'Integration',
      'Selective, unless set, which keeps slender beams from locking.',
    ).optional(),
  },
)

type Given = Omit<z.output<typeof hierarchicalSchema>, 'type'>

export type Options = Given & Required<Pick<Given, 'order' | 'separated' | 'tolerance' | 'axialOrder' | 'integration'>>

const SEPARATED_FROM = 9

/** The beam has one expansion, so the options of all parts are merged. */
export function optionsOf({ physics: { parts } }: SolidBeamModel): Options {
  const merged: Record<string, unknown> = {}
  for (const { method } of parts) {
    for (const [key, value] of Object.entries<unknown>(method)) {
      if (value === undefined || String((merged[key] ??= value)) === String(value)) continue
      const cause = `An earlier part sets "${key}" to ${merged[key]}, and the whole beam has one value.`
      throw new InputError(placeOf(method, key), cause, 'Set it on one part only.')
    }
  }
  const given: Given = merged
  const { order = 2, products, tolerance, axialOrder = 3, integration = 'selective' } = given
  const stop = products !== undefined ? 'products' : tolerance !== undefined ? 'tolerance' : undefined
  const { separated = stop !== undefined || order >= SEPARATED_FROM } = given
  if (stop && (!separated || (products && tolerance))) {
    const { method } = parts.find((part) => stop in part.method)!
    const cause = separated
      ? 'Both "products" and "tolerance" say when to stop.'
      : `A direct solution has no "${stop}".`
    throw new InputError(placeOf(method, stop), cause, separated ? 'Keep one.' : 'Remove it, or set "separated".')
  }
  return { ...given, order, separated, tolerance: tolerance ?? 1e-8, axialOrder, integration }
}
