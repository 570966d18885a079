import { Solid, type SolidPart } from '../../continuum/solid'
import { InputError } from '../../errors'
import { coefficientOf, valueAt, type Coefficient } from '../../fem/coefficient'
import { placeOf, rememberKey } from '../../model/place'
import type { PlateModel, PlatePart } from './schema'
import type { Zone } from './zones/schema'

/** The places of xx, yy and xy, and of xz and yz, among the six strains. */
const IN_PLANE = [0, 1, 3]
const TRANSVERSE = [5, 4]

/** What gives the material and its direction inside a zone. */
export function makeUpOf(part: PlatePart, zone?: Zone): SolidPart {
  if (!zone || (!zone.material && !zone.fibre && zone.angle === undefined)) return part
  const makeUp = { material: zone.material ?? part.material, fibre: zone.fibre, angle: zone.angle }
  rememberKey(makeUp, placeOf(zone).key!)
  return makeUp
}

/** The plate through its thickness, in a part or in one of its zones. */
export class PlateSection {
  /** Takes the curvatures χx, χy, χxy and the shear strains γx, γy to Mx, My, Mxy, Qx and Qy: 5 × 5. Set by `at`. */
  readonly stiffness = new Float64Array(25)
  /** Set by `at`. */
  thickness = 0
  readonly solid: Solid
  private readonly thicknessOf: Coefficient
  private readonly shearFactor: number
  /** An orthotropic material's stiffness in space, which has its transverse shear moduli. */
  private readonly inSpace?: Float64Array

  constructor(model: PlateModel, part: PlatePart, zone?: Zone) {
    const makeUp = makeUpOf(part, zone)
    if (makeUp.fibre?.[2]) {
      throw new InputError(placeOf(makeUp, 'fibre'), 'The fibre leaves the plane of the plate.', 'Give it no z.')
    }
    this.solid = new Solid(model, makeUp, 'plane-stress')
    this.thicknessOf = coefficientOf(zone?.thickness ?? part.thickness)
    this.shearFactor = part.shearFactor ?? 5 / 6
    if (model.materials[makeUp.material!].orthotropic) {
      this.inSpace = new Solid(model, makeUp, 'solid').stiffnessAt(0, 0, 0)
    }
  }

  at(x: number, y: number): this {
    if (this.thickness && this.solid.uniform && typeof this.thicknessOf === 'number') return this
    const t = (this.thickness = valueAt(this.thicknessOf, x, y, 0, NaN))
    const C = this.solid.stiffnessAt(x, y, 0)
    IN_PLANE.forEach((row, i) =>
      IN_PLANE.forEach((column, j) => (this.stiffness[5 * i + j] = (C[6 * row + column] * t ** 3) / 12)),
    )
    TRANSVERSE.forEach((row, i) =>
      TRANSVERSE.forEach((column, j) => {
        const modulus = this.inSpace?.[6 * row + column] ?? (i === j ? C[21] : 0)
        this.stiffness[5 * (3 + i) + 3 + j] = this.shearFactor * modulus * t
      }),
    )
    return this
  }

  massPerArea(x: number, y: number): number {
    return valueAt(this.solid.density, x, y, 0, NaN) * this.at(x, y).thickness
  }
}
