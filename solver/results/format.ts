/** Numbers as people read them. */

/** Rounds to significant digits, but never inside the whole part of a number that is written out. */
export function formatNumber(value: number, digits = 4): string {
  if (Number.isNaN(value)) return '–'
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '-∞'
  if (value === 0) return '0'
  const size = Math.abs(Number(value.toPrecision(digits)))
  if (size < 1e-4 || size >= 1e7)
    return value
      .toExponential(digits - 1)
      .replace(/(\.\d*?)0+e/, '$1e')
      .replace('.e', 'e')
      .replace('e+', 'e')
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)))
}

/** Not by `toLocaleString`, whose first call holds up the window while it loads the locale. */
export function formatCount(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',')
}

export function withUnit(text: string, unit: string): string {
  return unit ? `${text}${unit === '°' ? '' : ' '}${unit}` : text
}

/** The heading of an axis, a legend or a column. */
export function heading(label: string, unit: string): string {
  return unit ? `${label} (${unit})` : label
}

/** The smallest of 1, 2, 2.5 and 5 times a power of ten that is at least `least`. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least))
  return power * ([1, 2, 2.5, 5].find((step) => step * power >= least * (1 - 1e-6)) ?? 10)
}

/** Labels for evenly spaced values, with enough digits to tell neighbours apart. */
export function formatTicks(ticks: readonly number[]): string[] {
  const step = Math.abs(ticks[1] - ticks[0])
  const largest = Math.max(...ticks.map(Math.abs))
  const digits = step > 0 ? Math.min(9, Math.max(4, Math.ceil(Math.log10(largest / step)) + 2)) : 4
  return ticks.map((tick) => formatNumber(Math.abs(tick) < 1e-6 * step ? 0 : tick, digits))
}
