/**
 * What a method supplies. An element's unknowns are (ux, uy, rz) at its start, the same at its end, all in global axes,
 * and then any number of its own. Hinges, ties and skew supports are not its concern.
 */
import type { SparseMatrix } from '../../../linalg'
import type { FreeStrain, Rigidity } from '../model/cross-section'
import type { Member, Station } from '../model/member'

/** Components along x and y, and about z. */
export type Triple = readonly [number, number, number]

/** The stretch of a member between two values of s. */
export interface Span {
  readonly member: Member
  readonly from: number
  readonly to: number
}

export interface PointLoad {
  readonly s: number
  readonly force: Triple
}

/** The loads on a member, with their factors applied. A complex load is passed one part at a time. */
export interface MemberLoad {
  /** Force and moment per length, in global axes. */
  readonly line?: (station: Station) => Triple
  /** The member is straight, and `line` is the same all along. */
  readonly uniform: boolean
  /** Of the whole member; `pointsOn` picks those of an element. None stands where two elements meet. */
  readonly points: readonly PointLoad[]
  /** From heat and moisture. */
  readonly freeStrain?: (station: Station) => FreeStrain
  /** `line` and `freeStrain` are smooth between these. */
  readonly breaks: readonly number[]
}

/** Displacements in global axes, and section forces with the signs of the manual. */
export interface SectionState {
  readonly ux: number
  readonly uy: number
  readonly rz: number
  readonly N: number
  readonly V: number
  readonly M: number
  /** The method's own quantities, and any that it works out in its own way, by name. */
  readonly own?: Readonly<Record<string, number>>
}

/** To read one side of a jump, callers step a little to that side. */
export type Field = (s: number) => SectionState

/** Dense and row-major, or a general sparse matrix for a large element. */
export type ElementMatrix = Float64Array | SparseMatrix

export interface FrameElement extends Span {
  /** How many unknowns it has beyond the six at its ends. */
  readonly internal: number
  /** Its matrices are not symmetric. */
  readonly unsymmetric?: boolean
  /** Its reactions balance the true loads only as the mesh is refined. */
  readonly roughBalance?: boolean
  /** Its fibre strains are (ε − yκ)/(1 − y·curvature), as in a deep curved beam. */
  readonly deep?: boolean
  /** How many straight pieces draw its fields well. */
  readonly pieces: number
  /** The section's law, if it is not the member's own. */
  rigidity?(station: Station): Rigidity
  stiffness(): ElementMatrix
  mass(): ElementMatrix
  /** The diagonal of a mass matrix that has translations only. */
  lumpedMass(): Float64Array
  /** The diagonal of `mass`, if it has no other entries. */
  diagonalMass?(): Float64Array | undefined
  load(load: MemberLoad): Float64Array
  /** `acceleration` gives those of the unknowns when the element moves, for section forces that allow for inertia. */
  field(values: Float64Array, load: MemberLoad, acceleration?: () => Float64Array): Field
  /** K·values, free of the round-off that a rigid motion brings. */
  elasticForce?(values: Float64Array): Float64Array
  /** What the stiffness gains under this axial force. */
  geometricStiffness?(axial: (station: Station) => number): ElementMatrix
  /** What the stiffness gains because these loads turn with the element: minus the derivative of `load`. */
  loadStiffness?(load: MemberLoad): ElementMatrix
  /** Its own unknowns for a given motion of the axis. */
  interpolate?(motion: (station: Station) => Triple): Float64Array
  /** The element with the same unknowns whose functions suit this angular frequency. Harmonic studies use it. */
  atFrequency?(omega: number): FrameElement
}

export function pointsOn({ from, to }: Span, { points }: MemberLoad): readonly PointLoad[] {
  return points.length ? points.filter(({ s }) => s >= from && s <= to) : points
}

export function lengthOf({ member, from, to }: Span): number {
  return member.path.length * (to - from)
}

/** The spans between successive cuts. */
export function spansOf(member: Member, cuts: readonly number[]): Span[] {
  return cuts.slice(1).map((to, i) => ({ member, from: cuts[i], to }))
}

/**
 * The cuts with further ones. So as to leave no sliver, an inner cut gives way to a mark within `sliver` of a cell from
 * it, and a mark that is a thousandth of a cell from an end or from the mark before is dropped.
 */
export function cutAlsoAt(cuts: readonly number[], marks: readonly number[], sliver = 1e-3): number[] {
  const [from, to] = [cuts[0], cuts.at(-1)!]
  const cell = (to - from) / (cuts.length - 1)
  const kept: number[] = []
  for (const s of marks.toSorted((a, b) => a - b)) {
    if (Math.min(s - (kept.at(-1) ?? from), to - s) > 1e-3 * cell) kept.push(s)
  }
  const room = (i: number): number => sliver * Math.min(cuts[i] - cuts[i - 1], cuts[i + 1] - cuts[i])
  const inner = cuts.filter((cut, i) => i > 0 && i + 1 < cuts.length && kept.every((s) => Math.abs(s - cut) > room(i)))
  return [from, ...[...inner, ...kept].sort((a, b) => a - b), to]
}
