import { framePhysics } from './frame/physics'
import type { Physics } from './physics'

export const PHYSICS: readonly Physics[] = [framePhysics]

export function physicsOf(type: string): Physics {
  return PHYSICS.find(({ schema }) => schema.shape.type.value === type)!
}
