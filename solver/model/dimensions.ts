import { PURE, measure, multiplyOut, parseFactors, sameExponents, type Exponents } from './measure'
import type { Dimension } from './values'

/** The names that a `Dimension` is a product of. `level` is in decibels. */
export const DIMENSIONS = {
  none: PURE,
  force: [1, 0, 0, 0],
  length: [0, 1, 0, 0],
  time: [0, 0, 1, 0],
  temperature: [0, 0, 0, 1],
  area: [0, 2, 0, 0],
  volume: [0, 3, 0, 0],
  frequency: [0, 0, -1, 0],
  velocity: [0, 1, -1, 0],
  acceleration: [0, 1, -2, 0],
  mass: [1, -1, 2, 0],
  density: [1, -4, 2, 0],
  pressure: [1, -2, 0, 0],
  moment: [1, 1, 0, 0],
  energy: [1, 1, 0, 0],
  power: [1, 1, -1, 0],
  angle: PURE,
  rotation: PURE,
  level: PURE,
} as const satisfies Record<string, Exponents>

export type DimensionName = keyof typeof DIMENSIONS

const known = new Map<Dimension, Exponents>()

export function exponentsOf(dimension: Dimension): Exponents {
  let exponents = known.get(dimension)
  if (!exponents) {
    exponents = multiplyOut(parseFactors(dimension), (name) => {
      if (!Object.hasOwn(DIMENSIONS, name))
        throw new Error(`The dimension "${dimension}" has the unknown name "${name}".`)
      return measure(1, DIMENSIONS[name as DimensionName])
    }).exponents
    known.set(dimension, exponents)
  }
  return exponents
}

/** A name for a message: 'pressure', or else 'force/length'. */
export function nameDimension(exponents: Exponents): string {
  if (sameExponents(exponents, PURE)) return 'a pure number'
  const named = Object.entries(DIMENSIONS).find(([, candidate]) => sameExponents(candidate, exponents))
  if (named) return named[0]
  const side = (sign: number): string[] =>
    ['force', 'length', 'time', 'temperature'].flatMap((name, i) => {
      const power = sign * exponents[i]
      return power > 0 ? [power === 1 ? name : `${name}^${power}`] : []
    })
  return [side(1).join('*') || '1', ...side(-1)].join('/')
}
