import { InputError } from '../../../errors'
import { formatPoint } from '../../../geometry/plane'
import { gaussLegendre } from '../../../maths/gauss'
import type { Output } from '../../../model/output'
import { placeOf } from '../../../model/place'
import type { Probe } from '../../discretisation'
import { smoothCuts } from '../elements/quadrature'
import type { Frame } from '../method'
import { NUDGE, RESOLVING_ORDER } from '../model/breaks'
import type { Spot } from '../model/layout'
import { gather } from '../structure/assembly'
import { ON_NODE } from '../structure/forces'
import { MOTIONS } from '../structure/joints'
import type { LoadView } from '../structure/loads'
import type { FrameState } from '../structure/state'
import type { Structure } from '../structure/structure'
import { NOT_LINEAR, REACTIONS } from './quantities'
import { groundedJoints, reactionsOf } from './reactions'
import { Reading, climb, stretchesOf, type Stretch } from './reading'

type PartProbe = (state: FrameState, part: LoadView['part']) => number

const PEAK_SAMPLES = 12

export function frameProbe(frame: Frame, output: Output): Probe<FrameState> {
  const { quantity, at, reduce } = output
  const harmonic = frame.problem.analysis.type === 'harmonic'
  const extreme = reduce === 'max' || reduce === 'min'
  if (harmonic && NOT_LINEAR.has(quantity)) {
    const cause = `"${quantity}" has no complex amplitude.`
    throw new InputError(placeOf(output, 'quantity'), cause, 'Use "sTop" or "sBottom" with a harmonic study.')
  }
  if (harmonic && extreme) return complexExtreme(frame, output)
  const read = (quantity in REACTIONS ? reactionProbe : at === undefined ? overProbe : pointProbe)(frame, output)
  return (state) => {
    const value = read(state, 're')
    if (Number.isNaN(value) && state.values.re.every(Number.isFinite)) throw unavailable(output)
    return [value, harmonic ? read(state, 'im') : 0]
  }
}

function unavailable(output: Output): InputError {
  const remedy =
    output.quantity === 'utilisation'
      ? 'Give the material a "strength", and a general section a "depth" or else "Py" and "Mp".'
      : output.quantity.startsWith('s')
        ? 'Give the general section a "depth".'
        : 'Read it on a member whose method has it.'
  return new InputError(placeOf(output, 'quantity'), `The member has no "${output.quantity}" there.`, remedy)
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

function pointProbe({ structure, problem }: Frame, output: Output): PartProbe {
  const { quantity } = output
  const spots = spotsOf(structure, output)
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

/** Over several points, their reactions are added up unless `reduce` says otherwise. */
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
    const values = chosen.map((joint) => reactions.get(joint)![component])
    if (output.reduce === 'max' || output.reduce === 'min')
      return values.reduce((a, b) => Math[output.reduce as 'max'](a, b))
    return values.reduce((sum, value) => sum + value) / (output.reduce === 'mean' ? values.length : 1)
  }
}

function stretchesOver(structure: Structure, output: Output): Stretch[] {
  const members = structure.layout.membersNamed(output.over!, placeOf(output, 'over'))
  return members.flatMap((member) => stretchesOf(structure, member))
}

function overProbe({ structure, problem }: Frame, output: Output): PartProbe {
  const { quantity, reduce } = output
  const stretches = stretchesOver(structure, output)
  const { points, weights } = gaussLegendre(RESOLVING_ORDER)
  return (state, part) => {
    const reading = new Reading(structure, problem.analysis.type, state, part)
    if (reduce === 'max' || reduce === 'min') {
      const sign = reduce === 'max' ? 1 : -1
      return sign * peakOf(structure, stretches, (index, s) => sign * reading.value(quantity, index, s)).value
    }
    let [integral, length] = [0, 0]
    for (const { index, from, to } of stretches) {
      const { member, pieces } = structure.elements[index].element
      const even = Array.from({ length: pieces >> 3 }, (_, i) => from + ((to - from) * i) / (pieces >> 3))
      const cuts = smoothCuts({ member, from, to }, even)
      for (let piece = 1; piece < cuts.length; piece++) {
        const width = cuts[piece] - cuts[piece - 1]
        length += width * member.path.length
        points.forEach((point, k) => {
          integral +=
            weights[k] * width * member.path.length * reading.value(quantity, index, cuts[piece - 1] + width * point)
        })
      }
    }
    return reduce === 'mean' ? integral / length : integral
  }
}

/** The complex amplitude where its size is greatest or least. */
function complexExtreme({ structure, problem }: Frame, output: Output): Probe<FrameState> {
  if (output.quantity in REACTIONS) {
    throw new InputError(placeOf(output, 'reduce'), 'Complex reactions have no order.', 'Read each with "at".')
  }
  const stretches = stretchesOver(structure, output)
  const sign = output.reduce === 'max' ? 1 : -1
  return (state) => {
    const parts = (['re', 'im'] as const).map((part) => new Reading(structure, problem.analysis.type, state, part))
    const read = (index: number, s: number): number[] => parts.map((part) => part.value(output.quantity, index, s))
    const { index, s, value } = peakOf(structure, stretches, (index, s) => sign * Math.hypot(...read(index, s)))
    if (Number.isNaN(value)) throw unavailable(output)
    const [re, im] = read(index, s)
    return [re, im]
  }
}

/** Samples each stretch, and climbs from every sample that tops its neighbours and comes near the best. */
function peakOf(
  structure: Structure,
  stretches: readonly Stretch[],
  read: (index: number, s: number) => number,
): { value: number; index: number; s: number } {
  const tops = stretches.flatMap(({ index, from, to }) => {
    const { member, pieces } = structure.elements[index].element
    const count = Math.max(
      2 * pieces,
      Math.ceil((member.straight && member.prismatic ? 1 : 4) * PEAK_SAMPLES * (to - from)),
    )
    const at = (i: number): number => from + ((to - from) * Math.min(count, Math.max(0, i))) / count
    const values = Array.from({ length: count + 1 }, (_, i) => read(index, at(i)))
    return values.flatMap((value, i) => {
      if (value < values[i - 1] || value < values[i + 1]) return []
      const fall = value - Math.min(values[i - 1] ?? value, values[i + 1] ?? value)
      return { value, index, s: at(i), low: at(i - 1), high: at(i + 1), hope: value + fall }
    })
  })
  let best: { value: number; index: number; s: number } = tops.reduce((a, b) =>
    b.value > a.value || Number.isNaN(b.value) ? b : a,
  )
  for (const { index, low, high, hope } of tops) {
    if (!(hope > best.value)) continue
    const [value, s] = climb((s) => read(index, s), low, high, 30)
    if (value > best.value) best = { value, index, s }
  }
  return best
}
