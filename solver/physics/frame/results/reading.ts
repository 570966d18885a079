/** The quantities of one state, anywhere on the frame. */
import type { AnalysisType } from '../../physics'
import type { Field, FrameElement, SectionState } from '../elements/element'
import { NUDGE, cutsBetween, merged } from '../../../maths/breaks'
import type { Member } from '../model/member'
import { typedTension } from '../structure/geometric'
import { loadJumps, type LoadView } from '../structure/loads'
import { StatePart, type FrameState } from '../structure/state'
import type { Structure } from '../structure/structure'
import { MOTION_AND_FORCE, STRESSES } from './quantities'
import { SectionStresses } from './stresses'

/** Whether the study's states are the whole of what the frame carries, and not modes or amplitudes. */
export function isTotal(analysis: AnalysisType): boolean {
  return analysis === 'static' || analysis === 'transient' || analysis === 'nonlinear'
}

export class Reading {
  private readonly part: StatePart
  private current?: { index: number; field: Field }

  constructor(
    structure: Structure,
    private readonly analysis: AnalysisType,
    state: FrameState,
    part: LoadView['part'] = 're',
  ) {
    this.part = new StatePart(structure, state, part)
  }

  /** At an element's end it reads just inside, if the section or its temperature may jump there. */
  state(index: number, s: number): SectionState {
    if (this.current?.index !== index) this.current = { index, field: this.fieldOf(index) }
    return this.current.field(inside(this.element(index), s))
  }

  stresses(index: number, s: number, state = this.state(index, s)): SectionStresses {
    const element = this.element(index)
    const station = element.member.station(inside(element, s))
    return new SectionStresses(element, station, state, this.part.load(element.member).freeStrain?.(station))
  }

  /** NaN where the quantity does not exist. */
  value(quantity: string, index: number, s: number): number {
    const state = this.state(index, s)
    if (quantity in MOTION_AND_FORCE) return state[quantity as keyof typeof MOTION_AND_FORCE]
    const own = state.own?.[quantity]
    if (own !== undefined || !(quantity in STRESSES)) return own ?? NaN
    return this.stresses(index, s, state).summary()[quantity as keyof typeof STRESSES]
  }

  private element(index: number): FrameElement {
    return this.part.structure.elements[index].element
  }

  /** A typed prestress is part of the axial force. */
  private fieldOf(index: number): Field {
    const field = this.part.field(index)
    const { member } = this.element(index)
    const tension = isTotal(this.analysis) && !this.part.state.field && typedTension(member)
    if (!tension) return field
    return (s) => {
      const state = field(s)
      return { ...state, N: state.N + tension(member.station(s)) }
    }
  }
}

function inside({ member, from, to }: FrameElement, s: number): number {
  const plain = member.prismatic && !member.conditions.some(({ type }) => type === 'temperature' || type === 'moisture')
  const margin = plain ? 0 : NUDGE / 10
  return Math.min(to - margin, Math.max(from + margin, s))
}

/** A stretch of one element on which every field is smooth. */
export interface Stretch {
  readonly index: number
  readonly from: number
  readonly to: number
}

export function stretchesOf(structure: Structure, member: Member): Stretch[] {
  const jumps = merged(member.jumps, member.loadPoints, loadJumps(member))
  return structure.elementsOf.get(member)!.flatMap((index) => {
    const { from, to } = structure.elements[index].element
    const cuts = cutsBetween(from, to, jumps)
    const last = cuts.length - 1
    return cuts
      .slice(1)
      .map((end, i) => ({ index, from: cuts[i] + (i ? NUDGE : 0), to: end - (i + 1 < last ? NUDGE : 0) }))
  })
}

const GOLDEN = (Math.sqrt(5) - 1) / 2

/** The greatest value of a function that has one peak between two places, and where it is. */
export function climb(
  value: (s: number) => number,
  low: number,
  high: number,
  steps: number,
): [value: number, s: number] {
  let [a, b] = [high - GOLDEN * (high - low), low + GOLDEN * (high - low)]
  let [fa, fb] = [value(a), value(b)]
  for (let step = 0; step < steps; step++) {
    if (fa > fb) {
      ;[high, b, fb] = [b, a, fa]
      fa = value((a = high - GOLDEN * (high - low)))
    } else {
      ;[low, a, fa] = [a, b, fb]
      fb = value((b = low + GOLDEN * (high - low)))
    }
  }
  return fa > fb ? [fa, a] : [fb, b]
}
