import type { GeometryInput } from '../geometry/schema'
import type { MeshSettings } from '../mesh/schema'
import type { Material } from './material'
import type { Output } from './output'
import type { Section } from '../sections/schema'
import type { UnitSystem } from './unit-systems'

export interface PartInput {
  readonly on: string[]
  readonly material?: string
  readonly method: { readonly type: string }
}

/** What every physics has; each one's schema narrows it. */
export interface PhysicsInput {
  readonly type: string
  readonly parts: readonly PartInput[]
  readonly conditions: readonly { readonly type: string }[]
}

export interface StudyInput {
  readonly type: string
}

/** A project with its parameters put in and every number in the system that `units` names. */
export interface Model<P extends PhysicsInput = PhysicsInput> {
  readonly title?: string
  readonly units: UnitSystem
  readonly parameters: Readonly<Record<string, number>>
  readonly geometry: GeometryInput
  readonly materials: Readonly<Record<string, Material>>
  readonly sections: Readonly<Record<string, Section>>
  readonly physics: P
  readonly mesh: MeshSettings
  readonly studies: Readonly<Record<string, StudyInput>>
  readonly outputs: Readonly<Record<string, Output>>
}
