import type { z } from 'zod'
import { InputError } from '../../../errors'
import { POSITIVE, choice, count, position, quantity, variant } from '../../../model/fields'
import { placeOf } from '../../../model/place'
import { commonOptions } from '../plane-methods'
import type { TransportModel } from '../schema'

const DEFAULT_SUBMESH = 16

export const acmsSchema = variant(
  'acms',
  'Component mode synthesis',
  'Steady conduction in a rough material: each coarse cell works out its own functions on a fine mesh.',
  {
    submesh: count('Submesh', `Into how many each edge of a cell is cut; ${DEFAULT_SUBMESH} unless set.`, {
      min: 2,
      max: 256,
    }).optional(),
    cellSize: quantity(
      'length',
      'Coarse cell size',
      'In place of a submesh: the mesh is the fine one, and is grouped into coarse cells of this size.',
      POSITIVE,
    ).optional(),
    space: choice(
      ['acms', 'msfem', 'msfem-interior', 'msfem-edge', 'cms', 'polynomial'],
      'Space',
      'acms has vertex, edge and cell functions; the others are yardsticks with fewer or other ones.',
    ).default('acms'),
    trace: choice(
      ['oscillatory', 'linear'],
      'Trace',
      'How a vertex function falls along an edge; oscillatory, which follows the material, unless set.',
    ).optional(),
    edgeModes: count('Modes per edge', '1 unless set.').optional(),
    cellModes: count('Modes per cell', '1 unless set.').optional(),
    interiors: choice(
      ['modes', 'exact'],
      'Interiors',
      'exact solves for the load inside each cell, in place of its modes.',
    ).optional(),
    basisAt: position('Show the basis at', 'All the functions of the coarse cell here are drawn.').optional(),
  },
)

type Input = z.output<typeof acmsSchema>

/** The options with their defaults put in. A kind of mode that the space lacks has the count 0. */
export interface Options extends Pick<Input, 'space' | 'basisAt' | 'cellSize'> {
  /** 1 if the cells are groups. */
  readonly submesh: number
  readonly linearTrace: boolean
  readonly edgeModes: number
  readonly cellModes: number
  readonly exactInteriors: boolean
}

/** The options that each space has a use for. */
const USES: Record<Input['space'], readonly (keyof Input)[]> = {
  acms: ['cellSize', 'trace', 'interiors', 'edgeModes', 'cellModes'],
  msfem: ['cellSize', 'trace', 'interiors'],
  'msfem-interior': ['cellSize', 'trace', 'interiors', 'cellModes'],
  'msfem-edge': ['cellSize', 'trace', 'interiors', 'edgeModes'],
  cms: ['cellSize', 'interiors', 'edgeModes', 'cellModes'],
  polynomial: [],
}

export function optionError(model: TransportModel, key: keyof Input, cause: string, remedy: string): InputError {
  return new InputError(placeOf(model.physics.parts[0], 'method', key), cause, remedy)
}

export function optionsOf(model: TransportModel): Options {
  const given = commonOptions<Input>(model)
  const { space, cellSize, basisAt } = given
  const uses = USES[space]
  const refuse = (key: keyof Input, cause: string): void => {
    if (given[key] !== undefined) throw optionError(model, key, cause, `Remove "${key}".`)
  }
  for (const key of USES.acms) if (!uses.includes(key)) refuse(key, `The space "${space}" has no use for "${key}".`)
  const exactInteriors = given.interiors === 'exact'
  if (exactInteriors) refuse('cellModes', 'Exact interiors take the place of the modes of the cells.')
  if (cellSize !== undefined) refuse('submesh', 'With "cellSize" the mesh is the fine one, and is not cut further.')
  return {
    space,
    basisAt,
    cellSize: cellSize && cellSize / (model.mesh.refine ?? 1),
    submesh: cellSize === undefined ? (given.submesh ?? DEFAULT_SUBMESH) : 1,
    linearTrace: given.trace === 'linear' || space === 'polynomial',
    edgeModes: uses.includes('edgeModes') ? (given.edgeModes ?? 1) : 0,
    cellModes: uses.includes('cellModes') && !exactInteriors ? (given.cellModes ?? 1) : 0,
    exactInteriors,
  }
}
