/** The displacements of joints that a nonlinear study controls and draws. */
import type { Gauge } from '../../../algorithms/nonlinear-system'
import { InputError } from '../../../errors'
import type { Output } from '../../../model/output'
import { placeOf } from '../../../model/place'
import { lengthOf } from '../elements/element'
import { elementAt, spotsOf } from '../results/probes'
import { gather, scatter } from '../structure/assembly'
import { MOTIONS, jointLabel } from '../structure/joints'
import type { PlacedElement, Structure } from '../structure/structure'

/** A position this close to a node, as a share of the element, is on it. */
const NEAR_NODE = 1e-4
/** A rotation is drawn only if the translations are this small beside what it would move an element's end. */
const ROTATION_WEIGHT = 1e-3

function gaugeOf({ joints, unknowns }: PlacedElement, end: number, motion: number): Gauge {
  const joint = joints[end]
  const all = new Float64Array(3)
  scatter(
    { joints: [joint], unknowns: [0, 1, 2] },
    [0, 1, 2].map((i) => (i === motion ? 1 : 0)),
    all,
  )
  const used = [0, 1, 2].filter((i) => all[i] !== 0)
  return {
    label: `${MOTIONS[motion]} at ${jointLabel(joint)}`,
    dimension: motion === 2 ? 'rotation' : 'length',
    at: [joint.x, joint.y, 0],
    indices: used.map((i) => unknowns[3 * end + i]),
    weights: used.map((i) => all[i]),
  }
}

export function namedGauge(structure: Structure, output: Output): Gauge {
  const motion = MOTIONS.findIndex((name) => name === output.quantity)
  const [first, ...others] = spotsOf(structure, output).map((spot) => {
    const placed = structure.elements[elementAt(structure, spot).index]
    const { from, to } = placed.element
    const end = [from, to].findIndex((node) => Math.abs(node - spot.s) <= NEAR_NODE * (to - from))
    if (end >= 0) return gaugeOf(placed, end, motion)
    throw new InputError(placeOf(output, 'at'), 'There is no node there.', 'Draw a named point there, and name it.')
  })
  if (others.some(({ indices }) => indices[0] !== first.indices[0])) {
    throw new InputError(
      placeOf(output, 'at'),
      `The members there differ in ${output.quantity}.`,
      'Choose one with "on".',
    )
  }
  return first
}

export function largestGauge({ elements }: Structure, motion: Float64Array): Gauge {
  let best = { size: -1, placed: elements[0], slot: 0 }
  for (const placed of elements) {
    const values = gather(placed, motion)
    for (let slot = 0; slot < 6; slot++) {
      const size = Math.abs(values[slot]) * (slot % 3 === 2 ? ROTATION_WEIGHT * lengthOf(placed.element) : 1)
      if (size > best.size * (1 + 1e-6)) best = { size, placed, slot }
    }
  }
  return gaugeOf(best.placed, Math.floor(best.slot / 3), best.slot % 3)
}

/** A rotation counts as the displacement that it gives across the longest element at its joint. */
export function unknownScales({ size, elements }: Structure): Float64Array {
  const scale = new Float64Array(size)
  for (const { element, unknowns } of elements) {
    for (const unknown of [unknowns[2], unknowns[5]]) scale[unknown] = Math.max(scale[unknown], lengthOf(element))
  }
  return scale.map((length) => length || 1)
}
