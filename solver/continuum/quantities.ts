import type { QuantityInfo, VectorInfo } from '../results/result'
import type { Kinematics } from './solid'

export const DISPLACEMENTS = ['ux', 'uy', 'uz'] as const
export const REACTIONS = ['Rx', 'Ry', 'Rz'] as const
export const STRESSES = ['sxx', 'syy', 'szz', 'sxy', 'syz', 'sxz'] as const
export const PLY_STRESSES = ['s11', 's22', 's33', 's12', 's23', 's13'] as const
export const PRINCIPAL_STRESSES = ['s1', 's2', 's3'] as const

export function componentsOf(kinematics: Kinematics): 2 | 3 {
  return kinematics === 'solid' ? 3 : 2
}

const stress = (label: string): QuantityInfo => ({ label, dimension: 'pressure', convention: 'Tension is positive.' })

/** The displacements and stresses of a solid; with `plies`, also the stresses in the axes of its materials. */
export function solidQuantities(kinematics: Kinematics, plies: boolean): Record<string, QuantityInfo> {
  const quantities: Record<string, QuantityInfo> = {
    mises: { label: 'Von Mises stress', dimension: 'pressure' },
    u: { label: 'Displacement magnitude', dimension: 'length' },
  }
  for (const name of DISPLACEMENTS.slice(0, componentsOf(kinematics))) {
    quantities[name] = { label: `Displacement along ${name[1]}`, dimension: 'length' }
  }
  for (const name of STRESSES.slice(0, kinematics === 'solid' ? 6 : 4))
    quantities[name] = stress(`Stress σ${name.slice(1)}`)
  if (kinematics === 'axisymmetric') quantities.szz = stress('Hoop stress')
  ;['Greatest', 'Middle', 'Least'].forEach(
    (rank, i) => (quantities[PRINCIPAL_STRESSES[i]] = stress(`${rank} principal stress`)),
  )
  if (plies) for (const name of PLY_STRESSES) quantities[name] = stress(`Stress σ${name.slice(1)} in ply axes`)
  return quantities
}

export function displacementVector(kinematics: Kinematics): VectorInfo {
  return { label: 'Displacement', components: ['ux', 'uy', kinematics === 'solid' ? 'uz' : null], displaces: true }
}
