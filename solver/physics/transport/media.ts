import { InputError } from '../../errors'
import { forEachPiece } from '../../fem/cell-points'
import { coefficientOf, isConstant, type Coefficient } from '../../fem/coefficient'
import { cellPatch, singlePiece, type Domain } from '../../fem/domain'
import { isotropic, tensorAt, type Tensor } from '../../fem/forms'
import type { CellBlock } from '../../mesh/mesh'
import { placeOf } from '../../model/place'
import { nodalVelocity } from './nodal-velocity'
import type { TransportModel, TransportPart } from './schema'

/** The coefficients of the equation in one block. */
export interface Medium {
  readonly part: TransportPart
  readonly conductivity: Tensor
  /** 0 if the material gives none. */
  readonly capacity: Coefficient
  readonly velocity?: readonly [Coefficient, Coefficient, Coefficient]
}

export function mediumOf(model: TransportModel, domain: Domain, block: CellBlock, part: TransportPart): Medium {
  const capacity = coefficientOf(model.materials[part.material!].capacity)
  return {
    part,
    conductivity: conductivityOf(model, domain, block, part),
    capacity,
    velocity: velocityOf(domain, part),
  }
}

function velocityOf({ mesh }: Domain, part: TransportPart): Medium['velocity'] {
  if (part.velocityNodes) return velocityAtNodes(mesh.dimension, part)
  if (!part.velocity || part.velocity.every(({ constant }) => constant === 0)) return undefined
  const [x, y, z] = [0, 1, 2].map((axis) => coefficientOf(part.velocity![axis]))
  if (mesh.dimension === 3 || z === 0) return [x, y, z]
  throw new InputError(placeOf(part, 'velocity', 2), 'A plane model has no velocity along z.', 'Give two components.')
}

function velocityAtNodes(dimension: number, part: TransportPart): Medium['velocity'] {
  const place = placeOf(part, 'velocityNodes')
  const nodes = part.velocityNodes!
  if (part.velocity) throw new InputError(place, 'The part has a "velocity" as well.', 'Keep one of the two.')
  if (dimension === 2 && nodes.every(({ at, value }) => at[2] === 0 && value[2] === 0))
    return [...nodalVelocity(nodes, place), 0]
  throw new InputError(place, 'A velocity at nodes lies in the plane of a plane model.', 'Give "velocity" instead.')
}

function conductivityOf(model: TransportModel, domain: Domain, block: CellBlock, part: TransportPart): Tensor {
  const given = model.materials[part.material!].conductivity!
  if (!('xx' in given)) return isotropic(coefficientOf(given))
  const solid = domain.mesh.dimension === 3
  if (solid && !given.zz)
    throw new InputError(placeOf(given, 'zz'), 'A solid needs the conductivity along z.', 'Give "zz".')
  const [xx, yy, zz, xy, yz, xz] = [given.xx, given.yy, given.zz, given.xy, given.yz, given.xz].map((entry) =>
    coefficientOf(entry),
  )
  const tensor: Tensor = solid ? [xx, yy, zz, xy, yz, xz] : [xx, yy, xx, xy, 0, 0]
  const D = new Float64Array(6)
  const patch = tensor.every(isConstant) ? singlePiece(cellPatch(block), 0) : cellPatch(block)
  forEachPiece(domain, [patch], 2, (points) => {
    for (let q = 0; q < points.count; q++) {
      tensorAt(tensor, points, q, D)
      const minor = D[0] * D[1] - D[3] ** 2
      const determinant = D[2] * minor - D[0] * D[4] ** 2 - D[1] * D[5] ** 2 + 2 * D[3] * D[4] * D[5]
      if (minor > 0 && determinant > 0) continue
      throw new InputError(
        placeOf(given),
        `The conductivity of "${part.material}" is not positive in every direction.`,
        'Reduce its coupling terms: xy² must be less than xx·yy, and likewise for the others.',
      )
    }
  })
  return tensor
}
