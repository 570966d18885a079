import type { Analysis } from '../../physics'
import { Fluid } from '../fluid'
import type { AcousticModel } from '../schema'

/** The greatest wavenumber of a harmonic study in any of the model's fluids, which are uniform. */
export function greatestWavenumber(model: AcousticModel, { frequencies = [] }: Analysis): number {
  const omega = 2 * Math.PI * frequencies.reduce((most, frequency) => Math.max(most, frequency), 0)
  return Math.max(...model.physics.parts.map(({ material }) => new Fluid(model, material!).wavenumber(omega)[0]))
}
