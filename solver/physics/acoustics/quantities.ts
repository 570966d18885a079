import { dimensionOf } from '../../continuum/field-model'
import { displacementVector, solidQuantities } from '../../continuum/quantities'
import type { QuantityInfo, VectorInfo } from '../../results/result'
import { INPUT_IMPEDANCE } from './input-impedance'
import { portQuantities } from './port-results'
import type { AcousticModel } from './schema'
import { hasSolids, isElastic, kinematicsOf } from './solids'

export function acousticQuantities(model: AcousticModel): Record<string, QuantityInfo> {
  if (!hasSolids(model)) return fluidQuantities(model)
  const { parts } = model.physics
  const plies = parts.some(({ material }) => model.materials[material ?? '']?.orthotropic)
  return {
    ...(parts.some((part) => !isElastic(model, part)) && fluidQuantities(model)),
    ...solidQuantities(kinematicsOf(model), plies),
  }
}

function fluidQuantities(model: AcousticModel): Record<string, QuantityInfo> {
  const { parts, conditions } = model.physics
  const has = (...types: string[]): boolean => conditions.some(({ type }) => types.includes(type))
  const water = parts.some(({ material }) => material !== undefined && model.materials[material]?.waterDepth)
  const dimension = dimensionOf(model)
  const velocity = (axis: string): QuantityInfo => ({ label: `Particle velocity along ${axis}`, dimension: 'velocity' })
  return {
    p: { label: 'Pressure', dimension: 'pressure' },
    ...(water && { elevation: { label: 'Elevation of the surface', dimension: 'length' } }),
    ...(has('incident') && { scattered: { label: 'Scattered pressure', dimension: 'pressure' } }),
    level: { label: 'Sound pressure level', dimension: 'level' },
    vx: velocity('x'),
    vy: velocity('y'),
    ...(dimension === 3 && { vz: velocity('z') }),
    ...(dimension > 1 &&
      has('open', 'absorbing') && { far: { label: 'Far-field pressure', dimension: 'pressure', outputOnly: true } }),
    ...(dimension === 1 && { inputImpedance: INPUT_IMPEDANCE }),
    ...(has('port') && portQuantities()),
  }
}

export function acousticVectors(model: AcousticModel): VectorInfo[] {
  return [
    { label: 'Particle velocity', components: ['vx', 'vy', dimensionOf(model) === 3 ? 'vz' : null] },
    ...(hasSolids(model) ? [displacementVector(kinematicsOf(model))] : []),
  ]
}
