import { DIMENSIONS as D } from './dimensions'
import { PURE, measure, multiplyOut, parseFactors, type Measure } from './measure'
import { suggest } from './suggest'
import { ValueError } from './value-error'

export const INCH = 0.0254
export const FOOT = 0.3048
const POUND = 0.45359237
const GRAVITY = 9.80665
export const POUND_FORCE = POUND * GRAVITY

const PREFIXES = {
  T: 1e12,
  G: 1e9,
  M: 1e6,
  k: 1e3,
  h: 100,
  d: 0.1,
  c: 0.01,
  m: 1e-3,
  u: 1e-6,
  µ: 1e-6,
  μ: 1e-6,
  n: 1e-9,
}

const PREFIXED = {
  m: measure(1, D.length),
  g: measure(1e-3, D.mass),
  s: measure(1, D.time),
  N: measure(1, D.force),
  Nm: measure(1, D.moment),
  Pa: measure(1, D.pressure),
  bar: measure(1e5, D.pressure),
  J: measure(1, D.energy),
  W: measure(1, D.power),
  Hz: measure(1, D.frequency),
  L: measure(1e-3, D.volume),
  rad: measure(1, PURE, 1),
}

/** Temperatures have no offset: a model is written wholly in K or wholly in °C. */
const PLAIN: [string, Measure][] = [
  ['in inch', measure(INCH, D.length)],
  ['ft', measure(FOOT, D.length)],
  ['yd', measure(3 * FOOT, D.length)],
  ['t tonne', measure(1e3, D.mass)],
  ['lb lbm', measure(POUND, D.mass)],
  ['slug', measure(POUND_FORCE / FOOT, D.mass)],
  ['min', measure(60, D.time)],
  ['h', measure(3600, D.time)],
  ['day', measure(86400, D.time)],
  ['lbf', measure(POUND_FORCE, D.force)],
  ['kip kips', measure(1e3 * POUND_FORCE, D.force)],
  ['kgf', measure(GRAVITY, D.force)],
  ['Nmm', measure(1e-3, D.moment)],
  ['psi', measure(POUND_FORCE / INCH ** 2, D.pressure)],
  ['ksi', measure((1e3 * POUND_FORCE) / INCH ** 2, D.pressure)],
  ['psf', measure(POUND_FORCE / FOOT ** 2, D.pressure)],
  ['ksf', measure((1e3 * POUND_FORCE) / FOOT ** 2, D.pressure)],
  ['atm', measure(101325, D.pressure)],
  ['Btu BTU', measure(1055.05585262, D.energy)],
  ['rayl', measure(1, [1, -3, 1, 0])],
  ['K degC °C', measure(1, D.temperature)],
  ['degF °F delta_degF', measure(5 / 9, D.temperature)],
  ['deg °', measure(Math.PI / 180, PURE, 1)],
  ['rpm', measure(Math.PI / 30, D.frequency, 1)],
  ['%', measure(0.01, PURE)],
]

const UNITS = new Map<string, Measure>([
  ...Object.entries(PREFIXES).flatMap(([prefix, factor]) =>
    Object.entries(PREFIXED).map(([name, unit]) => [prefix + name, { ...unit, size: unit.size * factor }] as const),
  ),
  ...Object.entries(PREFIXED),
  ...PLAIN.flatMap(([names, unit]) => names.split(' ').map((name) => [name, unit] as const)),
])

export function parseUnit(text: string): Measure {
  return multiplyOut(parseFactors(text), (name) => {
    const unit = UNITS.get(name)
    if (unit) return unit
    const near = suggest(name, UNITS.keys())
    throw new ValueError(
      `"${name}" is not a known unit.`,
      near.endsWith('?') ? near : 'Use one such as mm, kN, MPa or kg/m^3.',
    )
  })
}
