/** Models and exact fields for the methods of harmonic waves in the plane. */
import { besselJ, besselSlopes, besselY } from '../../solver/maths/bessel'
import { add, divide, multiply, polar, scale } from '../../solver/maths/complex'

export const disc = (center, radius, more = {}) => ({ type: 'disc', center, radius, ...more })
export const oblong = (min, max, more = {}) => ({ type: 'rectangle', min, max, ...more })
export const VOID = { void: true }

/** The total field of exp(ikx) round a rigid or soft cylinder of radius 1 in open space. */
export function roundCylinder(k, [x, y], soft = false) {
  const [r, angle] = [Math.hypot(x, y), Math.atan2(y, x)]
  const [wallJ, wallY] = [besselJ(40, k), besselY(40, k)].map((values) => (soft ? values : besselSlopes(values, k)))
  const [J, Y] = [besselJ(40, k * r), besselY(40, k * r)]
  const term = (m) =>
    scale(
      multiply(divide([J[m], Y[m]], [wallJ[m], wallY[m]]), polar(1, (m * Math.PI) / 2)),
      -(m ? 2 : 1) * wallJ[m] * Math.cos(m * angle),
    )
  return Array.from({ length: 25 }, (_, m) => term(m)).reduce(add, polar(1, k * x))
}

/** The references have g = 9.81; this frequency gives the same wavenumber under standard gravity. */
export const underStandardGravity = (frequency) => frequency * Math.sqrt(9.80665 / 9.81)

const posts = (center, columns, rows) =>
  disc(center, 0.016, { ...VOID, pattern: { type: 'grid', columns, rows, spacing: [0.075, 0.075] } })

export const BREAKWATER = { inner: posts([-0.1125, -0.6], 4, 17), outer: posts([-0.15, -0.5625], 5, 16) }

/** The tank of Belibassakis and others. Its symmetric modes are 0, 2, 4 and so on. */
export function tank(method, frequencies, regions = BREAKWATER, mesh = undefined) {
  return {
    geometry: { regions: { tank: oblong([-0.5, -1.3], [0.5, 1.3]), ...regions } },
    materials: { water: { density: 1000, waterDepth: 0.23 } },
    physics: {
      type: 'acoustics',
      parts: [{ on: '*', material: 'water', method }],
      conditions: [
        { type: 'port', on: 'tank.left', amplitude: 1, modes: 24 },
        { type: 'port', on: 'tank.right', modes: 24 },
      ],
    },
    mesh,
    studies: { s: { type: 'harmonic', frequencies: frequencies.map(underStandardGravity) } },
    outputs: Object.fromEntries(['R0', 'R2', 'T0', 'T2', 'absorbed'].map((quantity) => [quantity, { quantity }])),
  }
}

export const checkOf = ({ checks }, label) => checks.find((check) => label.test(check.label)).value
