/**
 * Elastic stiffness as a 6 × 6 matrix, row by row. Stresses and strains stand in the order xx, yy, zz, xy, yz, xz, and
 * shear strains are the engineering ones.
 */
import type { Vector3 } from '../fem/vector3'
import { denseMatrix, inverse, product, transpose } from '../linalg'

export type Stiffness = Float64Array

/** The directions 1, 2 and 3 of a material, as unit vectors. */
export type Axes = readonly [Vector3, Vector3, Vector3]

/** The place of the component (i, j) of a symmetric tensor. */
export const VOIGT = [
  [0, 3, 5],
  [3, 1, 4],
  [5, 4, 2],
] as const

const PAIRS = [
  [0, 0],
  [1, 1],
  [2, 2],
  [0, 1],
  [1, 2],
  [0, 2],
] as const

export interface OrthotropicConstants {
  readonly E1: number
  readonly E2: number
  readonly E3: number
  readonly G12: number
  readonly G13: number
  readonly G23: number
  readonly nu12: number
  readonly nu13: number
  readonly nu23: number
}

/** In plane stress the rows and columns of the stresses that vanish are zero. */
export function isotropicStiffness(
  E: number,
  nu: number,
  planeStress: boolean,
  out: Stiffness = new Float64Array(36),
): Stiffness {
  const mu = E / (2 * (1 + nu))
  const lambda = (2 * mu * nu) / (planeStress ? 1 - nu : 1 - 2 * nu)
  const normals = planeStress ? 2 : 3
  out.fill(0)
  for (let i = 0; i < normals; i++) for (let j = 0; j < normals; j++) out[6 * i + j] = lambda + (i === j ? 2 * mu : 0)
  for (let k = 3; k < (planeStress ? 4 : 6); k++) out[7 * k] = mu
  return out
}

/** Why the constants give no positive definite stiffness, with the one at fault. */
export function indefiniteConstant(
  constants: OrthotropicConstants,
): { key: keyof OrthotropicConstants; reason: string } | undefined {
  const { E1, E2, E3, nu12, nu13, nu23 } = constants
  const ratios = [
    { key: 'nu12', bound: Math.sqrt(E1 / E2), formula: '√(E1/E2)' },
    { key: 'nu13', bound: Math.sqrt(E1 / E3), formula: '√(E1/E3)' },
    { key: 'nu23', bound: Math.sqrt(E2 / E3), formula: '√(E2/E3)' },
  ] as const
  const share = ({ key, bound }: (typeof ratios)[number]): number => Math.abs(constants[key]) / bound
  const worst = ratios.reduce((most, ratio) => (share(ratio) > share(most) ? ratio : most))
  const { key, bound, formula } = worst
  if (share(worst) >= 1) {
    return {
      key,
      reason: `${key} = ${constants[key]} must be smaller in size than ${formula} = ${bound.toPrecision(4)}`,
    }
  }
  const determinant = 1 - ratios.reduce((sum, ratio) => sum + share(ratio) ** 2, 0) - (2 * nu12 * nu23 * nu13 * E3) / E1
  if (determinant > 1e-12) return undefined
  return { key, reason: `with ${key} = ${constants[key]} and the other two ratios, it would expand under pressure` }
}

/** T takes strains in x, y, z to the material's axes, and Tᵀ takes its stresses back. */
function strainRotation(axes: Axes): Float64Array {
  return Float64Array.from(
    PAIRS.flatMap(([p, q]) =>
      PAIRS.map(([i, j]) => (axes[p][i] * axes[q][j] + axes[p][j] * axes[q][i]) * (p === q ? 0.5 : 1)),
    ),
  )
}

/** Takes stresses in x, y, z to the material's axes, and its transpose takes strains back. */
export function stressRotation(axes: Axes): Float64Array {
  return strainRotation(axes).map((entry, at) => (entry * (at % 6 < 3 ? 1 : 2)) / (at < 18 ? 1 : 2))
}

export function orthotropicStiffness(constants: OrthotropicConstants, axes: Axes): Stiffness {
  const { E1, E2, E3, G12, G13, G23, nu12, nu13, nu23 } = constants
  const compliance = denseMatrix(6, 6)
  ;[E1, E2, E3, G12, G23, G13].forEach((modulus, k) => (compliance.re[7 * k] = 1 / modulus))
  compliance.re[1] = compliance.re[6] = -nu12 / E1
  compliance.re[2] = compliance.re[12] = -nu13 / E1
  compliance.re[8] = compliance.re[13] = -nu23 / E2
  const T = denseMatrix(6, 6, strainRotation(axes))
  return product(transpose(T), product(inverse(compliance), T)).re
}

/** Condenses the strains zz, yz and xz, whose stresses vanish. */
export function inPlaneStress(stiffness: Stiffness): Stiffness {
  return [2, 4, 5].reduce(
    (C, k) =>
      C.map((entry, at) => {
        const [i, j] = [Math.floor(at / 6), at % 6]
        return i === k || j === k ? 0 : entry - (C[6 * i + k] * C[6 * k + j]) / C[7 * k]
      }),
    stiffness,
  )
}

/** Whether strains in the plane xy would shear the body out of it. */
export function shearsOutOfPlane(C: Stiffness): boolean {
  return [0, 1, 2, 3].some((i) => [4, 5].some((j) => Math.abs(C[6 * i + j]) > 1e-9 * Math.sqrt(C[7 * i] * C[7 * j])))
}

/** Sets `out[at…]` to a 6 × 6 matrix times `tensor[from…]`. */
export function applyVoigt(
  matrix: Float64Array,
  tensor: Float64Array,
  from: number,
  out: Float64Array,
  at: number,
): void {
  for (let i = 0; i < 6; i++) {
    let sum = 0
    for (let j = 0; j < 6; j++) sum += matrix[6 * i + j] * tensor[from + j]
    out[at + i] = sum
  }
}
