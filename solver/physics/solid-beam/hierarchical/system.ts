/** Equations whose matrix is a sum of `Term`s. */
import { axpy, denseMatrix, dot, product, transpose, type DenseMatrix } from '../../../linalg'
import type { Term } from './stiffness'

/** For each component of the displacement, a row for each node of the axis and a column for each section function. */
export type Coefficients = readonly DenseMatrix[]

/** What a support holds of one component at one node: every section function, or only the first, which is the mean. */
export interface HeldRow {
  readonly node: number
  readonly component: number
  readonly mean: boolean
}

export interface BeamSystem {
  readonly terms: readonly Term[]
  readonly held: readonly HeldRow[]
}

export function zeroCoefficients(nodes: number, sizes: readonly number[]): DenseMatrix[] {
  return sizes.map((size) => denseMatrix(nodes, size))
}

export function rowOf({ columns, re }: DenseMatrix, row: number): Float64Array {
  return re.subarray(row * columns, (row + 1) * columns)
}

export function innerProduct(a: Coefficients, b: Coefficients): number {
  return a.reduce((sum, { re }, i) => sum + dot(re, b[i].re), 0)
}

/** a + factor·b */
export function added(a: Coefficients, b: Coefficients, factor = 1): DenseMatrix[] {
  return a.map((matrix, i) => ({ ...matrix, re: matrix.re.map((value, at) => value + factor * b[i].re[at]) }))
}

/** K·U = Σ axial·U·sectionᵀ */
export function elasticForces(terms: readonly Term[], U: Coefficients): DenseMatrix[] {
  const forces = U.map(({ rows, columns }) => denseMatrix(rows, columns))
  for (const { test, trial, axial, section } of terms) {
    const spread = product(U[trial], transpose(section))
    for (let n = 0; n < axial.rows; n++) {
      for (let k = axial.start[n]; k < axial.start[n + 1]; k++) {
        axpy(axial.re[k], rowOf(spread, axial.index[k]), rowOf(forces[test], n))
      }
    }
  }
  return forces
}

/** Sets what supports hold to zero, in place. */
export function clearHeld<Values extends Coefficients>(values: Values, held: readonly HeldRow[]): Values {
  for (const { node, component, mean } of held) rowOf(values[component], node).fill(0, 0, mean ? 1 : undefined)
  return values
}
