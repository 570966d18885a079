import { z } from 'zod'
import { POSITIVE, coordinates, count, entry, flag, names, position, quantity, variant } from '../model/fields'

const lattice = {
  columns: count('Columns', 'Copies along x, the original included.'),
  rows: count('Rows', 'Copies along y, the original included.'),
  spacing: coordinates('Spacing', 'The step from one column to the next, and from one row to the next.'),
}

const pattern = z
  .discriminatedUnion('type', [
    variant('grid', 'Grid', 'Rows and columns.', lattice),
    variant('staggered', 'Staggered', 'Rows and columns, every second row shifted by half a column.', lattice),
    variant('circular', 'Circular', 'Copies turned about a centre.', {
      center: position('Centre', 'The point that the copies turn about.'),
      count: count('Count', 'Copies, the original included.'),
      step: quantity(
        'angle',
        'Step',
        'The anticlockwise angle between copies; unless set they fill a turn.',
      ).optional(),
    }),
  ])
  .meta({ title: 'Pattern', description: 'Repeats the shape. Its name means every copy, and NAME#2 the second one.' })
  .optional()

const from = position('From', 'Where it starts.')
const to = position('To', 'Where it ends.')
const center = position('Centre', 'Its centre.')
const radius = quantity('length', 'Radius', 'Its radius.', POSITIVE)
const clockwise = flag('Clockwise', 'Run clockwise about the centre.').optional()
const oval = {
  center,
  a: quantity('length', 'First semi-axis', 'Half its length along the first axis.', POSITIVE),
  b: quantity('length', 'Second semi-axis', 'Half its length across the first axis.', POSITIVE),
  angle: quantity('angle', 'Angle', 'From x to the first axis, anticlockwise.').optional(),
}
const corners = {
  min: position('First corner', 'The corner with the least coordinates.'),
  max: position('Opposite corner', 'The corner with the greatest coordinates.'),
}

function positions(title: string, description: string, least: number): z.ZodArray<typeof from> {
  return z.array(position('Point', 'A name or coordinates.')).min(least).meta({ title, description })
}

const curve = z.discriminatedUnion('type', [
  variant('line', 'Line', 'A straight line.', { from, to, pattern }),
  variant('arc', 'Arc', 'Part of a circle, given by its centre or by a point on the way.', {
    from,
    to,
    center: position('Centre', 'The centre of the circle; the arc runs anticlockwise about it.').optional(),
    clockwise,
    via: position('Via', 'A point of the arc between its ends, in place of the centre.').optional(),
    pattern,
  }),
  variant('circle', 'Circle', 'A whole circle, anticlockwise from its rightmost point.', { center, radius, pattern }),
  variant('ellipse', 'Ellipse', 'A whole ellipse, or the part between two of its points.', {
    ...oval,
    from: position('From', 'Where it starts, if it is not whole.').optional(),
    to: position('To', 'Where it ends, if it is not whole.').optional(),
    clockwise,
    pattern,
  }),
  variant('spline', 'Spline', 'A smooth cubic curve through points.', {
    through: positions('Through', 'The points in order. Repeat the first one to close the curve smoothly.', 2),
    pattern,
  }),
])

const regionKeys = { void: flag('Void', 'Cut a hole in the earlier regions.').optional(), pattern }

const region = z.discriminatedUnion('type', [
  variant('rectangle', 'Rectangle', 'Its sides are NAME.left, .right, .bottom and .top.', {
    ...corners,
    ...regionKeys,
  }),
  variant('disc', 'Disc', 'Its side is NAME.rim.', { center, radius, ...regionKeys }),
  variant('ellipse', 'Ellipse', 'Its side is NAME.rim.', { ...oval, ...regionKeys }),
  variant('polygon', 'Polygon', 'Its sides are NAME.1, NAME.2, and so on.', {
    points: positions('Points', 'The corners in order, either way round.', 3),
    ...regionKeys,
  }),
  variant('loop', 'Loop', 'The area inside a closed chain of curves.', {
    boundary: names(['curve'], 'Boundary', 'The curves, in any order and running either way.'),
    ...regionKeys,
  }),
])

const solidKeys = { void: flag('Void', 'Cut a hollow in the earlier solids.').optional() }

const solid = z.discriminatedUnion('type', [
  variant('box', 'Box', 'Its sides are NAME.xmin to NAME.zmax.', { ...corners, ...solidKeys }),
  variant('extrude', 'Extrusion', 'A region drawn out along z. Its ends are NAME.zmin and NAME.zmax.', {
    region: names(['region'], 'Region', 'What is drawn out, less its holes.'),
    height: quantity('length', 'Height', 'Its length along z; a negative one goes down.'),
    base: quantity('length', 'Base', 'The z at which it starts; 0 unless set.').optional(),
    ...solidKeys,
  }),
])

function table<Item extends z.ZodType>(
  item: Item,
  title: string,
  description: string,
): z.ZodPrefault<z.ZodRecord<z.ZodString, Item>> {
  return z
    .record(z.string(), item)
    .meta({ title, description })
    .prefault({} as never)
}

export const geometrySchema = entry('Geometry', 'The drawing.', {
  points: table(
    coordinates('Point', 'Its coordinates.'),
    'Points',
    'A point on a curve or in a region is a mesh node.',
  ),
  curves: table(curve, 'Curves', 'Members, ducts, the sides of loops, and lines embedded in a region.'),
  regions: table(region, 'Regions', 'Areas. Where two overlap, the later one takes the overlap.'),
  solids: table(solid, 'Solids', 'Volumes. Where two overlap, the later one takes the overlap.'),
  groups: table(
    names(['point', 'curve', 'region', 'solid'], 'Members', 'The names that it stands for.'),
    'Groups',
    'One name for several things.',
  ),
})

export type GeometryInput = z.output<typeof geometrySchema>
export type CurveInput = z.output<typeof curve>
export type RegionInput = z.output<typeof region>
export type PatternInput = NonNullable<z.output<typeof pattern>>
