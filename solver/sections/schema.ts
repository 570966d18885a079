/** Cross-sections. Depth runs along a member's n axis, so the top of a section is to the left of its direction. */
import { z } from 'zod'
import { NOT_NEGATIVE, POSITIVE, choice, count, entry, quantity, reference, varying, type Entry } from '../model/fields'
import { reinforcedKeys } from './concrete-schema'

const size = (title: string, description: string): ReturnType<typeof varying> =>
  varying('length', title, description, POSITIVE)

const shearFactor = quantity(
  'none',
  'Shear factor',
  'k in the shear stiffness kGA; worked out from the shape unless set.',
  POSITIVE,
).optional()

function shape<const Name extends string, Keys extends z.ZodRawShape>(
  name: Name,
  title: string,
  description: string,
  keys: Keys,
): Entry<{ shape: z.ZodLiteral<Name> } & Keys & { shearFactor: typeof shearFactor }> {
  return entry(title, description, { shape: z.literal(name), ...keys, shearFactor })
}

const width = size('Width', 'Across the plane of the model.')
const depth = size('Depth', 'In the plane of the model.')
const diameter = size('Diameter', 'The outer diameter.')
const ownMaterial = reference('materials', 'Material', "The part's material unless set.").optional()

const flanged = {
  width,
  depth,
  flangeThickness: size('Flange thickness', 'Of each flange.'),
  webThickness: size('Web thickness', 'Of the web.'),
  rootRadius: varying('length', 'Root radius', 'Of the fillets between web and flange.', NOT_NEGATIVE).optional(),
}

const general = shape('general', 'General', 'A section given by its properties.', {
  A: varying('length^2', 'Area', 'A.', POSITIVE),
  I: varying('length^4', 'Second moment of area', 'About the centroid; a duct needs none.', POSITIVE).optional(),
  depth: size('Depth', 'Needed for stresses; the centroid is taken to lie half-way.').optional(),
  Py: quantity('force', 'Squash load', 'The axial force that yields the whole section.', POSITIVE).optional(),
  Mp: quantity('force*length', 'Plastic moment', 'The moment that yields the whole section.', POSITIVE).optional(),
})

const ply = entry('Ply', 'One layer of a laminate.', {
  material: ownMaterial,
  thickness: size('Thickness', 'Of this ply.'),
  angle: quantity('angle', 'Fibre angle', 'Between the fibres and the axis of the member.').prefault(0),
  width: size('Width', "The laminate's width unless set.").optional(),
})

const laminate = shape('laminate', 'Laminate', 'Bonded plies. The axis of the member lies at mid-depth.', {
  width,
  plies: z.array(ply).min(1).meta({ kind: 'rows', title: 'Plies', description: 'From the first ply to the last.' }),
  firstPly: choice(
    ['right', 'left', 'lower', 'upper', 'outer', 'inner'],
    'Face of the first ply',
    'Right or left of the direction of the member, its lower or upper face, or the outer or inner face of a curve.',
  ).default('right'),
})

const height = (title: string): ReturnType<typeof quantity> => quantity('length', title, 'Along n, from the axis.')

const fibreRectangle = entry('Rectangle', 'A stack of layers, with one fibre at the middle of each.', {
  width,
  y: z.tuple([height('From'), height('To')]).meta({ title: 'Extent', description: 'Its two edges, along n.' }),
  layers: count('Layers', 'How many fibres it is cut into.'),
  material: ownMaterial,
})

const corner = z.tuple([quantity('length', 'Across', 'Out of the plane of the model.'), height('Height')])

const polygon = entry('Polygon', 'Any outline, cut into layers with one fibre at the middle of each.', {
  points: z.array(corner).min(3).meta({ title: 'Corners', description: 'Across and height, in turn.' }),
  layers: count('Layers', 'How many fibres it is cut into.', { min: 1, max: 1000 }),
  material: ownMaterial,
})

const bar = entry('Bar', 'One fibre, which adds to the rectangles and carries no shear.', {
  area: quantity('length^2', 'Area', 'Of all the bars at this height.', POSITIVE),
  y: height('Height'),
  material: ownMaterial,
})

const fibre = shape('fibre', 'Fibres', 'Rectangles, polygons and bars, each of its own material.', {
  rectangles: z
    .array(fibreRectangle)
    .default([])
    .meta({ kind: 'rows', title: 'Rectangles', description: 'The solid parts.' }),
  polygons: z.array(polygon).optional().meta({ title: 'Polygons', description: 'Solid parts of any outline.' }),
  bars: z.array(bar).optional().meta({ kind: 'rows', title: 'Bars', description: 'Reinforcement.' }),
})

export const sectionSchema = z
  .discriminatedUnion('shape', [
    shape('rectangle', 'Rectangle', 'A solid rectangle.', { width, depth }),
    shape('circle', 'Circle', 'A solid round bar, or the bore of a duct.', { diameter }),
    shape('tube', 'Tube', 'A round hollow section.', { diameter, thickness: size('Thickness', 'Of the wall.') }),
    shape('box', 'Box', 'A rectangular hollow section with sharp corners.', {
      width,
      depth,
      thickness: size('Thickness', 'Of the walls.'),
      webThickness: size('Web thickness', 'Of each side wall, if it differs.').optional(),
    }),
    shape('i', 'I section', 'Two equal flanges, bent about the strong axis.', flanged),
    shape('t', 'T section', 'One flange, at the top. The axis of the member passes through the centroid.', flanged),
    shape('channel', 'Channel', 'Bent about the strong axis, and taken to be held against twisting.', flanged),
    general,
    laminate,
    fibre,
    shape(
      'reinforced',
      'Reinforced concrete',
      "A rectangle of the part's material with bars, and stirrups that confine its core.",
      reinforcedKeys,
    ),
  ])
  .meta({ title: 'Section', description: 'A dimension given as a formula or a table makes a taper.' })

export type Section = z.output<typeof sectionSchema>

export type SectionOf<Shape extends Section['shape']> = Extract<Section, { shape: Shape }>
