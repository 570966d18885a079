/** Outputs that reduce a quantity over members. */
import { InputError } from '../../../errors'
import { gaussLegendre } from '../../../maths/gauss'
import type { Output } from '../../../model/output'
import { placeOf } from '../../../model/place'
import type { Probe } from '../../discretisation'
import { smoothCuts } from '../elements/quadrature'
import type { Frame } from '../method'
import { RESOLVING_ORDER } from '../../../maths/breaks'
import type { LoadView } from '../structure/loads'
import type { FrameState } from '../structure/state'
import type { Structure } from '../structure/structure'
import { Reading, climb, stretchesOf, type Stretch } from './reading'

export type PartProbe = (state: FrameState, part: LoadView['part']) => number

const PEAK_SAMPLES = 12

export function unavailable(output: Output): InputError {
  const remedy =
    output.quantity === 'utilisation'
      ? 'Give every material of the section a "strength", and a general section a "depth" or else "Py" and "Mp".'
      : output.quantity.startsWith('s')
        ? 'Give the general section a "depth".'
        : 'Read it on a member whose method has it.'
  return new InputError(placeOf(output, 'quantity'), `The member has no "${output.quantity}" there.`, remedy)
}

function stretchesOver(structure: Structure, output: Output): Stretch[] {
  const members = structure.layout.membersNamed(output.over!, placeOf(output, 'over'))
  return members.flatMap((member) => stretchesOf(structure, member))
}

export function overProbe({ structure, problem }: Frame, output: Output): PartProbe {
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
export function complexExtreme({ structure, problem }: Frame, output: Output): Probe<FrameState> {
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
