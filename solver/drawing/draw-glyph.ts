import { toPixel, type Camera } from './camera'
import { along, between, distance, dot, leftOf, minus, norm, scaled, unit, type Vec } from './plane'
import { LABEL_SIZE, type Ink, type Label, type Pixel, type Primitive } from './primitives'
import type { BandStyle, Glyph, Station } from './scene'
import * as symbols from './symbols'

const FORCE_LENGTH = 46
const SPREAD_LENGTH = 26
const CLEARANCE = 4
/** A loaded curve that is shorter than this has no room for arrows, and gets a strip. */
const LEAST_SPREAD = 30

const onPaper = ([x, y]: Vec): Vec => [x, -y]

/** Sets the text beyond `at`, on the side that `direction` points to. */
function caption({ label: text, ink }: Glyph, at: Pixel, direction: Vec): Label[] {
  if (!text) return []
  const anchor = direction[0] > 0.12 ? 'start' : direction[0] < -0.12 ? 'end' : 'middle'
  return [
    { kind: 'label', text, ink, anchor, at: along(at, direction, 5 + 0.35 * LABEL_SIZE * Math.abs(direction[1])) },
  ]
}

/** Stations about `spacing` pixels apart, from the first to the last. */
function spaced(stations: readonly Station[], spacing: number): Station[] {
  const pieces = stations.length - 1
  const length = pieces * distance(stations[0].at, stations[1].at)
  const count = Math.min(400, Math.max(1, Math.round(length / spacing)))
  return Array.from({ length: count + 1 }, (_, i) => {
    const piece = Math.min(pieces - 1, Math.floor((i * pieces) / count))
    const [a, b, fraction] = [stations[piece], stations[piece + 1], (i * pieces) / count - piece]
    return { at: between(a.at, b.at, fraction), direction: between(a.direction, b.direction, fraction) }
  })
}

/** Further loads on a curve are stacked, with room for the caption of each. */
function drawSpread(glyph: Glyph, stations: readonly Station[], rank: number): Primitive[] {
  const middle = stations.length >> 1
  const tangent = unit(minus(stations[middle].at, stations[middle - 1].at))
  const isAlong = Math.abs(dot(unit(stations[middle].direction), tangent)) > 0.98
  const beside = isAlong ? scaled(leftOf(tangent), -8 - 22 * rank) : ([0, 0] as const)
  const shaftOf = ({ at, direction }: Station): [Pixel, Pixel] => {
    const tip = along(along(at, beside), unit(direction), -CLEARANCE - (isAlong ? 0 : rank * (SPREAD_LENGTH + 26)))
    return [along(tip, direction, isAlong ? -14 : -SPREAD_LENGTH), tip]
  }
  const shafts = spaced(stations, 20).filter(({ direction }) => norm(direction) > 0.08)
  const envelope = stations.map((station) => shaftOf(station)[0])
  const outward = scaled(leftOf(tangent), isAlong || dot(leftOf(tangent), stations[middle].direction) > 0 ? -1 : 1)
  return [
    ...symbols.arrows(shafts.map(shaftOf), glyph.ink, 1),
    ...(isAlong ? [] : [symbols.lines([envelope], glyph.ink, 1)]),
    ...caption(glyph, envelope[middle], outward),
  ]
}

function bandMarks(stations: readonly Station[], style: BandStyle, ink: Ink): Primitive[] {
  if (style === 'hatched') {
    const hatch = ({ at, direction }: Station): Pixel[] => [at, along(along(at, direction, 7), leftOf(direction), 6)]
    return [symbols.lines(spaced(stations, 7).map(hatch), ink, 1)]
  }
  const offset = (pixels: number): Pixel[][] => [stations.map(({ at, direction }) => along(at, direction, pixels))]
  if (style !== 'rollers') return [{ ...symbols.lines(offset(4.5), ink, 3), dashed: style === 'dashed' }]
  const roller = ({ at, direction }: Station): Primitive => ({
    kind: 'disc',
    at: along(at, direction, 4),
    radius: 3,
    ink,
  })
  return [...spaced(stations, 16).map(roller), symbols.lines(offset(7.5), ink)]
}

