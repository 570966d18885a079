import { z } from 'zod'
import { POSITIVE, choice, count, entry, names, quantity } from '../model/fields'

const cells = count('Cells', 'A number of cells.')

const local = entry('Local size', 'A size or a count of cells for some of the geometry.', {
  on: names(['point', 'curve', 'region', 'solid']),
  size: quantity('length', 'Size', 'The length of cell edges here.', POSITIVE).optional(),
  divisions: z
    .union([cells, z.array(cells).min(2).max(3)])
    .meta({
      title: 'Divisions',
      description: 'A count on a curve; [nx, ny] on a rectangle or four-sided polygon; [nx, ny, nz] on a box.',
    })
    .optional(),
})

export const meshSchema = entry(
  'Mesh',
  'How the geometry is cut into cells. What is not set is chosen for the study.',
  {
    size: quantity('length', 'Size', 'The length of cell edges.', POSITIVE).optional(),
    cells: choice(['triangle', 'quad', 'tet', 'hex'], 'Cells', 'The shape of the cells.').optional(),
    local: z
      .array(local)
      .meta({ title: 'Local sizes', description: 'Where two entries name the same thing, the later one holds.' })
      .optional(),
    grading: quantity('none', 'Grading', 'How much larger a cell may be than its neighbour; 1.3 unless set.', {
      min: 1.01,
      max: 3,
    }).optional(),
    curvature: count('Curvature', 'The fewest cells along a full turn of a curved side; 12 unless set.', {
      min: 4,
    }).optional(),
    refine: quantity('none', 'Refine', 'Divides every size and multiplies every count of cells.', POSITIVE).optional(),
    mesher: choice(['auto', 'gmsh', 'built-in'], 'Mesher', 'With auto, Gmsh is used where it is present.').optional(),
    file: z
      .string()
      .meta({ kind: 'file', title: 'File', description: 'A .msh or .geo file to use in place of the drawing.' })
      .optional(),
  },
)

export type MeshSettings = z.output<typeof meshSchema>
