import { acousticsPhysics } from './acoustics/physics'
import { elasticityPhysics } from './elasticity/physics'
import { framePhysics } from './frame/physics'
import type { Physics } from './physics'
import { platePhysics } from './plate/physics'
import { solidBeamPhysics } from './solid-beam/physics'
import { transportPhysics } from './transport/physics'

export const PHYSICS: readonly Physics[] = [
  framePhysics,
  platePhysics,
  elasticityPhysics,
  solidBeamPhysics,
  transportPhysics,
  acousticsPhysics,
]

export function physicsOf(type: string): Physics {
  return PHYSICS.find(({ schema }) => schema.shape.type.value === type)!
}
