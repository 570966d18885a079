import { InputError, type Fault, type Place } from '../errors'
import type { CellPoints } from '../fem/cell-points'
import { coefficientOf, derived, isConstant, valueAt, type Coefficient } from '../fem/coefficient'
import { missingConstants } from './field-model'
import type { Material } from '../model/material'
import type { Model, PartInput } from '../model/model'
import { placeOf } from '../model/place'
import { PLIES_IN_PLANE, materialAxes, type Orientation } from './orientation'
import {
  inPlaneStress,
  indefiniteConstant,
  isotropicStiffness,
  orthotropicStiffness,
  shearsOutOfPlane,
  stressRotation,
  type Axes,
  type OrthotropicConstants,
  type Stiffness,
} from './stiffness'

export const KINEMATICS = ['plane-stress', 'plane-strain', 'axisymmetric', 'solid'] as const

/** In an axisymmetric body x is the radius, y the axis and z the hoop direction. */
export type Kinematics = (typeof KINEMATICS)[number]

export type SolidPart = Pick<PartInput, 'material'> & Orientation

/** How far G may be from E/(2(1 + ν)) when all three are given: handbooks round them. */
const ROUNDING = 0.05

/** The elastic constants that a part's material lacks, and directions that it has no use for. */
export function missingElasticConstants(model: Model, part: SolidPart): Fault[] {
  const material = model.materials[part.material ?? '']
  if (!material || material.orthotropic) return []
  const faults = missingConstants(model, part as PartInput, material.G ? ['E'] : ['E', 'nu'], 'an elastic solid')
  const key = (['fibre', 'normal', 'angle'] as const).find((name) => part[name] !== undefined)
  if (!key) return faults
  const cause = `The material "${part.material}" is isotropic, so it has no direction.`
  return [...faults, { place: placeOf(part, key), cause, remedy: 'Remove it, or give "orthotropic" constants.' }]
}

/** The linear elastic material of one part, in x, y, z. */
export class Solid {
  /** 0 if the material has none. */
  readonly density: Coefficient
  readonly lossFactor: number
  /** Whether the stiffness is the same everywhere. */
  readonly uniform: boolean
  /** Takes stresses to the axes of the material. */
  readonly toMaterialAxes: Float64Array
  private readonly material: Material
  private readonly stiffness: Stiffness
  private readonly isotropic?: { readonly E: Coefficient; readonly nu: Coefficient }
  private readonly expansions: readonly Coefficient[]

  constructor(
    model: Model,
    readonly part: SolidPart,
    readonly kinematics: Kinematics,
    defaults = PLIES_IN_PLANE,
  ) {
    const material = (this.material = model.materials[part.material!])
    const { orthotropic } = material
    const axes = materialAxes(part, defaults)
    const alpha = coefficientOf(material.alpha)
    this.density = coefficientOf(material.density)
    this.lossFactor = material.lossFactor ?? 0
    this.toMaterialAxes = stressRotation(axes)
    this.expansions = [orthotropic?.alpha1 ?? alpha, orthotropic?.alpha2 ?? alpha, orthotropic?.alpha2 ?? alpha]
    this.stiffness = orthotropic ? this.layOrthotropic(orthotropic, axes) : new Float64Array(36)
    if (!orthotropic) this.isotropic = { E: coefficientOf(material.E), nu: this.poissonsRatio() }
    this.uniform = isConstant(this.isotropic?.E) && isConstant(this.isotropic?.nu)
    if (this.uniform) this.evaluate(0, 0, 0)
  }

  /** Valid until the next call. */
  stiffnessAt(x: number, y: number, z: number): Stiffness {
    return this.uniform ? this.stiffness : this.evaluate(x, y, z)
  }

  /** As `stiffnessAt`, at point q. */
  stiffnessIn({ positions }: CellPoints, q: number): Stiffness {
    return this.stiffnessAt(positions[3 * q], positions[3 * q + 1], positions[3 * q + 2])
  }

