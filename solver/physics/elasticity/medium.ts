import type { Medium } from '../../defects/medium'
import type { ElasticBody } from './resolve'
import { kinematicsOf, type ElasticityModel } from './schema'

/** xx, yy and xy among the six stresses or strains. */
export const IN_PLANE = [0, 1, 3]
const ENTRIES = IN_PLANE.flatMap((row) => IN_PLANE.map((column) => 6 * row + column))

export function elasticMedium({ solids }: ElasticBody): Medium {
  return {
    components: 2,
    inertia: (block) => solids.get(block)!.density,
    stiffness(points, q) {
      const C = solids.get(points.block)!.stiffnessIn(points, q)
      return ENTRIES.map((at) => C[at])
    },
    isUniform: (block) => solids.get(block)!.uniform && typeof solids.get(block)!.density === 'number',
  }
}

export function refusesKinematics(model: ElasticityModel): string | undefined {
  return kinematicsOf(model).startsWith('plane') ? undefined : 'it needs plane stress or plane strain'
}

/** What the methods for defects take. */
export const WAVE_CONDITIONS = [
  'support',
  'symmetry',
  'traction',
  'pressure',
  'force',
  'line-load',
  'body-force',
  'gravity',
  'absorbing',
  'layer',
  'initial',
]
