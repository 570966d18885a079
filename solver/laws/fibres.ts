/** A number of fibres of one material, each with its own history. No law allocates while it responds. */
export abstract class Fibres {
  /** The caller sets it: the mechanical strain of each fibre. */
  readonly strain: Float64Array
  readonly stress: Float64Array
  /** dσ/dε. At the committed strain itself it is that of unloading. */
  readonly modulus: Float64Array

  constructor(
    count: number,
    readonly E: number,
    /** The strain up to which a fibre with no history is linear. */
    readonly linearReach = 0,
  ) {
    this.strain = new Float64Array(count)
    this.stress = new Float64Array(count)
    this.modulus = new Float64Array(count).fill(E)
  }

  /** From the committed history. */
  abstract respond(): void
  /** Keeps the last response, and gives the energy that it dissipated in a unit length of fibres with these areas. */
  abstract commit(areas: Float64Array): number
}

export class ElasticFibres extends Fibres {
  constructor(count: number, E: number) {
    super(count, E, Infinity)
  }

  respond(): void {
    const { strain, stress, E } = this
    for (let i = 0; i < strain.length; i++) stress[i] = E * strain[i]
  }

  commit(): number {
    return 0
  }
}
