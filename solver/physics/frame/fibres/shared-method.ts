/** What the fibre methods have in common. */
import { count } from '../../../model/fields'
import type { QuantityInfo } from '../../../results/result'
import { cutAlsoAt, spansOf } from '../elements/element'
import type { Member } from '../model/member'
import { flexibilityCells, type MeshNeed } from '../model/mesh-need'
import { corotatedDivisions, secondOrderCells } from '../nonlinear/divisions'
import { FibreElement, type FibreOptions, type Formulation } from './element'

export const layers = count('Layers', 'Through the depth of a standard shape; each has two fibres.', {
  min: 2,
  max: 1000,
}).prefault(20)

export const FIBRE_QUANTITIES: Record<string, QuantityInfo> = {
  sectionM: {
    label: 'Moment of the fibres',
    dimension: 'moment',
    diagram: 'right',
    convention: 'That of the nearest section. M balances the loads, and may exceed it between the sections.',
  },
  curvature: { label: 'Curvature', dimension: '1/length', diagram: 'right', convention: 'd(rz)/ds.' },
  plasticStrain: { label: 'Largest inelastic fibre strain', dimension: 'none' },
}

/** `least` cells serve a straight, prismatic member. Curved ones are polygons. */
export function fibreCells(need: MeshNeed, least: number): number {
  const { analysis, member, turn } = need
  const smooth = analysis.geometry === 'large' ? corotatedDivisions(need) : flexibilityCells(need)
  return Math.max(least, smooth, turn || !member.prismatic ? secondOrderCells(need) : 1)
}

export function fibreElements(
  member: Member,
  cuts: readonly number[],
  formulation: Formulation,
  options: FibreOptions,
): FibreElement[] {
  const spans = spansOf(member, cutAlsoAt(cuts, [...member.loadPoints, ...member.jumps], 0.25))
  return spans.map((span) => new FibreElement(span, formulation, options))
}
