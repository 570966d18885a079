import type { Citation } from '../../physics'

export const CYLINDER_ARRAYS: Citation = {
  authors: 'K. A. Belibassakis, G. Arnaud, V. Rey and J. Touboul',
  title: 'Propagation and scattering of waves by dense arrays of impenetrable cylinders in a waveguide',
  year: 2018,
}
