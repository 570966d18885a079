import type { Solid } from '../../../continuum/solid'
import { add, divide, multiply, scale, sqrt } from '../../../maths/complex'
import type { Complex } from '../../../model/values'
import type { Fluid } from '../fluid'

/** Three rows for a displacement and one for a pressure, each of three derivatives. */
export type Gradient = readonly (readonly Complex[])[]

/** A uniform fluid or isotropic solid. The fluid's equation is divided by ω², which makes the coupling symmetric. */
export class Medium {
  readonly components: 1 | 3

  private constructor(
    readonly name: string,
    readonly density: number,
    /** 1/c of each kind of wave, the fastest first. */
    readonly slownesses: readonly number[],
    private readonly lossFactor: number,
  ) {
    this.components = slownesses.length === 1 ? 1 : 3
  }

  static ofFluid({ name, density, speed, lossFactor }: Fluid): Medium {
    return new Medium(name, Number(density), [1 / Number(speed)], lossFactor)
  }

  static ofSolid(solid: Solid): Medium {
    const [C, density] = [solid.stiffnessAt(0, 0, 0), Number(solid.density)]
    const slownesses = [C[0], C[35]].map((modulus) => Math.sqrt(density / modulus))
    return new Medium(solid.part.material!, density, slownesses, solid.lossFactor)
  }

  /** That of its shortest wave. */
  get slowness(): number {
    return this.slownesses.at(-1)!
  }

  wavenumbers(omega: number): Complex[] {
    return this.slownesses.map((slowness) => divide([omega * slowness, 0], sqrt([1, -this.lossFactor])))
  }

  /** The ratio of flux to field that is typical of a cell of this size. */
  impedance(omega: number, size: number): number {
    const modulus = this.components === 1 ? 1 / (this.density * omega ** 2) : this.density / this.slowness ** 2
    return modulus * Math.max(omega * this.slowness, 1 / size)
  }

  /** What gives the flux through a face when it is multiplied by the normal: ∇p/ρω², or the stress. */
  stress(gradient: Gradient, omega: number): Gradient {
    if (this.components === 1) return [gradient[0].map((slope) => scale(slope, 1 / (this.density * omega ** 2)))]
    const [axial, shear] = this.slownesses.map((slowness) => this.density / slowness ** 2)
    const swelling = scale(gradient.map((row, a) => row[a]).reduce(add), axial - 2 * shear)
    return gradient.map((row, a) =>
      row.map((slope, b) =>
        multiply([1, -this.lossFactor], add(scale(add(slope, gradient[b][a]), shear), a === b ? swelling : [0, 0])),
      ),
    )
  }
}
