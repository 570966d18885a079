import { appendFileSync } from 'node:fs'
import { expect } from 'vitest'

/** |value − reference| ≤ rel·|reference| + abs, for a number or a complex pair. */
export function expectClose(value, reference, { rel = 0, abs = 0 }, label = '') {
  const [have, want] = [[value].flat(), [reference].flat()]
  const error = Math.hypot(...Array.from({ length: 2 }, (_, i) => (have[i] ?? (i ? 0 : NaN)) - (want[i] ?? 0)))
  expect(error, `${label} is ${have}, not ${want}`).toBeLessThanOrEqual(rel * Math.hypot(...want) + abs)
  return error
}

/**
 * As `expectClose`, and the comparison becomes a row of the verification table.
 * `about` is `{ method, case, quantity, source }`; `source` says where the reference value comes from.
 */
export function verify(about, value, reference, tolerance) {
  const error = expectClose(value, reference, tolerance, `${about.case}: ${about.quantity}`)
  const rows = process.env.CAMBER_VERIFICATION_ROWS
  if (rows) appendFileSync(rows, `${JSON.stringify({ ...about, value, reference, error, tolerance })}\n`)
}

/** The slope of log(error) against log(size) between the last two runs. */
export function observedRate(sizes, errors) {
  return Math.log(errors.at(-1) / errors.at(-2)) / Math.log(sizes.at(-1) / sizes.at(-2))
}
