/** From the unknowns of a solved frame to the fields of its elements. */
import type { LinearState } from '../../../algorithms/operators'
import type { Snapshot } from '../../../results/result'
import type { Field, MemberLoad, SectionState } from '../elements/element'
import type { Member } from '../model/member'
import { gather } from './assembly'
import { memberLoad, viewOf, type LoadView } from './loads'
import type { PlacedElement, Structure } from './structure'

export interface FrameState extends LinearState {
  /** The variant of the structure that was solved, if it was one. */
  readonly structure?: Structure
  /** The members' masses were lumped, so that they carry no inertia between the nodes. */
  readonly lumped?: boolean
  /** Replaces the elements' own linear fields. */
  field?(placed: PlacedElement): Field
  /** Further things to show. */
  extras?(): Omit<Snapshot, 'fields' | 'canvas'>
}

/** One part, real or imaginary, of a state. */
export class StatePart {
  readonly structure: Structure
  private last?: { member: Member; load: MemberLoad }

  constructor(
    structure: Structure,
    readonly state: FrameState,
    readonly part: LoadView['part'] = 're',
  ) {
    this.structure = state.structure ?? structure
  }

  load(member: Member): MemberLoad {
    if (this.last?.member !== member) {
      this.last = { member, load: memberLoad(this.structure, member, viewOf(this.state, this.part)) }
    }
    return this.last.load
  }

  field(index: number): Field {
    const { state } = this
    const placed = this.structure.elements[index]
    if (state.field) return state.field(placed)
    if (state.omega !== undefined) return this.harmonicField(placed, state.omega)
    const { element } = placed
    const values = gather(placed, state.values.re)
    const { eigenvalue } = state
    const acceleration = state.acceleration
      ? () => gather(placed, state.acceleration!())
      : eigenvalue && !state.lumped
        ? () => values.map((value) => -eigenvalue * value)
        : undefined
    return element.field(values, this.load(element.member), acceleration)
  }

  /**
   * Losses and stiffness damping make every modulus E(1 − iη), so the elastic element carries the forces when its
   * displacements are (1 − iη) times the true ones.
   */
  private harmonicField(placed: PlacedElement, omega: number): Field {
    const { state, structure, part } = this
    const { element } = placed
    const re = gather(placed, state.values.re)
    const im = state.values.im ? gather(placed, state.values.im) : new Float64Array(re.length)
    const eta = lossFactorOf(placed) + omega * (state.damping?.stiffness ?? 0)
    const drag = omega * (state.damping?.mass ?? 0)
    const fieldOf = (which: LoadView['part']): Field => {
      const [own, other, sign] = which === 're' ? [re, im, 1] : [im, re, -1]
      const load =
        which === part ? this.load(element.member) : memberLoad(structure, element.member, viewOf(state, which))
      const acceleration = (): Float64Array => own.map((value, i) => -omega * omega * value + sign * drag * other[i])
      return element.field(
        own.map((value, i) => value + sign * eta * other[i]),
        load,
        acceleration,
      )
    }
    const field = fieldOf(part)
    if (eta === 0) return field
    const otherField = fieldOf(part === 're' ? 'im' : 're')
    const mix = part === 're' ? -eta : eta
    return (s): SectionState => {
      const [own, other] = [field(s), otherField(s)]
      const undo = (key: 'ux' | 'uy' | 'rz'): number => (own[key] + mix * other[key]) / (1 + eta * eta)
      return { ...own, ux: undo('ux'), uy: undo('uy'), rz: undo('rz') }
    }
  }
}

/** That of the element's middle section. */
export function lossFactorOf({ element: { member, from, to } }: PlacedElement): number {
  return (member.zoning.uniform ?? member.section(member.station((from + to) / 2))).lossFactor
}
