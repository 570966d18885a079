import { acousticsPhysics } from './acoustics/physics'
import { elasticityPhysics } from './elasticity/physics'
import { framePhysics } from './frame/physics'
import type { Physics } from './physics'
import { platePhysics } from './plate/physics'
import { transportPhysics } from './transport/physics'

export const PHYSICS: readonly Physics[] = [
  framePhysics,
  platePhysics,
  elasticityPhysics,
  transportPhysics,
  acousticsPhysics,
]

export function physicsOf(type: string): Physics {
  return PHYSICS.find(({ schema }) => schema.shape.type.value === type)!
}
