/** What a field does across a crack, as outputs. */
import { InputError } from '../errors'
import { formatPoint } from '../geometry/plane'
import type { Output } from '../model/output'
import { placeOf } from '../model/place'
import type { Point } from '../model/values'
import type { Probe } from '../physics/discretisation'
import type { QuantityInfo } from '../results/result'

export const PRESSURE_JUMP: Record<string, QuantityInfo> = {
  jump: {
    label: 'Pressure jump across a crack',
    dimension: 'pressure',
    convention: 'The pressure to the left of the curve, less that to its right.',
  },
}

export const CRACK_MOTIONS: Record<string, QuantityInfo> = {
  opening: { label: 'Crack opening', dimension: 'length', convention: 'Positive where the faces part.' },
  sliding: {
    label: 'Crack sliding',
    dimension: 'length',
    convention: 'Positive where the left face moves forward along the curve, against the right one.',
  },
}

/** A short, nearly straight piece of a crack, which runs the way of its curve. */
export interface CrackPiece<State> {
  readonly names: readonly string[]
  readonly from: Point
  readonly to: Point
  /** The value of a component on the left face less that on the right, at a share of the way along. */
  jumpAt(along: number): (state: State, component: number) => number
}

/** Simpson's rule. */
const SAMPLES = [
  [0, 1 / 6],
  [0.5, 2 / 3],
  [1, 1 / 6],
]

const lengthOf = ({ from, to }: CrackPiece<never>): number => Math.hypot(to[0] - from[0], to[1] - from[1])

function reader<State>(piece: CrackPiece<State>, along: number, quantity: string): (state: State) => number {
  const jump = piece.jumpAt(along)
  if (quantity === 'jump') return (state) => jump(state, 0)
  const [tx, ty] = [0, 1].map((axis) => (piece.to[axis] - piece.from[axis]) / lengthOf(piece))
  const [x, y] = quantity === 'opening' ? [-ty, tx] : [tx, ty]
  return (state) => x * jump(state, 0) + y * jump(state, 1)
}

export function jumpProbe<State>(
  output: Output,
  pieces: readonly CrackPiece<State>[],
  coordinatesOf: (at: NonNullable<Output['at']>) => Point,
): Probe<State> {
  const { quantity, at, reduce } = output
  const key = output.over ? 'over' : 'on'
  const stranger = output[key]?.find((name) => !pieces.some(({ names }) => names.includes(name)))
  if (stranger !== undefined)
    throw new InputError(placeOf(output, key), `"${stranger}" is not a crack.`, 'Name a curve inside the body.')
  const named = pieces.filter(({ names }) => output[key]?.some((name) => names.includes(name)) ?? true)
  if (at !== undefined) {
    const position = coordinatesOf(at)
    const [foot] = named.map((piece) => ({ piece, ...footOn(piece, position) })).sort((a, b) => a.gap - b.gap)
    if (!foot || foot.gap > lengthOf(foot.piece) / 2) {
      const cause = `"${quantity}" exists only on a crack, and ${formatPoint(position)} lies on none.`
      throw new InputError({ ...placeOf(output, 'at'), at: position }, cause, 'Move it onto one, or use "over".')
    }
    return reduced([{ read: reader(foot.piece, foot.along, quantity), weight: 1 }])
  }
  const length = reduce === 'mean' ? named.reduce((sum, piece) => sum + lengthOf(piece), 0) : 1
  const samples = named.flatMap((piece) =>
    SAMPLES.map(([along, share]) => ({
      read: reader(piece, along, quantity),
      weight: (share * lengthOf(piece)) / length,
    })),
  )
  return reduced(samples, reduce)
}

/** The greatest, the least, or else the weighted sum. */
function reduced<State>(
  samples: readonly { read: (state: State) => number; weight: number }[],
  reduce?: Output['reduce'],
): Probe<State> {
  const value: [number, number] = [NaN, 0]
  return (state) => {
    value[0] = reduce === 'max' ? -Infinity : reduce === 'min' ? Infinity : 0
    for (let k = 0; k < samples.length; k++) {
      const found = samples[k].read(state)
      if (reduce === 'max') value[0] = Math.max(value[0], found)
      else if (reduce === 'min') value[0] = Math.min(value[0], found)
      else value[0] += samples[k].weight * found
    }
    return value
  }
}

/** The nearest point of a straight piece, as a share of the way along it, and its distance. */
export function footOn({ from, to }: { from: Point; to: Point }, [x, y]: Point): { along: number; gap: number } {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]]
  const along = Math.max(0, Math.min(1, ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy)))
  return { along, gap: Math.hypot(from[0] + along * dx - x, from[1] + along * dy - y) }
}

export function isJump({ quantity }: Output): boolean {
  return quantity in PRESSURE_JUMP || quantity in CRACK_MOTIONS
}
