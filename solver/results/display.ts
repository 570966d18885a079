import { convert, unitLabel, type UnitSystem } from '../model/unit-systems'
import type { Dimension } from '../model/values'
import { formatNumber, withUnit } from './format'

/** Turns the figures of a result into the units that the reader chose. */
export interface Display {
  factor(dimension?: Dimension): number
  unit(dimension?: Dimension): string
  /** The converted value with its unit. */
  text(value: number, dimension?: Dimension, digits?: number): string
}

/** Coordinates with their unit. `size` is the model's, and tells what is rounding error. */
export function formatPosition(coordinates: readonly number[], size: number, display: Display): string {
  const shown = coordinates.map((x) => formatNumber(Math.abs(x) < 1e-6 * size ? 0 : x * display.factor('length')))
  return withUnit(`(${shown.join(', ')})`, display.unit('length'))
}

export function displayIn(from: UnitSystem, to: UnitSystem = from): Display {
  const factor = (dimension?: Dimension): number => (dimension ? convert(1, dimension, from, to) : 1)
  const unit = (dimension?: Dimension): string => (dimension ? unitLabel(dimension, to) : '')
  return {
    factor,
    unit,
    text: (value, dimension, digits) => withUnit(formatNumber(value * factor(dimension), digits), unit(dimension)),
  }
}