  /** Adds `warming` times the free thermal strain to `strain[at…]`. */
  addThermalStrain(points: CellPoints, q: number, warming: number, strain: Float64Array, at: number): void {
    for (let axis = 0; axis < 3; axis++) {
      const stretch = warming * points.inCell(this.expansions[axis], q)
      for (let k = 0; k < 6; k++) strain[at + k] += stretch * this.toMaterialAxes[6 * axis + k]
    }
  }

  /** Refuses a material that lacks what a load on it needs. */
  require(key: 'density' | 'alpha', load: string): void {
    const { orthotropic, [key]: value } = this.material
    if (value || (key === 'alpha' && orthotropic?.alpha1 !== undefined && orthotropic.alpha2 !== undefined)) return
    throw new InputError(
      this.placeOf(key),
      `The material "${this.part.material}" has no ${key}, which ${load} needs.`,
      key === 'alpha' && orthotropic ? 'Give it "alpha1" and "alpha2".' : `Give it a value for "${key}".`,
    )
  }

  private evaluate(x: number, y: number, z: number): Stiffness {
    if (!this.isotropic) return this.stiffness
    const { E, nu } = this.isotropic
    const planeStress = this.kinematics === 'plane-stress'
    return isotropicStiffness(valueAt(E, x, y, z, NaN), valueAt(nu, x, y, z, NaN), planeStress, this.stiffness)
  }

  private placeOf(...key: string[]): Place {
    return { key: ['materials', this.part.material!, ...key] }
  }

  private poissonsRatio(): Coefficient {
    const { E, nu, G } = this.material
    const implied = G && derived(coefficientOf(E), coefficientOf(G), (young, shear) => young / (2 * shear) - 1)
    const given = nu ? coefficientOf(nu) : implied!
    return derived(given, implied ?? given, (ratio, fromShear) => {
      if (Math.abs((1 + fromShear) / (1 + ratio) - 1) > ROUNDING) {
        throw new InputError(
          this.placeOf('G'),
          'E, nu and G do not fit an isotropic solid, in which G = E/(2(1 + nu)).',
          'Remove G or nu, or give "orthotropic" constants.',
        )
      }
      if (ratio < 0.5 || (ratio === 0.5 && this.kinematics === 'plane-stress')) return ratio
      throw new InputError(
        this.placeOf(nu ? 'nu' : 'G'),
        `${nu ? 'nu is' : 'G gives nu ='} ${Number(ratio.toPrecision(4))}, for which the stiffness is not finite and positive definite.`,
        nu ? 'Keep nu below 0.5; 0.499 serves for rubber.' : 'Keep G above E/3, or give "orthotropic" constants.',
      )
    })
  }

  private layOrthotropic(given: NonNullable<Material['orthotropic']>, axes: Axes): Stiffness {
    const { E2, G12, nu12, E3 = E2, G13 = G12, G23 = G12, nu13 = nu12, nu23 = nu12 } = given
    const constants: OrthotropicConstants = { ...given, E3, G13, G23, nu13, nu23 }
    const fault = indefiniteConstant(constants)
    if (fault) {
      throw new InputError(
        this.placeOf('orthotropic', fault.key),
        `The stiffness of "${this.part.material}" is not positive definite: ${fault.reason}.`,
        given[fault.key] === undefined ? `Give ${fault.key}, which is nu12 unless set.` : `Reduce ${fault.key}.`,
      )
    }
    const C = orthotropicStiffness(constants, axes)
    if (this.kinematics !== 'solid' && shearsOutOfPlane(C)) {
      throw new InputError(
        placeOf(this.part, this.part.fibre ? 'fibre' : 'normal'),
        'The axes of the material are tilted against the plane, so the body would not stay in it.',
        'Lay one of its axes along z, or use a solid model.',
      )
    }
    return this.kinematics === 'plane-stress' ? inPlaneStress(C) : C
  }
}
