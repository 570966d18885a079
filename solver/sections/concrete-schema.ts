/** The keys of a reinforced-concrete rectangle. The part's material is the concrete. */
import { z } from 'zod'
import { POSITIVE, count, entry, quantity, reference } from '../model/fields'

const length = (title: string, description: string): ReturnType<typeof quantity> =>
  quantity('length', title, description, POSITIVE)

const row = entry('Row', 'Bars at one height.', {
  count: count('Bars', 'How many there are in the row.'),
  diameter: length('Diameter', 'Of each bar.'),
  y: quantity('length', 'Height', 'Along n, from mid-depth; unless set, the rows spread evenly.').optional(),
})

const stirrups = entry('Stirrups', 'Closed hoops, which confine the core.', {
  diameter: length('Diameter', 'Of the hoop bar.'),
  spacing: length('Spacing', 'Along the member.'),
  legs: count('Legs', 'How many cross the core in each direction.', { min: 2 }).prefault(2),
  effectiveness: quantity('none', 'Effectiveness', 'The share of their pressure that confines.', {
    min: 0,
    max: 1,
  }).prefault(0.75),
  material: reference('materials', 'Material', 'The steel of the bars unless set.').optional(),
})

export const reinforcedKeys = {
  width: length('Width', 'Across the plane of the model.'),
  depth: length('Depth', 'In the plane of the model.'),
  cover: length('Cover', 'From each face to the outside of the stirrups.'),
  steel: reference('materials', 'Steel', 'The material of the bars.'),
  rows: z.array(row).min(1).meta({ kind: 'rows', title: 'Bars', description: 'From the bottom to the top.' }),
  stirrups: stirrups.optional(),
  layers: count('Layers', 'How many fibres the core is cut into.', { min: 3, max: 1000 }).prefault(24),
}

export type Reinforced = z.output<z.ZodObject<typeof reinforcedKeys>>
