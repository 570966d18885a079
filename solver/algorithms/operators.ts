import type { SparseMatrix, Vector } from '../linalg/sparse'
import type { LoadFactors, MassKind, MechanismError } from '../physics/discretisation'

/** When the loads are wanted: in a static study neither `time` nor `omega` is set. */
export interface Loading {
  readonly loads: LoadFactors
  readonly time?: number
  readonly omega?: number
  /** The number of the step, in a state that a marcher reuses. */
  readonly index?: number
}

/** The state of every method that uses the shared algorithms. Vectors hold every unknown, held ones included. */
export interface LinearState extends Loading {
  readonly values: Vector
  /** ω² of a mode, whose `loads` are empty. */
  readonly eigenvalue?: number
  /** In a transient study. */
  readonly velocity?: () => Float64Array
  readonly acceleration?: () => Float64Array
  /** The Rayleigh coefficients that the study added. */
  readonly damping?: { readonly mass: number; readonly stiffness: number }
  /** (K u + C u̇ + M ü − F): the reactions on held unknowns, and round-off on the others. */
  residual(): Vector
}

/**
 * The matrices of M ü + C u̇ + K u = F over every unknown, held ones included. Each is asked for at most once. Without
 * `mass`, a transient study solves the first-order equation C u̇ + K u = F.
 */
export interface Operators {
  readonly size: number
  /** The unknowns whose values are prescribed, ascending. */
  readonly held: Int32Array
  /** x, y, z of each unknown, which the ordering may use. */
  readonly coordinates?: Float64Array
  /** K is positive definite once the model is supported. */
  readonly definite: boolean
  stiffness(): SparseMatrix
  /** K·u summed from the elements' deformations, free of the cancellation that K has on a fine mesh. */
  elasticForce?(u: Float64Array): Float64Array
  mass?(kind: MassKind): SparseMatrix
  /** A diagonal mass that keeps the order of accuracy, if there is one; explicit stepping needs it. */
  diagonalMass?(): Float64Array | undefined
  damping?(): SparseMatrix | undefined
  /** The share of K that prestress brings, which the two-θ scheme weights apart. */
  slowStiffness?(): SparseMatrix | undefined
  /** What K gains under the stresses of a static state, per unit load factor. */
  geometricStiffness?(state: LinearState): SparseMatrix
  /** What a harmonic study adds to K − iωC − ω²M: losses, impedances, radiation. */
  harmonicTerms?(omega: number): SparseMatrix | undefined
  load(loading: Loading): Vector
  /**
   * F(t) = Σ factor(t)·shape, if every load has this form; time stepping then assembles nothing. An absent factor is 1.
   */
  separatedLoad?(loads: LoadFactors): { shape: Float64Array; factor?: (time: number) => number }[] | undefined
  /** The values of the held unknowns, in the order of `held`. */
  prescribed(loading: Loading): Vector
  /** The held values do not change in time, so that stepping asks for them once. */
  readonly heldIsSteady?: boolean
  /** A transient study starts from zero and from rest without it. */
  initial?(): { values?: Float64Array; velocity?: Float64Array }
  /** The error for a singular K, given a motion that it does not resist. */
  mechanism(motion: LinearState): MechanismError<LinearState>
}
