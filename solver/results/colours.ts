/** Colour maps, and the scale that ties one to a range of values. */
import {
  interpolateCividis,
  interpolateGreys,
  interpolateInferno,
  interpolateRainbow,
  interpolateRdBu,
  interpolateTurbo,
  interpolateViridis,
} from 'd3-scale-chromatic'
import { roundStep } from './format'
import type { ColourMapName } from './view'

export type Interval = readonly [min: number, max: number]
export type Rgb = readonly [red: number, green: number, blue: number]

export interface ColourScale {
  readonly colours: ColourMapName
  readonly min: number
  readonly max: number
  /** 0 blends the colours. */
  readonly bands: number
}

const MAPS: Record<ColourMapName, (t: number) => string> = {
  viridis: interpolateViridis,
  inferno: interpolateInferno,
  cividis: interpolateCividis,
  turbo: interpolateTurbo,
  greys: (t) => interpolateGreys(0.1 + 0.8 * t),
  'blue-red': (t) => interpolateRdBu(1 - t),
  cyclic: interpolateRainbow,
}

const BLENDED_STEPS = 250
const USUAL_BANDS = 16

/** Reads `#rrggbb` or `rgb(r, g, b)`. */
export function parseColour(css: string): Rgb {
  const [red, green, blue] = css.startsWith('#')
    ? [1, 3, 5].map((at) => parseInt(css.slice(at, at + 2), 16))
    : (css.match(/\d+/g) ?? []).map(Number)
  return [red, green, blue]
}

/** The colour of each band, from the low end. */
export function bandColours({ colours, bands }: Pick<ColourScale, 'colours' | 'bands'>): string[] {
  const steps = bands || BLENDED_STEPS
  return Array.from({ length: steps }, (_, band) => MAPS[colours]((band + 0.5) / steps))
}

/** Which of `count` bands a value falls in; the end bands take what lies beyond them. */
export function bandOf(value: number, { min, max }: ColourScale, count: number): number {
  return Math.max(0, Math.min(count - 1, Math.floor(((value - min) / (max - min)) * count)))
}

/** Gives some width to the range of a constant field, so that its rounding errors do not show as a pattern. */
function spread([min, max]: Interval): Interval {
  if (!(min <= max)) return [0, 1]
  const size = Math.max(Math.abs(min), Math.abs(max))
  if (max - min > 2e-6 * size) return [min, max]
  return size ? [min - 0.13 * size, max + 0.1 * size] : [-1, 1]
}

/** A scale over the values. Unless the choice fixes them, its ends and bands fall on round numbers. */
export function colourScale(values: Interval, choice: Partial<ColourScale>): ColourScale {
  const bothSigns = Math.min(-values[0], values[1]) > 0.1 * Math.max(-values[0], values[1])
  const colours = choice.colours ?? (bothSigns ? 'blue-red' : 'viridis')
  const peak = Math.max(Math.abs(values[0]), Math.abs(values[1]))
  const [low, high] = spread(colours === 'blue-red' ? [-peak, peak] : values)
  if (choice.min !== undefined || choice.max !== undefined || choice.bands) {
    const min = choice.min ?? Math.min(low, choice.max ?? low)
    const ends = spread([min, Math.max(min, choice.max ?? high)])
    const steps = (ends[1] - ends[0]) / roundStep((ends[1] - ends[0]) / USUAL_BANDS)
    const bands = Math.abs(steps - Math.round(steps)) < 1e-6 ? Math.round(steps) : 10
    return { colours, min: ends[0], max: ends[1], bands: choice.bands ?? bands }
  }
  const step = roundStep((high - low) / USUAL_BANDS)
  const [first, last] = [Math.floor(low / step + 1e-3), Math.ceil(high / step - 1e-3)]
  return { colours, min: first * step, max: last * step, bands: choice.bands ?? last - first }
}

/** The values between bands, ends included; a blended scale gets ten steps. */
export function levelsOf({ min, max, bands }: ColourScale): number[] {
  if (bands) return Array.from({ length: bands + 1 }, (_, i) => min + ((max - min) * i) / bands)
  const step = roundStep((max - min) / 12)
  const [first, last] = [Math.ceil(min / step - 1e-6), Math.floor(max / step + 1e-6)]
  return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step)
}
