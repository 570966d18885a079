import { REACTIONS, solidQuantities } from '../../continuum/quantities'
import type { QuantityInfo } from '../../results/result'
import type { SolidBeamModel } from './schema'

/** The stress along the axis comes first. */
export function beamQuantities({ physics, materials }: SolidBeamModel): Record<string, QuantityInfo> {
  const plies = physics.parts.some(({ material }) => materials[material ?? '']?.orthotropic)
  const { szz, ...others } = solidQuantities('solid', plies)
  const quantities: Record<string, QuantityInfo> = { szz: { ...szz, label: 'Axial stress σzz' }, ...others }
  for (const name of REACTIONS) {
    quantities[name] = { label: `Reaction along ${name[1]}`, dimension: 'force', outputOnly: true }
  }
  quantities.energy = { label: 'Strain energy', dimension: 'energy', outputOnly: true, global: true }
  return quantities
}
