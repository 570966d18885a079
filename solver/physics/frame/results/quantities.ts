import type { QuantityInfo, VectorInfo } from '../../../results/result'

const stress = (label: string): QuantityInfo => ({ label, dimension: 'pressure', convention: 'Tension is positive.' })

export const MOTION_AND_FORCE = {
  M: {
    label: 'Bending moment M',
    dimension: 'moment',
    diagram: 'right',
    convention: 'Drawn on the side in tension.',
  },
  V: { label: 'Shear force V', dimension: 'force', diagram: 'up', convention: 'V = dM/ds.' },
  N: { label: 'Axial force N', dimension: 'force', diagram: 'up', convention: 'Tension is positive.' },
  ux: { label: 'Displacement ux', dimension: 'length' },
  uy: { label: 'Displacement uy', dimension: 'length' },
  rz: { label: 'Rotation rz', dimension: 'rotation', convention: 'Anticlockwise is positive.' },
} as const satisfies Record<string, QuantityInfo>

export const STRESSES = {
  sTop: stress('Stress on the top face (+n)'),
  sBottom: stress('Stress on the bottom face (−n)'),
  sMax: stress('Greatest fibre stress'),
  sMin: stress('Least fibre stress'),
  tau: { label: 'Peak shear stress', dimension: 'pressure', convention: 'It has the sign of V.' },
  gamma: { label: 'Shear strain', dimension: 'none', convention: 'The slope less the rotation, which is −V/kGA.' },
  utilisation: { label: 'Utilisation against yield', dimension: 'none' },
} as const satisfies Record<string, QuantityInfo>

export const REACTIONS = {
  Rx: { label: 'Reaction Rx', dimension: 'force', outputOnly: true },
  Ry: { label: 'Reaction Ry', dimension: 'force', outputOnly: true },
  Mz: { label: 'Reaction Mz', dimension: 'moment', outputOnly: true },
} as const satisfies Record<string, QuantityInfo>

/** These are not linear in the state, so a mode or a complex amplitude has none. */
export const NOT_LINEAR: ReadonlySet<string> = new Set(['sMax', 'sMin', 'utilisation'])

export const VECTORS: VectorInfo[] = [{ label: 'Displacement', components: ['ux', 'uy', null], displaces: true }]
