import { coefficientOf, valueAt } from '../fem/coefficient'
import type { Wave } from '../mesh/adviser'
import type { Model, PartInput } from '../model/model'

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
