import { ValueError } from './value-error'

/** Powers of force, length, time and temperature. */
export type Exponents = readonly [force: number, length: number, time: number, temperature: number]

/** A unit or a dimension: its size in SI, its exponents, and the power of the angle in it. */
export interface Measure {
  readonly size: number
  readonly exponents: Exponents
  readonly angle: number
}

export const PURE: Exponents = [0, 0, 0, 0]

export function measure(size: number, exponents: Exponents, angle = 0): Measure {
  return { size, exponents, angle }
}

export function addExponents(a: Exponents, b: Exponents, times: number): Exponents {
  return [a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2], a[3] + times * b[3]]
}

export function sameExponents(a: Exponents, b: Exponents): boolean {
  return a.every((power, i) => Math.abs(power - b[i]) < 1e-9)
}

export interface Factor {
  readonly name: string
  readonly power: number
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻'
const TOKEN = /\s*(?:([\p{L}°%_]+)(-?\d+)?|\^\s*\(?(-?\d+(?:\.\d+)?)\)?|([-*·⋅./()1]))/uy

/** The factors of 'W/(m^2 K)' or 'force/length'. Factors side by side bind tighter than '/'. */
export function parseFactors(written: string): Factor[] {
  const text = written
    .trim()
    .replace(/[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+/g, (run) => `^${[...run].map((c) => '0123456789-'[SUPERSCRIPTS.indexOf(c)]).join('')}`)
  const unreadable = new ValueError(`"${written}" is not a unit that can be read.`, 'Write it like kN/m^2 or W/(m*K).')
  const groups: { factors: Factor[]; sign: number }[] = [{ factors: [], sign: 1 }]
  let last: Factor[] | undefined
  const settle = (): void => {
    const { factors, sign } = groups.at(-1)!
    for (const { name, power } of last ?? []) factors.push({ name, power: power * sign })
    last = undefined
  }
  for (let at = 0; at < text.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at
    const [match, name, attached, power, mark] = TOKEN.exec(text) ?? []
    if (!match || (power && !last) || (mark === ')' && (groups.length === 1 || !last))) throw unreadable
    if (power) {
      last = last!.map((factor) => ({ name: factor.name, power: factor.power * Number(power) }))
      continue
    }
    settle()
    if (name) last = [{ name, power: Number(attached ?? 1) }]
    else if (mark === '1') last = []
    else if (mark === '(') groups.push({ factors: [], sign: 1 })
    else if (mark === ')') last = groups.pop()!.factors
    else groups.at(-1)!.sign = mark === '/' ? -1 : 1
  }
  if (groups.length > 1 || !last) throw unreadable
  settle()
  return groups[0].factors
}

export function multiplyOut(factors: readonly Factor[], lookUp: (name: string) => Measure): Measure {
  return factors.reduce(
    (product, { name, power }) => {
      const { size, exponents, angle } = lookUp(name)
      return measure(
        product.size * size ** power,
        addExponents(product.exponents, exponents, power),
        product.angle + power * angle,
      )
    },
    measure(1, PURE),
  )
}
