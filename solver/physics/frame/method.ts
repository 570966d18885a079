import type { Check, QuantityInfo } from '../../results/result'
import type { Operators } from '../../algorithms/operators'
import type { Findings, Marcher, MarchSettings, MassKind, Mode } from '../discretisation'
import type { MethodInfo, Problem } from '../physics'
import type { FrameElement } from './elements/element'
import type { Member } from './model/member'
import type { MeshNeed } from './model/mesh-need'
import type { FrameInput, FramePart } from './schema'
import type { FrameState } from './structure/state'
import type { Structure } from './structure/structure'

export const LINEAR_STUDIES = ['static', 'modal', 'buckling', 'harmonic', 'transient'] as const

/** What an algorithm of a method's own is given. */
export interface Frame {
  readonly problem: Problem<FrameInput>
  readonly structure: Structure
  /** The operators, prestress included, of the structure or of a variant of it from `withElements`. */
  operators(structure: Structure): Operators
  /** Throws a MechanismError if the frame can move without straining. */
  requireStable(): void
}

/** `Options` is the output of its schema. */
export interface FrameMethod<Options = FramePart['method']> extends MethodInfo<FrameInput> {
  /** The quantities that its fields add in `own`. */
  readonly quantities?: Readonly<Record<string, QuantityInfo>>
  /** It needs no shear modulus. */
  ignoresShear?(options: Options): boolean
  /** The cells that a run needs when the user sets no mesh. */
  divisions(need: MeshNeed, options: Options): number
  /**
   * The elements of one run, in order and end to end. `cuts` are the values of s at its mesh nodes. Elements may end
   * elsewhere too; wherever two meet they share a joint.
   */
  elements(member: Member, cuts: readonly number[], options: Options, problem: Problem<FrameInput>): FrameElement[]
  /** Takes over the modal study of any frame that has one of its members. */
  modal?(frame: Frame, count: number, mass: MassKind): Mode<FrameState>[]
  /** Likewise the transient study. */
  transient?(frame: Frame, settings: MarchSettings): Marcher<FrameState>
  /** Figures on its own elements in one solved state. */
  checks?(structure: Structure, state: FrameState): Check[]
  /** What it has to say about its own elements. */
  findings?(elements: readonly FrameElement[]): Findings
}
