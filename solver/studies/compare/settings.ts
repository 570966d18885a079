import { z } from 'zod'
import { meshSchema } from '../../mesh/schema'
import { POSITIVE, entry, quantity, text, variant } from '../../model/fields'
import { innerStudyKey } from '../composite/inner-study'

const number = z.union([z.number(), z.string()])

/** Read later, when the dimension of its quantity is known. */
const formula = z
  .union([z.number(), z.string(), z.tuple([number, number])])
  .meta({ kind: 'formula', title: 'Value', description: 'A number or formula, or [re, im].' })

const contender = entry('Run', 'One method, with its own mesh settings if it needs them.', {
  label: text('Label', 'Its name in the tables and plots.').optional(),
  method: z
    .looseObject({ type: text('Type', 'The name of the method.') })
    .meta({ kind: 'method', title: 'Method', description: 'Takes the place of the method of every part.' }),
  mesh: meshSchema.optional(),
})

const reference = entry('Reference', 'The known answer. What it does not give is taken from the finest run.', {
  outputs: z
    .record(z.string(), formula)
    .meta({ keys: 'outputs', title: 'Outputs', description: 'The exact value of each output, by name.' })
    .optional(),
  field: formula
    .meta({ kind: 'formula', title: 'Field', description: 'The exact field, as a formula of x, y, z and t.' })
    .optional(),
  run: text('Run', 'The label of the run to trust; the one that has settled best, unless set.').optional(),
})

export const compareSchema = variant(
  'compare',
  'Compare methods',
  'The same model under several methods, with error against cost.',
  {
    ...innerStudyKey,
    runs: z
      .array(contender)
      .meta({ title: 'Runs', description: 'The methods to compare; every one that can serve the model, unless set.' })
      .optional(),
    refine: z
      .array(quantity('none', 'Factor', 'Divides the cell size.', POSITIVE))
      .min(1)
      .max(12)
      .meta({ title: 'Refinements', description: 'Each method is run at each of these refinements of its mesh.' })
      .prefault([1, 2, 4]),
    quantity: text('Quantity', 'The field to compare; the main one, unless set.')
      .meta({
        kind: 'quantity-name',
        title: 'Quantity',
        description: 'The field to compare; the main one, unless set.',
      })
      .optional(),
    reference: reference.optional(),
  },
)

export type CompareSettings = z.output<typeof compareSchema>
export type Formula = z.output<typeof formula>
