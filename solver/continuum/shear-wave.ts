import type { Model } from '../model/model'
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
