/** Reads the values of any physics' conditions, for arrows and captions. The schema gives their titles and units. */
import { CamberError } from '../errors'
import { projectJsonSchema } from '../model/json-schema'
import { convert, unitLabel, type UnitSystem } from '../model/unit-systems'
import type { ComplexVarying, Varying } from '../model/values'
import { formatNumber } from '../results/format'
import type { Vec } from './plane'

export interface Condition {
  readonly type: string
  readonly on?: readonly string[]
  readonly [key: string]: unknown
}

interface Described {
  readonly title?: string
  readonly const?: string
  readonly dimension?: string
  readonly items?: Described
  readonly oneOf?: readonly Described[]
  readonly properties?: Readonly<Record<string, Described>>
}

function variantOf(union: Described | undefined, type: string): Described | undefined {
  return union?.oneOf?.find((variant) => variant.properties?.type.const === type)
}

function asVarying(value: unknown): Varying | undefined {
  if (!value || typeof value !== 'object') return undefined
  return 're' in value ? (value as ComplexVarying).re : 'uses' in value ? (value as Varying) : undefined
}

/** The real part. What is absent, or has no value there, draws as 0; solving reports it. */
export function valueAt(value: unknown, [x, y]: Vec, s = 0): number {
  if (typeof value === 'number') return value
  try {
    return asVarying(value)?.at(x, y, 0, 0, s) ?? 0
  } catch (error) {
    if (error instanceof CamberError) return 0
    throw error
  }
}

export interface Captions {
  figure(value: number, condition: Condition, key: string): string
  /** Its title and its first constant values: "Convection 750 W/(m²·K), 20°". */
  summary(condition: Condition): string
}

/** Keys that say when or where a condition acts, and not how much. */
const NO_VALUES = ['history', 'z', 'from', 'to']

export function captionsFor(physics: string, from: UnitSystem, to: UnitSystem): Captions {
  const conditions = variantOf((projectJsonSchema() as Described).properties?.physics, physics)?.properties?.conditions
  const describe = ({ type }: Condition): Described | undefined => variantOf(conditions?.items, type)

  function figure(value: number, condition: Condition, key: string): string {
    const dimension = describe(condition)?.properties?.[key]?.dimension ?? 'none'
    const number = formatNumber(convert(value, dimension, from, to))
    return ['temperature', 'angle'].includes(dimension) ? `${number}°` : `${number} ${unitLabel(dimension, to)}`.trim()
  }

  function summary(condition: Condition): string {
    const figures = Object.entries(condition).flatMap(([key, value]) => {
      const constant = typeof value === 'number' ? value : asVarying(value)?.constant
      const isComplex = Boolean((value as Partial<ComplexVarying> | undefined)?.im)
      return constant === undefined || isComplex || NO_VALUES.includes(key) ? [] : [figure(constant, condition, key)]
    })
    const station = typeof condition.z === 'number' ? `at z = ${figure(condition.z, condition, 'z')}` : ''
    return [describe(condition)?.title ?? condition.type, figures.slice(0, 2).join(', '), station]
      .filter(Boolean)
      .join(' ')
  }

  return { figure, summary }
}
