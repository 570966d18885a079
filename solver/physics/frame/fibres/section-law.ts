/** The forces (N, T, M) of a section from its strains (ε, γ, κ). A fibre at the height y has the strain ε − yκ. */
import { restraintOf, type CrossSection, type FreeStrain } from '../model/cross-section'

export interface SectionLaw {
  /** The caller sets it. */
  readonly strain: Float64Array
  readonly force: Float64Array
  readonly tangent: Float64Array
  /** The last tangent was the elastic one. */
  readonly linear: boolean
  /** From now on the free strains are standing + factor·growing. */
  heat(standing: FreeStrain | undefined, growing: FreeStrain | undefined): void
  respond(factor: number): void
  /** Gives the energy dissipated in a unit length since the last commit. */
  commit(): number
}

export class ElasticSection implements SectionLaw {
  readonly strain = new Float64Array(3)
  readonly force = new Float64Array(3)
  readonly tangent: Float64Array
  readonly linear = true
  private restraints = [0, 0, 0, 0]

  constructor(
    private readonly section: CrossSection,
    GA: number,
  ) {
    const { EA, ES, EI } = section
    this.tangent = Float64Array.of(EA, 0, -ES, 0, GA, 0, -ES, 0, EI)
  }

  heat(standing: FreeStrain | undefined, growing: FreeStrain | undefined): void {
    this.restraints = [...restraintOf(this.section, standing), ...restraintOf(this.section, growing)]
  }

  respond(factor: number): void {
    const { strain, force, tangent, restraints } = this
    force[0] = tangent[0] * strain[0] + tangent[2] * strain[2] - restraints[0] - factor * restraints[2]
    force[1] = tangent[4] * strain[1]
    force[2] = tangent[6] * strain[0] + tangent[8] * strain[2] - restraints[1] - factor * restraints[3]
  }

  commit(): number {
    return 0
  }
}
