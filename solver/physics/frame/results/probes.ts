import { InputError } from '../../../errors'
import { formatPoint } from '../../../geometry/plane'
import type { Output } from '../../../model/output'
import { placeOf } from '../../../model/place'
import type { Probe } from '../../discretisation'
import type { Frame } from '../method'
import { NUDGE } from '../../../maths/breaks'
import type { Spot } from '../model/layout'
import { gather } from '../structure/assembly'
import { ON_NODE } from '../structure/forces'
import { MOTIONS } from '../structure/joints'
import type { FrameState } from '../structure/state'
import type { Structure } from '../structure/structure'
import { NOT_LINEAR, REACTIONS } from './quantities'
import { groundedJoints, reactionsOf } from './reactions'
import { Reading } from './reading'
import { complexExtreme, overProbe, unavailable, type PartProbe } from './reductions'

export function frameProbe(frame: Frame, output: Output): Probe<FrameState> {
  const { quantity, over, reduce } = output
  const harmonic = frame.problem.analysis.type === 'harmonic'
  const extreme = reduce === 'max' || reduce === 'min'
  if (harmonic && NOT_LINEAR.has(quantity)) {
    const cause = `"${quantity}" has no complex amplitude.`
    throw new InputError(placeOf(output, 'quantity'), cause, 'Use "sTop" or "sBottom" with a harmonic study.')
  }
  const { layout } = frame.structure
  const overMembers =
    over && !(quantity in REACTIONS) && layout.select(over, placeOf(output, 'over')).members.length > 0
  if (harmonic && extreme) {
    if (overMembers) return complexExtreme(frame, output)
    throw new InputError(placeOf(output, 'reduce'), 'Complex values at points have no order.', 'Read each with "at".')
  }
  const read =
    quantity in REACTIONS
      ? reactionProbe(frame, output)
      : overMembers
        ? overProbe(frame, output)
        : over
          ? pointsProbe(frame, output)
          : pointProbe(frame, quantity, spotsOf(frame.structure, output))
  return (state) => {
    const value = read(state, 're')
    if (Number.isNaN(value) && state.values.re.every(Number.isFinite)) throw unavailable(output)
    return [value, harmonic ? read(state, 'im') : 0]
  }
}

/** The element that holds a spot; at a node or a jump, the side before it. */
export function elementAt(structure: Structure, { member, s }: Spot): { index: number; s: number } {
  const index = structure.elementsOf.get(member)!.find((i) => s <= structure.elements[i].element.to + ON_NODE)!
  const onJump = [...member.jumps, ...member.loadPoints].some((jump) => Math.abs(jump - s) < NUDGE / 10)
  return { index, s: onJump ? s - NUDGE / 5 : s }
}

export function spotsOf({ layout }: Structure, output: Output): Spot[] {
  const among = output.on && layout.membersNamed(output.on, placeOf(output, 'on'))
  return layout.locate(output.at!, placeOf(output, 'at'), among)
}

function pointsProbe(frame: Frame, output: Output): PartProbe {
  const [{ layout }, place] = [frame.structure, placeOf(output, 'over')]
  const probes = layout
    .verticesNamed(output.over!, place)
    .map((vertex) => pointProbe(frame, output.quantity, layout.locate(layout.vertices[vertex].point, place)))
  return (state, part) =>
    reduced(
      probes.map((probe) => probe(state, part)),
      output,
    )
}

/** Values at points are added up unless `reduce` says otherwise. */
function reduced(values: readonly number[], { reduce }: Output): number {
  if (reduce === 'max' || reduce === 'min') return values.reduce((a, b) => Math[reduce](a, b))
  return values.reduce((sum, value) => sum + value) / (reduce === 'mean' ? values.length : 1)
}

function pointProbe({ structure, problem }: Frame, quantity: string, spots: readonly Spot[]): PartProbe {
  const motion = MOTIONS.findIndex((name) => name === quantity)
  const readers = spots.map((spot): PartProbe => {
    const { index, s } = elementAt(structure, spot)
    const placed = structure.elements[index]
    const end = [placed.element.from, placed.element.to].findIndex((node) => Math.abs(node - spot.s) <= ON_NODE)
    if (motion < 0 || end < 0)
      return (state, part) => new Reading(structure, problem.analysis.type, state, part).value(quantity, index, s)
    const node = { joints: [placed.joints[end]], unknowns: placed.unknowns.slice(3 * end, 3 * end + 3) }
    return ({ values }, part) => (values[part] ? gather(node, values[part])[motion] : 0)
  })
  if (readers.length === 1) return readers[0]
  const { index } = elementAt(structure, spots[0])
  const { from, to } = structure.elements[index].element
  let said = false
  return (state, part) => {
    const value = readers[0](state, part)
    if (said) return value
    const gap = Math.max(...readers.slice(1).map((read) => Math.abs(read(state, part) - value)))
    if (!(gap > 0.02 * Math.abs(value))) return value
    const reading = new Reading(structure, problem.analysis.type, state, part)
    if (gap > 0.02 * Math.max(...[from, (from + to) / 2, to].map((s) => Math.abs(reading.value(quantity, index, s))))) {
      const where = formatPoint(spots[0].member.path.point(spots[0].s))
      problem.warn(
        `${quantity} differs between the members at ${where}, and is read on "${spots[0].member.name}". Choose with "on".`,
      )
      said = true
    }
    return value
  }
}

function reactionProbe({ structure, problem }: Frame, output: Output): PartProbe {
  const { layout, joints } = structure
  const grounded = groundedJoints(structure)
  const place = placeOf(output, output.over ? 'over' : 'at')
  let chosen
  if (output.over) {
    const { members, vertices } = layout.select(output.over, place)
    const all = new Set([...vertices, ...members.flatMap(({ runs }) => runs.flatMap(({ start, end }) => [start, end]))])
    chosen = [...all].map((vertex) => joints[vertex]).filter((joint) => grounded.has(joint))
  } else {
    const [x, y] = layout.pointOf(output.at!, place)
    const away = (joint: { x: number; y: number }): number => Math.hypot(joint.x - x, joint.y - y)
    const nearest = joints.reduce((best, joint) => (away(joint) < away(best) ? joint : best))
    chosen = grounded.has(nearest) && away(nearest) <= 1e-4 * layout.size ? [nearest] : []
  }
  if (chosen.length === 0)
    throw new InputError(place, 'There is no support or spring there.', 'Name a point that has one.')
  const component = Object.keys(REACTIONS).indexOf(output.quantity)
  return (state, part) => {
    const reactions = reactionsOf(structure, problem.analysis.type, state, part)
    return reduced(
      chosen.map((joint) => reactions.get(joint)![component]),
      output,
    )
  }
}
