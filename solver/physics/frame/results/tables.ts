import type { Column, Marker, Table } from '../../../results/result'
import { jointLabel, type Joint } from '../structure/joints'
import type { Samples } from './canvas'
import { REACTIONS } from './quantities'
import { climb, type Reading } from './reading'

type Reactions = ReadonlyMap<Joint, Float64Array>

/** Beyond this many members, the extremes are those of the sampled points, except for the moment. */
const MOST_REFINED = 2000

/** With round-off set to zero. */
function tidied(reactions: Reactions, size: number): [Joint, number[]][] {
  let largest = 0
  for (const [x, y, z] of reactions.values()) largest = Math.max(largest, Math.hypot(x, y, z / size))
  return [...reactions].map(([joint, reaction]) => [
    joint,
    [...reaction].map((value, i) => (Math.abs(value) > 1e-10 * largest * (i === 2 ? size : 1) ? value : 0)),
  ])
}

export function reactionMarkers(reactions: Reactions, size: number): Marker[] {
  return tidied(reactions, size).flatMap(([{ x, y }, [Rx, Ry, Mz]]): Marker[] => [
    ...(Rx || Ry ? [{ kind: 'force', at: [x, y, 0], vector: [Rx, Ry, 0], dimension: 'force' } as const] : []),
    ...(Mz ? [{ kind: 'moment', at: [x, y, 0], vector: [0, 0, Mz], dimension: 'moment' } as const] : []),
  ])
}

export function reactionTable(reactions: Reactions, size: number): Table {
  return {
    title: 'Reactions',
    columns: [{ label: 'Point' }, ...Object.entries(REACTIONS).map(([label, { dimension }]) => ({ label, dimension }))],
    rows: tidied(reactions, size).map(([joint, reaction]) => [jointLabel(joint), ...reaction]),
  }
}

export function extremesTable(
  { canvas, element, s }: Samples,
  fields: Record<string, Float64Array>,
  reading: Reading,
): Table {
  const strips = canvas.strips!
  const few = strips.length <= MOST_REFINED
  const { ux, uy, utilisation } = fields
  const ofField = (name: string, sign: number, refined = few): Extreme => ({
    sampled: (i) => fields[name][i],
    read: refined ? (index, s) => reading.value(name, index, s) : undefined,
    sign,
  })
  const distance = (index: number, s: number): number => {
    const { ux, uy } = reading.state(index, s)
    return Math.hypot(ux, uy)
  }
  const extremes: [Column, Extreme][] = [
    ...(['N', 'V', 'M'] as const).flatMap((name): [Column, Extreme][] => {
      const [dimension, refined] = name === 'M' ? ['moment', true] : ['force', few]
      return [
        [{ label: `${name} min`, dimension }, ofField(name, -1, refined)],
        [{ label: `${name} max`, dimension }, ofField(name, 1, refined)],
      ]
    }),
    [
      { label: 'Displacement', dimension: 'length' },
      { sampled: (i) => Math.hypot(ux[i], uy[i]), read: few ? distance : undefined, sign: 1 },
    ],
  ]
  if (!utilisation.every(Number.isNaN)) extremes.push([{ label: 'Utilisation' }, ofField('utilisation', 1)])

  const extreme = ({ sampled, read, sign }: Extreme, first: number, count: number): number | null => {
    let best = first
    for (let i = first; i < first + count; i++)
      if (sign * sampled(i) > sign * sampled(best) || Number.isNaN(sampled(best))) best = i
    let value = sign * sampled(best)
    if (Number.isNaN(value)) return null
    const smooth = (i: number): boolean =>
      i >= first && i < first + count && element[i] === element[best] && Math.abs(s[i] - s[best]) > 1e-9
    if (read && value !== 0 && smooth(best - 1) && smooth(best + 1)) {
      value = Math.max(value, climb((at) => sign * read(element[best], at), s[best - 1], s[best + 1], few ? 20 : 8)[0])
    }
    return sign * value + 0
  }
  return {
    title: 'Member extremes',
    columns: [{ label: 'Member' }, ...extremes.map(([column]) => column)],
    rows: strips.map(({ name, first, count }) => [
      name,
      ...extremes.map(([, wanted]) => extreme(wanted, first, count)),
    ]),
  }
}

interface Extreme {
  sampled(point: number): number
  /** Present if the peak is to be sought between the samples. */
  read?(index: number, s: number): number
  readonly sign: number
}
