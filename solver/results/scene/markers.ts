/** Reactions, hinges and notes, with their figures in the units of display. */
import type { Point } from '../../model/values'
import type { Display } from '../display'
import type { Marker } from '../result'
import { minus, pointAt, triple } from '../space'
import type { Glyph, Layer, Members, Sampled, Scene } from './scene'

/** A reaction this much smaller than the greatest is rounding error. */
const NEGLIGIBLE = 1e-7

/** Where a point of the model has gone, going by the nearest sampled point. */
function follow(at: Point, { points, rest }: Sampled): Point {
  if (points === rest) return at
  let [nearest, least] = [0, Infinity]
  for (let i = 0; i < rest.length; i += 3) {
    const miss = (rest[i] - at[0]) ** 2 + (rest[i + 1] - at[1]) ** 2 + (rest[i + 2] - at[2]) ** 2
    if (miss < least) [nearest, least] = [i / 3, miss]
  }
  const shift = minus(pointAt(points, nearest), pointAt(rest, nearest))
  return triple((k) => at[k] + shift[k])
}

const HOLDING: readonly string[] = ['support', 'spring', 'dashpot', 'coil', 'hinge']
/** More would hide the picture, and be slow to move. */
const MOST_SUPPORTS = 200

/** Where every member is hinged, one ring on the joint stands for them all. */
function joinHinges(symbols: Scene['supports'], { strips, rest }: Members): Scene['supports'] {
  const keyOf = ([x, y]: readonly number[]): string => `${Math.fround(x)} ${Math.fround(y)}`
  const held = new Map<string, number>()
  const tally = (at: readonly number[], change: number): unknown =>
    held.set(keyOf(at), (held.get(keyOf(at)) ?? 0) + change)
  for (const { first, count } of strips) for (const end of [first, first + count - 1]) tally(pointAt(rest, end), 1)
  for (const symbol of symbols) if (symbol.kind === 'hinge') tally(symbol.at, -1)
  const drawn = new Set<string>()
  return symbols.flatMap((symbol) => {
    if (symbol.kind !== 'hinge' || held.get(keyOf(symbol.at)) !== 0) return symbol
    if (drawn.has(keyOf(symbol.at))) return []
    drawn.add(keyOf(symbol.at))
    return { ...symbol, direction: [0, 0] }
  })
}

/** The drawing's supports and hinges, moved with the members. */
export function supportsOn(shape: Members, symbols: Scene['supports']): Scene['supports'] {
  const holding = joinHinges(symbols, shape).filter(({ kind }) => HOLDING.includes(kind))
  const shown = holding.length > MOST_SUPPORTS ? holding.filter(({ kind }) => kind !== 'hinge') : holding
  return shown.slice(0, MOST_SUPPORTS).map((symbol) => {
    if (!('at' in symbol)) return symbol
    const [x, y] = follow([...symbol.at, 0], shape)
    return { ...symbol, at: [x, y] }
  })
}

export const isReaction = ({ kind }: Marker): boolean => kind === 'force' || kind === 'moment'

export function markerLayer(markers: readonly Marker[], shape: Sampled, diagonal: number, display: Display): Layer {
  const asForce = ({ kind }: Marker, value: number): number => Math.abs(value) / (kind === 'moment' ? diagonal : 1)
  const greatest = markers
    .filter(isReaction)
    .reduce((most, marker) => Math.max(most, asForce(marker, Math.hypot(...(marker.vector ?? [])))), 0)

  const glyphsOf = (marker: Marker): Glyph[] => {
    const { kind, vector = [0, 0, 0], label } = marker
    const at = follow(marker.at, shape)
    if (!isReaction(marker)) return [{ kind: kind === 'note' ? 'spot' : kind, at, vector, text: label }]
    return [0, 1, 2]
      .filter((axis) => asForce(marker, vector[axis]) > NEGLIGIBLE * greatest)
      .map((axis) => ({
        kind: kind === 'force' ? 'force' : 'moment',
        at,
        vector: triple((k) => (k === axis ? vector[k] : 0)),
        text: display.text(Math.abs(vector[axis]), marker.dimension ?? kind),
      }))
  }
  return { glyphs: markers.flatMap(glyphsOf) }
}
