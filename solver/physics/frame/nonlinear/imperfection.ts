import type { Imperfection } from '../../../algorithms/nonlinear-system'
import type { Field } from '../elements/element'
import { climb } from '../results/reading'
import { gather } from '../structure/assembly'
import { NO_LOAD } from '../structure/loads'
import type { FrameState } from '../structure/state'
import type { PlacedElement, Structure } from '../structure/structure'

const SEARCH_STEPS = 12

/** The mode, scaled so that its largest displacement is the amplitude and points more along +x or +y than against. */
export function imperfectValues({ elements }: Structure, { mode, amplitude }: Imperfection<FrameState>): Float64Array {
  let largest = 0
  for (const placed of elements) {
    const field = shapeOf(placed, mode.values.re)
    const { from, to } = placed.element
    const size = (s: number): number => Math.hypot(field(s).ux, field(s).uy)
    for (const s of [from, climb(size, from, to, SEARCH_STEPS)[1], to]) {
      const { ux, uy } = field(s)
      if (size(s) > Math.abs(largest) * (1 + 1e-6)) largest = size(s) * Math.sign(Math.abs(ux) > Math.abs(uy) ? ux : uy)
    }
  }
  return mode.values.re.map((value) => (value * amplitude) / largest)
}

/** Displacements count from the imperfect shape. */
export function fromImperfect(field: Field, placed: PlacedElement, imperfection: Float64Array): Field {
  const initial = shapeOf(placed, imperfection)
  return (s) => {
    const [state, { ux, uy, rz }] = [field(s), initial(s)]
    return { ...state, ux: state.ux - ux, uy: state.uy - uy, rz: state.rz - rz }
  }
}

function shapeOf(placed: PlacedElement, values: Float64Array): Field {
  return placed.element.field(gather(placed, values), NO_LOAD)
}
