import { exponentsOf, type DimensionName } from './dimensions'
import { parseFactors, type Exponents, type Factor } from './measure'
import { FOOT, INCH, POUND_FORCE } from './units'
import type { Dimension } from './values'

export const UNIT_SYSTEMS = ['SI', 'N-mm', 'kN-m', 'lbf-in', 'kip-in', 'kip-ft'] as const

export type UnitSystem = (typeof UNIT_SYSTEMS)[number]

interface System {
  /** In newtons and metres. Every system has seconds and kelvins. */
  readonly force: number
  readonly length: number
  readonly names: Partial<Record<DimensionName, string>>
}

const KIP = 1e3 * POUND_FORCE

const SYSTEMS: Record<UnitSystem, System> = {
  SI: { force: 1, length: 1, names: { force: 'N', length: 'm', mass: 'kg', pressure: 'Pa', energy: 'J', power: 'W' } },
  'N-mm': {
    force: 1,
    length: 1e-3,
    names: { force: 'N', length: 'mm', mass: 't', pressure: 'MPa', energy: 'mJ', power: 'mW' },
  },
  'kN-m': {
    force: 1e3,
    length: 1,
    names: { force: 'kN', length: 'm', mass: 't', pressure: 'kPa', energy: 'kJ', power: 'kW' },
  },
  'lbf-in': { force: POUND_FORCE, length: INCH, names: { force: 'lbf', length: 'in', pressure: 'psi' } },
  'kip-in': { force: KIP, length: INCH, names: { force: 'kip', length: 'in', pressure: 'ksi' } },
  'kip-ft': { force: KIP, length: FOOT, names: { force: 'kip', length: 'ft', pressure: 'ksf' } },
}

const COMMON_NAMES: System['names'] = {
  time: 's',
  temperature: 'K',
  frequency: 'Hz',
  angle: '°',
  rotation: 'rad',
  level: 'dB',
}

/** How a dimension is spelt out in a system that has no name for it. */
const SPELT_OUT: Partial<Record<DimensionName, Dimension>> = {
  none: '1',
  area: 'length^2',
  volume: 'length^3',
  velocity: 'length/time',
  acceleration: 'length/time^2',
  mass: 'force*time^2/length',
  density: 'mass/length^3',
  moment: 'force*length',
  energy: 'force*length',
  power: 'force*length/time',
}

/** The size in SI of the system's unit with these exponents. */
export function unitSize([force, length]: Exponents, system: UnitSystem): number {
  return SYSTEMS[system].force ** force * SYSTEMS[system].length ** length
}

export function convert(value: number, dimension: Dimension, from: UnitSystem, to: UnitSystem): number {
  const exponents = exponentsOf(dimension)
  return from === to ? value : (value * unitSize(exponents, from)) / unitSize(exponents, to)
}

export function fromSI(value: number, dimension: Dimension, system: UnitSystem): number {
  return convert(value, dimension, 'SI', system)
}

function unitFactors(dimension: Dimension, system: UnitSystem): Factor[] {
  return parseFactors(dimension).flatMap(({ name, power }) => {
    const key = name as DimensionName
    const unit = SYSTEMS[system].names[key] ?? COMMON_NAMES[key]
    if (unit) return [{ name: unit, power }]
    return unitFactors(SPELT_OUT[key]!, system).map((factor) => ({ name: factor.name, power: factor.power * power }))
  })
}

/** 'kN·m', 'W/(m²·K)'; empty for a pure number. */
export function unitLabel(dimension: Dimension, system: UnitSystem): string {
  if (dimension === 'temperature') return '°C or K'
  exponentsOf(dimension)
  const powers = new Map<string, number>()
  for (const { name, power } of unitFactors(dimension, system)) powers.set(name, (powers.get(name) ?? 0) + power)
  const raised = (power: number): string =>
    Number.isInteger(power) ? String(power).replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]) : `^${power}`
  const side = (sign: number): string[] =>
    [...powers]
      .filter(([, power]) => sign * power > 0)
      .map(([name, power]) => name + (sign * power === 1 ? '' : raised(sign * power)))
  const [over, under] = [side(1).join('·'), side(-1)]
  if (under.length === 0) return over
  return `${over || '1'}/${under.length > 1 ? `(${under.join('·')})` : under[0]}`
}
