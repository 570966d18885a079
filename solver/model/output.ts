import type { z } from 'zod'
import { choice, entry, names, position, text } from './fields'

const ANY = ['point', 'curve', 'region', 'solid'] as const

export const outputSchema = entry('Output', 'One number that every study reports.', {
  quantity: text('Quantity', 'One of the quantities of the physics.').meta({
    kind: 'quantity-name',
    title: 'Quantity',
  }),
  at: position('At', "The position, evaluated with the method's own functions.").optional(),
  on: names(ANY, 'On', 'The member or region to read, where several meet at the position.').optional(),
  over: names(ANY, 'Over', 'What to reduce the quantity over.').optional(),
  reduce: choice(['integral', 'mean', 'max', 'min'], 'Reduce', 'How the values become one number.').optional(),
})

export type Output = z.output<typeof outputSchema>
