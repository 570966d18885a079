import { acousticsPhysics } from './acoustics/physics'
import { framePhysics } from './frame/physics'
import type { Physics } from './physics'
import { transportPhysics } from './transport/physics'

export const PHYSICS: readonly Physics[] = [framePhysics, transportPhysics, acousticsPhysics]

export function physicsOf(type: string): Physics {
  return PHYSICS.find(({ schema }) => schema.shape.type.value === type)!
}
