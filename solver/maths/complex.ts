/** Complex numbers as pairs. They allocate, so keep them out of inner loops. */
import type { Complex } from '../model/values'

export function add(a: Complex, b: Complex): Complex {
  return [a[0] + b[0], a[1] + b[1]]
}

export function scale(a: Complex, factor: number): Complex {
  return [factor * a[0], factor * a[1]]
}

export function multiply(a: Complex, b: Complex): Complex {
  return [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]]
}

export function divide(a: Complex, b: Complex): Complex {
  return scale(multiply(a, [b[0], -b[1]]), 1 / (b[0] ** 2 + b[1] ** 2))
}

export function timesI([re, im]: Complex): Complex {
  return [-im, re]
}

export function modulus([re, im]: Complex): number {
  return Math.hypot(re, im)
}

export function polar(size: number, angle: number): Complex {
  return [size * Math.cos(angle), size * Math.sin(angle)]
}

export function exp([re, im]: Complex): Complex {
  return polar(Math.exp(re), im)
}

/** The root with a real part of at least 0; that of a negative number is on the positive imaginary axis. */
export function sqrt([re, im]: Complex): Complex {
  const larger = Math.sqrt((Math.hypot(re, im) + Math.abs(re)) / 2)
  if (larger === 0) return [0, 0]
  const smaller = Math.abs(im) / (2 * larger)
  const sign = im < 0 ? -1 : 1
  return re >= 0 ? [larger, sign * smaller] : [smaller, sign * larger]
}
