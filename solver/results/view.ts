/** Saved views and report settings. Their numbers are plain, so the project as typed and the model hold the same. */
import { z } from 'zod'
import { choice, entry, flag, reference, text } from '../model/fields'

const plain = (title: string, description: string): z.ZodNumber => z.number().meta({ title, description })

export const PARTS = ['real', 'imaginary', 'modulus', 'phase', 'dB'] as const
export const COLOUR_MAPS = ['viridis', 'inferno', 'cividis', 'turbo', 'greys', 'blue-red', 'cyclic'] as const
export const REPORT_SECTIONS = [
  'model',
  'inputs',
  'mesh',
  'methods',
  'figures',
  'tables',
  'checks',
  'warnings',
] as const

const triple = (title: string, description: string): z.ZodTuple<[z.ZodNumber, z.ZodNumber, z.ZodNumber], null> =>
  z.tuple([z.number(), z.number(), z.number()]).meta({ title, description })

const camera = entry('Camera', 'Where the model is seen from; all of it is shown unless set.', {
  azimuth: plain('Azimuth', 'Degrees about z, for a 3D model; 0 looks along +y.').optional(),
  elevation: plain('Elevation', 'Degrees above the x–y plane, for a 3D model.').min(-90).max(90).optional(),
  zoom: plain('Zoom', '1 fits the whole model.').positive().optional(),
  pan: z
    .tuple([z.number(), z.number()])
    .meta({ title: 'Pan', description: "Right and up, as fractions of the model's diagonal." })
    .optional(),
})

const clip = entry('Clip plane', 'Cuts a 3D model open and colours the cut.', {
  axis: choice(['x', 'y', 'z'], 'Axis', 'The normal of the plane.'),
  at: plain('Position', "From 0 to 1 across the model's extent.").min(0).max(1),
  flip: flag('Flip', 'Keeps the other side.').optional(),
})

export const viewSchema = entry('View', 'A picture of a result, kept for reports and exports.', {
  study: reference('studies', 'Study', 'The study to show.'),
  frame: plain('Frame', 'Which mode, frequency or step to show, counted from 1.').int().min(1).optional(),
  quantity: text('Quantity', 'A quantity of the physics, or "none" for the shape alone.').optional(),
  part: choice(PARTS, 'Part', 'What to show of a complex field; the real part unless set or negligible.').optional(),
  colours: choice(COLOUR_MAPS, 'Colour map', 'Chosen to suit the values unless set.').optional(),
  bands: plain('Bands', 'The number of filled contours; 0 blends the colours.').int().min(0).max(64).optional(),
  min: plain('Minimum', "The low end of the colours, in the project's units.").optional(),
  max: plain('Maximum', "The high end of the colours, in the project's units.").optional(),
  deformation: plain('Deformation', 'Size of the deformed shape: 1 is clearly visible, 0 is off.').min(0).optional(),
  trueScale: flag('True scale', 'Draws the displacements at their own size.').optional(),
  isolines: flag('Isolines', 'Draws lines of equal value.').optional(),
  arrows: text('Arrows', 'The label of the vector to draw as arrows.').optional(),
  edges: flag('Mesh', 'Draws the edges of the cells.').optional(),
  markers: flag('Symbols', 'Draws reactions and hinges; on unless set.').optional(),
  plot: flag('Plot', 'Draws the quantity beside the members and not as a colour.').optional(),
  clip: clip.optional(),
  camera: camera.optional(),
  cut: entry('Cut line', 'A line along which the quantity is plotted.', {
    from: triple('From', "x, y and z in the project's units."),
    to: triple('To', "x, y and z in the project's units."),
  }).optional(),
})

export const reportSchema = entry('Report', 'The title block of the report, and what it holds.', {
  client: text('Client', 'Whom the work is for.').optional(),
  job: text('Job number', 'Your reference for the work.').optional(),
  organisation: text('Organisation', 'The firm or school that issues the report.').optional(),
  author: text('Author', 'Who prepared the calculation.').optional(),
  checker: text('Checked by', 'Who checks the calculation.').optional(),
  revision: text('Revision', 'The issue of this report.').optional(),
  notes: text('Notes', 'Assumptions and remarks, printed on the first page.').optional(),
  paper: choice(['A4', 'Letter'], 'Paper', 'A4 unless set.').optional(),
  sections: z
    .array(z.enum(REPORT_SECTIONS))
    .meta({ title: 'Sections', description: 'What the report holds; everything unless set.' })
    .optional(),
  views: z
    .array(z.string())
    .meta({ title: 'Views', description: 'The saved views to print; all of them unless set.' })
    .optional(),
})

export const SECTION_TITLES: Readonly<Record<ReportSection, string>> = {
  model: 'Model drawing',
  inputs: 'Inputs',
  mesh: 'Mesh',
  methods: 'Methods',
  figures: 'Result figures',
  tables: 'Result tables',
  checks: 'Checks and errors',
  warnings: 'Warnings',
}

export type View = z.output<typeof viewSchema>
export type Camera = z.output<typeof camera>
export type Clip = z.output<typeof clip>
export type Part = (typeof PARTS)[number]
export type ColourMapName = (typeof COLOUR_MAPS)[number]
export type ReportSettings = z.output<typeof reportSchema>
export type ReportSection = (typeof REPORT_SECTIONS)[number]
