/** Cuts a section into fibres. */
import { concreteBlocks } from '../../../sections/concrete'
import { radiiOf, type Where } from '../../../sections/dimensions'
import { middleOf, sectionStrips, type Strip } from '../../../sections/strips'
import type { Band, CrossSection } from '../model/cross-section'

/** Fibres of one band, each with the heights between which it is drawn. */
export interface Bundle {
  readonly band: Band
  /** It is the core inside stirrups. */
  readonly confined: boolean
  readonly y: Float64Array
  readonly area: Float64Array
  readonly from: readonly number[]
  readonly to: readonly number[]
}

type Fibre = Pick<Strip, 'from' | 'to' | 'area'> & { readonly y: number }

/** `layers` serves the shapes that name no fibres. Each of those layers has two, which give its true second moment. */
export function bundlesOf({ input, bands, properties }: CrossSection, where: Where, layers: number): Bundle[] {
  const paired = (strip: Strip): Fibre[] => {
    const share = (strip.to - strip.from) / (properties.top - properties.bottom)
    return layered(strip, Math.ceil(layers * share - 1e-9)).flatMap((layer) => pairOf(layer, layer.to - layer.from))
  }
  switch (input.shape) {
    case 'general':
      return []
    case 'fibre':
      return bands.map((band, i) => bundle(band, layered(band, input.rectangles[i]?.layers ?? 1)))
    case 'reinforced': {
      const [core, ...cover] = concreteBlocks(input).map(({ from, to, width, layers }) =>
        layered({ from, to, area: width * (to - from) }, layers),
      )
      const [concrete, ...bars] = bands
      return [bundle(concrete, core, true), bundle(concrete, cover.flat()), ...bars.map((bar) => bundle(bar, [bar]))]
    }
    case 'laminate':
      return bands.map((band) => bundle(band, paired(band)))
    case 'circle':
    case 'tube':
      return [bundle(bands[0], roundFibres(radiiOf(input, where), layers))]
    default:
      return [bundle(bands[0], sectionStrips(input, where).flatMap(paired))]
  }
}

function bundle(band: Band, fibres: readonly Fibre[], confined = false): Bundle {
  const [y, area, from, to] = (['y', 'area', 'from', 'to'] as const).map((key) => fibres.map((fibre) => fibre[key]))
  return { band, confined, y: Float64Array.from(y), area: Float64Array.from(area), from, to }
}

function layered({ from, to, area }: Pick<Strip, 'from' | 'to' | 'area'>, count: number): Fibre[] {
  return Array.from({ length: count }, (_, i) => {
    const layer = { from: from + ((to - from) * i) / count, to: from + ((to - from) * (i + 1)) / count }
    return { ...layer, area: area / count, y: middleOf({ ...layer, area, inertia: 0 }) }
  })
}

/** The Gauss points of a rectangle of this depth. */
function pairOf({ from, to, area, y }: Fibre, depth: number): Fibre[] {
  const offset = depth / Math.sqrt(12)
  return [
    { from, to: y, area: area / 2, y: y - offset },
    { from: y, to, area: area / 2, y: y + offset },
  ]
}

function roundFibres({ outer, inner }: { outer: number; inner: number }, layers: number): Fibre[] {
  const below = (y: number): number[] => discMoments(outer, y).map((moment, k) => moment - discMoments(inner, y)[k])
  return layered({ from: -outer, to: outer, area: 0 }, layers).flatMap(({ from, to }) => {
    const [area, first, second] = below(to).map((moment, k) => moment - below(from)[k])
    const y = first / area
    return pairOf({ from, to, area, y }, Math.sqrt(12 * (second / area - y * y)))
  })
}

/** The antiderivatives of 1, y and y² times the width of a disc. */
function discMoments(radius: number, y: number): number[] {
  const angle = Math.asin(Math.max(-1, Math.min(1, y / radius || 0)))
  return [
    radius ** 2 * (angle + Math.sin(2 * angle) / 2),
    (-2 / 3) * (radius * Math.cos(angle)) ** 3,
    (radius ** 4 * (angle - Math.sin(4 * angle) / 4)) / 4,
  ]
}
