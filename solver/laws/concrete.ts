/** Concrete as a damage law: σ = k E ε, where k is the secant of an envelope at the largest strain so far. */
import { InputError } from '../errors'
import { placeOf } from '../model/place'
import { fromSI, type UnitSystem } from '../model/unit-systems'
import { Fibres } from './fibres'
import type { LawOf } from './schema'

/** A strain this close to the largest so far is not beyond it. */
export const NOT_BEYOND = 1 + 1e-12

/** Where a concrete stands. */
export interface Placing {
  readonly units: UnitSystem
  /** The length over which a crack is smeared. */
  readonly band: number
  /** The lateral pressure on it. */
  readonly confinement: number
}

/** Each method gives k at a positive strain, and leaves dk/dr in `rate`. */
export class Envelopes {
  rate = 0
  readonly fc: number
  private readonly peakStrain: number
  private readonly exponent: number
  private readonly ft: number
  /** How fast the stress decays with strain after each peak. */
  private readonly cracking: number
  private readonly crushing: number

  constructor(
    readonly E: number,
    law: LawOf<'concrete'>,
    { units, band, confinement }: Placing,
  ) {
    // Mander, Priestley and Park, "Theoretical stress-strain model for confined concrete".
    const pressure = confinement / law.fc
    const gain = -1.254 + 2.254 * Math.sqrt(1 + 7.94 * pressure) - 2 * pressure
    this.fc = gain * law.fc
    this.peakStrain = law.peakStrain * (1 + 5 * (gain - 1))
    if (!(E > law.fc / law.peakStrain)) {
      const cause = "The secant to the peak is steeper than Young's modulus."
      throw new InputError(placeOf(law, 'peakStrain'), cause, 'Make it larger than fc/E.')
    }
    this.exponent = E / (E - this.fc / this.peakStrain)
    this.ft = law.ft
    const Gf = law.Gf ?? fromSI(73, 'force/length', units) * (law.fc / fromSI(1e6, 'pressure', units)) ** 0.18
    this.cracking = (law.ft * band) / Gf
    this.crushing = law.Gc && !confinement ? (law.fc * band) / law.Gc : 0
  }

  /** The curve of Popovics, σ = fc n x/(n − 1 + xⁿ) with x = r/εc. */
  compression(r: number): number {
    const { peakStrain, exponent, crushing } = this
    if (crushing && r > peakStrain) return this.decay(r, this.fc, peakStrain, crushing)
    const power = (r / peakStrain) ** exponent
    const k = (exponent - 1) / (exponent - 1 + power)
    this.rate = r && (-k * (1 - k) * exponent) / r
    return k
  }

  tension(r: number): number {
    const { ft, E } = this
    if (E * r > ft) return this.decay(r, ft, ft / E, this.cracking)
    this.rate = 0
    return 1
  }

  private decay(r: number, peak: number, peakStrain: number, speed: number): number {
    const k = (peak * Math.exp(-speed * (r - peakStrain))) / (this.E * r)
    this.rate = -k * (speed + 1 / r)
    return k
  }
}

export class ConcreteFibres extends Fibres {
  /** The largest strains so far, both positive. */
  private readonly stretched: Float64Array
  private readonly crushed: Float64Array

  constructor(
    count: number,
    private readonly envelopes: Envelopes,
  ) {
    super(count, envelopes.E)
    this.stretched = new Float64Array(count)
    this.crushed = new Float64Array(count)
  }

  respond(): void {
    const { strain, stress, modulus, stretched, crushed, envelopes, E } = this
    for (let i = 0; i < strain.length; i++) {
      const size = Math.abs(strain[i])
      const known = strain[i] > 0 ? stretched[i] : crushed[i]
      const r = Math.max(size, known)
      const k = strain[i] > 0 ? envelopes.tension(r) : envelopes.compression(r)
      stress[i] = k * E * strain[i]
      modulus[i] = E * (size > known * NOT_BEYOND ? k + envelopes.rate * r : k)
    }
  }

  /** −½ E ∫r² dk, with the geometric mean of r. */
  commit(areas: Float64Array): number {
    const { strain, stress, envelopes, E } = this
    let energy = 0
    for (let i = 0; i < strain.length; i++) {
      const size = Math.abs(strain[i])
      const largest = strain[i] > 0 ? this.stretched : this.crushed
      if (size <= largest[i]) continue
      const k = strain[i] > 0 ? envelopes.tension(largest[i]) : envelopes.compression(largest[i])
      energy += (areas[i] * largest[i] * (k * E * size - Math.abs(stress[i]))) / 2
      largest[i] = size
    }
    return energy
  }
}
