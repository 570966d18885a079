/** What an element is during a nonlinear study. */
import type { Findings } from '../../discretisation'
import type { Snapshot } from '../../../results/result'
import type { Field, FrameElement, MemberLoad } from '../elements/element'
import type { FrameModel } from '../schema'

/** The loads on a member. While displacements are small, all are dead. */
export interface SplitLoad {
  /** Those that keep their direction, with heat and moisture. */
  readonly dead: MemberLoad
  readonly follower: MemberLoad
}

export interface Setting {
  readonly model: FrameModel
  readonly large: boolean
  /** The values of the element's unknowns at which it is free of stress, if they are not zero. */
  readonly imperfection?: Float64Array
  /** A work array that the frame's elements share, so that it stays in the cache. */
  scratch(name: string, length: number): Float64Array
  warn(message: string): void
}

/** Vectors and matrices are in global axes, and are those of the last response. */
export interface Resistance {
  /** Internal less external forces. */
  readonly residual: Float64Array
  /** Minus its derivative by the load factor. This and the tangent last until any element responds. */
  readonly load: Float64Array
  /** Its derivative by the unknowns. */
  readonly tangent: Float64Array
  /** It can dissipate energy. */
  readonly inelastic: boolean
  /** Its material makes the tangent unsymmetric. */
  readonly unsymmetric: boolean
  /** A hinge has formed since the last commit. */
  readonly eventful?: boolean
  /** From now on the loads are standing + factor·growing. */
  stage(standing: SplitLoad, growing: SplitLoad): void
  /** From the committed history; `values` include the imperfection. False if it finds no answer. */
  respond(values: Float64Array, factor: number): boolean
  /** Gives the energy dissipated since the last commit. */
  commit(): number
  field(load: SplitLoad): Field
}

/** Follows the inelastic elements of one kind, to tell the user what became of them. */
export interface Observer {
  committed?(step: number, factor: number): void
  stepEnded(): void
  extras(): Omit<Snapshot, 'fields' | 'canvas'>
  findings(): Findings
}

/** Picks out the resistances that it knows; undefined if there are none. */
export type Observe = (resistances: readonly Resistance[]) => Observer | undefined

/** An element with a nonlinear form of its own. Any other is taken as elastic, and turns with its chord. */
export interface ResistingElement extends FrameElement {
  readonly observe: Observe
  resistance(setting: Setting): Resistance
}

export function resists(element: FrameElement): element is ResistingElement {
  return 'resistance' in element
}