/** `row` is the line of the corner that a note takes. */
function drawNote(glyph: Glyph, direction: Vec | undefined, corner: Pixel, row: number): Primitive[] {
  const center = along(corner, [-10, 10 + 24 * row])
  const shaft =
    direction && norm(direction) ? ([along(center, direction, -9), along(center, direction, 9)] as const) : undefined
  const mark: Primitive[] = shaft
    ? symbols.arrows([shaft], glyph.ink, 1.5)
    : [{ kind: 'disc', at: center, radius: 3, fill: glyph.ink }]
  return [...mark, ...caption(glyph, along(center, [-10, 0]), [-1, 0])]
}

interface GlyphPlacing {
  readonly camera: Camera
  /** The top right corner of the list of notes. */
  readonly corner: Pixel
  /** How many notes came before, or how many line loads lie on the same curve already. */
  readonly rank: number
}

export function drawGlyph(glyph: Glyph, { camera, corner, rank }: GlyphPlacing): Primitive[] {
  const { ink } = glyph
  const placed = ({ at, direction }: Station): Station => ({ at: toPixel(camera, at), direction: onPaper(direction) })
  if (glyph.kind === 'note') return drawNote(glyph, glyph.direction && onPaper(glyph.direction), corner, rank)
  if (glyph.kind === 'link')
    return [{ ...symbols.lines([glyph.run.map((at) => toPixel(camera, at))], ink), dashed: true }]
  if (glyph.kind === 'spread') {
    const { stations } = glyph
    const length = (stations.length - 1) * distance(stations[0].at, stations[1].at) * camera.scale
    if (length >= LEAST_SPREAD) return drawSpread(glyph, stations.map(placed), rank)
    const [first, last] = [stations[0], stations.at(-1)!]
      .map(placed)
      .map(({ at, direction }) => along(at, unit(direction), -2.5))
    return [symbols.lines([[first, last]], ink, 2), ...caption(glyph, between(first, last), [0, -1])]
  }
  if (glyph.kind === 'band') {
    const stations = glyph.stations.map(placed)
    const [before, after] = [stations[(stations.length - 1) >> 1], stations[stations.length >> 1]]
    const beyond = along(between(before.at, after.at), after.direction, 9)
    return [...bandMarks(stations, glyph.style, ink), ...caption(glyph, beyond, after.direction)]
  }
  const at = toPixel(camera, glyph.at)
  const aside = (pixels: number): Label[] => caption(glyph, along(at, [pixels, -pixels]), [1, 0])
  switch (glyph.kind) {
    case 'support':
      return symbols.support(at, onPaper(glyph.direction), glyph.holds, glyph.clamped, ink)
    case 'spring':
    case 'dashpot':
      return symbols[glyph.kind](at, onPaper(glyph.direction), ink)
    case 'coil':
      return symbols.coil(at, ink)
    case 'hinge':
      return [{ kind: 'disc', at: along(at, onPaper(glyph.direction), 8), radius: 4, ink, fill: 'paper' }]
    case 'mass':
      return [{ kind: 'disc', at, radius: 7, fill: ink }]
    case 'source':
      return [{ kind: 'disc', at, radius: 7, ink }, { kind: 'disc', at, radius: 3.5, fill: ink }, ...aside(7)]
    case 'probe':
      return [...symbols.cross(at, ink), ...caption(glyph, along(at, [6, 11]), [1, 0])]
    case 'moment':
      return [...symbols.moment(at, glyph.anticlockwise, ink), ...aside(16)]
    case 'force': {
      const back = scaled(onPaper(glyph.direction), -1)
      const tail = along(at, back, FORCE_LENGTH + CLEARANCE)
      const label = back[1] ? caption(glyph, tail, back) : caption(glyph, along(tail, back, -12), [0, -1])
      return [...symbols.arrows([[tail, along(at, back, CLEARANCE)]], ink, 2), ...label]
    }
  }
}
