import { coefficientOf, valueAt } from '../fem/coefficient'
import type { Wave } from '../mesh/adviser'
import type { Model, PartInput } from '../model/model'
import type { Analysis } from '../physics/physics'

/** The length of the shear wave at the highest frequency, in the solids that are uniform; Infinity if there is none. */
export function shortestWave({ physics, materials }: Model, { frequencies = [] }: Analysis): number {
  const highest = frequencies.reduce((most, frequency) => Math.max(most, frequency), 0)
  const lengths = physics.parts.map(({ material }) => {
    const { E, nu, G, density, orthotropic: ply } = materials[material!]
    const shear = ply
      ? Math.min(ply.G12, ply.G13 ?? Infinity, ply.G23 ?? Infinity)
      : (G?.constant ?? Number(E?.constant) / (2 + 2 * Number(nu?.constant)))
    return Math.sqrt(shear / Number(density?.constant)) / highest || Infinity
  })
  return Math.min(...lengths)
}

/** The shortest wave of a solid. */
export function shearWave({ materials }: Model, { material }: Pick<PartInput, 'material'>): Wave {
  const given = materials[material!]
  const [E, nu, G, density] = [given.E, given.nu, given.G, given.density].map((value) => coefficientOf(value))
  const ply = given.orthotropic
  return {
    name: 'shear',
    scalar: false,
    wavenumber(omega, [x, y, z], s) {
      const modulus = ply
        ? Math.min(ply.G12, ply.G13 ?? Infinity, ply.G23 ?? Infinity)
        : valueAt(G, x, y, z, s) || valueAt(E, x, y, z, s) / (2 + 2 * valueAt(nu, x, y, z, s))
      return omega * Math.sqrt(valueAt(density, x, y, z, s) / modulus)
    },
  }
}
