/** The methods on which the tests of vibration and of buckling both run. */
export const LINEAR_METHODS = [
  { type: 'exact' },
  { type: 'lagrange', order: 1 },
  { type: 'lagrange' },
  { type: 'field-consistent' },
  { type: 'finite-volume' },
  { type: 'finite-volume', scheme: 'linear' },
  { type: 'laminated' },
  { type: 'laminated', forces: 'constant' },
  { type: 'xfem' },
]
