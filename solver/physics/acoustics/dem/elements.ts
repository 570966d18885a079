/** The elements, named H-(waves)-(multipliers on a face). A star adds evanescent waves beside an interface. */
import { unit, type Vector3 } from '../../../fem/vector3'

/** Angles in a face, in degrees from one of its sides. */
export const SIDES = [0, 90, 180, 270]
export const DIAGONALS = [45, 135, 225, 315]
const BOTH = [...SIDES, ...DIAGONALS]

export interface WaveElement {
  readonly solid: boolean
  /** Of the plane waves, in the frame of the cell. */
  readonly directions: readonly Vector3[]
  /** Whether it has the larger of the two sets of multipliers. */
  readonly rich: boolean
  /** The azimuths of the evanescent waves, and of their multipliers on faces that lie along the interface. */
  readonly evanescent?: { readonly waves: readonly number[]; readonly multipliers: readonly number[] }
  /** The edge of a cell, in radians of the shortest wave, that gives an error near 1%; and the most that is of use. */
  readonly edge: { readonly usual: number; readonly longest: number }
}

/** The points of a lattice that lie on the surface of the cube [−1, 1]³. */
function onCube(steps: readonly number[]): Vector3[] {
  const points = steps.flatMap((x) => steps.flatMap((y) => steps.map((z) => [x, y, z])))
  return points.filter((point) => point.some((x) => Math.abs(x) === 1))
}

const TAN_15 = Math.tan(Math.PI / 12)
const DIRECTIONS_26 = onCube([-1, 0, 1]).map(unit)
const DIRECTIONS_56 = onCube([-1, -TAN_15, TAN_15, 1]).map(unit)
const DIRECTIONS_50 = [
  ...DIRECTIONS_26,
  ...onCube([-1, -0.5, 0.5, 1])
    .filter(([x, y, z]) => Math.abs(x * y * z) === 0.25)
    .map(unit),
]

const FLUID = { solid: false, directions: DIRECTIONS_26, rich: false, edge: { usual: 2.4, longest: 4.5 } }
const RICH_FLUID = { solid: false, directions: DIRECTIONS_56, rich: true, edge: { usual: 4.5, longest: 7 } }
const SOLID = { solid: true, directions: DIRECTIONS_26, rich: false, edge: { usual: 1.5, longest: 4.5 } }
const RICH_SOLID = { solid: true, directions: DIRECTIONS_50, rich: true, edge: { usual: 3, longest: 7 } }

export const ELEMENTS = {
  'H-26-4': FLUID,
  'H-26-4*': { ...FLUID, evanescent: { waves: DIAGONALS, multipliers: DIAGONALS } },
  'H-26-4**': { ...FLUID, evanescent: { waves: DIAGONALS, multipliers: SIDES } },
  'H-26-8*': { ...FLUID, evanescent: { waves: BOTH, multipliers: BOTH } },
  'H-56-8': RICH_FLUID,
  'H-56-8*': { ...RICH_FLUID, evanescent: { waves: BOTH, multipliers: BOTH } },
  'H-(26x3)-15': SOLID,
  'H-(26x3)-15*': { ...SOLID, evanescent: { waves: BOTH, multipliers: SIDES } },
  'H-(50x3)-28': RICH_SOLID,
  'H-(50x3)-28*': { ...RICH_SOLID, evanescent: { waves: BOTH, multipliers: SIDES } },
} satisfies Record<string, WaveElement>

export type ElementName = keyof typeof ELEMENTS
