import { FOOT, INCH } from '../../model/units'

/** Each unit's code in `$INSUNITS`, and its length in metres. */
export const UNITS = {
  mm: { code: 4, metres: 1e-3 },
  cm: { code: 5, metres: 1e-2 },
  dm: { code: 14, metres: 0.1 },
  m: { code: 6, metres: 1 },
  km: { code: 7, metres: 1e3 },
  µm: { code: 13, metres: 1e-6 },
  nm: { code: 12, metres: 1e-9 },
  mil: { code: 9, metres: 1e-3 * INCH },
  in: { code: 1, metres: INCH },
  ft: { code: 2, metres: FOOT },
  yd: { code: 10, metres: 3 * FOOT },
} as const

export type DrawingUnit = keyof typeof UNITS

export const DRAWING_UNITS = Object.keys(UNITS) as DrawingUnit[]
