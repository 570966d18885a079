/** What a method hands to the nonlinear study. Vectors hold every unknown, held ones included. */
import type { SparseMatrix } from '../linalg/sparse'
import type { Output } from '../model/output'
import type { Dimension } from '../model/values'
import type { Findings, LoadFactors } from '../physics/discretisation'

/** Valid until the next response. */
export interface Response {
  /** Internal less external forces. */
  readonly residual: Float64Array
  /** Minus the derivative of the residual by the load factor. */
  readonly load: Float64Array
  /** The derivative of the residual by the unknowns, always on one pattern. The caller may overwrite it. */
  readonly tangent: SparseMatrix
  /** The largest force that went into the residual. */
  readonly magnitude: number
  /** Something has happened since the last commit whose load is worth finding closely, such as a new hinge. */
  readonly eventful: boolean
}

/** One displacement, as Σ weight·u[index]. */
export interface Gauge {
  readonly label: string
  readonly dimension: Dimension
  readonly at: readonly number[]
  readonly indices: readonly number[]
  readonly weights: readonly number[]
}

/** A shape that is free of stress: a buckling mode, scaled to this largest displacement. */
export interface Imperfection<State> {
  readonly mode: State
  readonly amplitude: number
}

/** A structure with history. */
export interface NonlinearSystem<State> {
  readonly size: number
  readonly held: Int32Array
  /** A length for each unknown that makes it comparable with the others: 1 for a translation. */
  readonly scale: Float64Array
  /** The size of the structure, as a length. */
  readonly extent: number
  /** The signs of the eigenvalues of the tangent's symmetric part tell of stability. */
  readonly judgesStability: boolean
  /** Up to the last commit; undefined if the structure is elastic. */
  readonly dissipated: number | undefined
  /** From now on the loads are standing + factor·growing. Gives the held unknowns' motion per unit factor. */
  stage(standing: LoadFactors, growing: LoadFactors): Float64Array
  /** Always from the committed history. Undefined if a part of the structure finds no answer. */
  respond(u: Float64Array, factor: number): Response | undefined
  /** Keeps the history of the last response, which lies within this step, counted from 0. */
  commit(step: number): void
  /** Ends a step at the last commit. The state is valid until the next response. */
  endStep(): State
  /** The displacement that `quantity`, `at` and `on` name. */
  gauge(output: Output): Gauge
  /** The displacement that is largest in a motion. */
  largest(motion: Float64Array): Gauge
  findings(): Findings
}

/** standing + factor·growing */
export function addedLoads(standing: LoadFactors, factor: number, growing: LoadFactors): LoadFactors {
  const sum = new Map(Object.entries(standing))
  for (const [name, value] of Object.entries(growing)) sum.set(name, (sum.get(name) ?? 0) + factor * value)
  return Object.fromEntries(sum)
}
