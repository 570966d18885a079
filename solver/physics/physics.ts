import type { z } from 'zod'
import type { Fault } from '../errors'
import type { Geometry } from '../geometry/geometry'
import type { Wave } from '../mesh/adviser'
import type { Mesh, MeshRequest } from '../mesh/mesh'
import type { Model, PhysicsInput } from '../model/model'
import type { QuantityInfo, VectorInfo } from '../results/result'
import type { Discretisation } from './discretisation'

export type AnalysisType = 'static' | 'modal' | 'buckling' | 'harmonic' | 'transient' | 'nonlinear'

/** What a physics may know of the study, to choose a mesh and to refuse early. */
export interface Analysis {
  readonly type: AnalysisType
  /** Of a modal or buckling study. */
  readonly modes?: number
  /** Of a harmonic study, in Hz: all of them, also when this run solves only a share. */
  readonly frequencies?: readonly number[]
  /** Of a transient study. */
  readonly duration?: number
  /** Of a nonlinear study. */
  readonly geometry?: 'small' | 'large'
}

export interface Citation {
  readonly authors: string
  readonly title: string
  readonly year?: number
}

/** What the method list, the refusals and the report know of a method. */
export interface MethodInfo<P extends PhysicsInput = PhysicsInput> {
  /** `variant(type, label, what it is good for in one line, options)`. */
  readonly schema: z.ZodObject<{ type: z.ZodLiteral<string> }>
  readonly sources: readonly Citation[]
  /** Where it should not be trusted, in a sentence or two. */
  readonly limits: string
  /** A warning for an error estimate, if smaller cells leave a part of its error unchanged. */
  readonly unrefined?: string
  readonly studies: readonly AnalysisType[]
  /** Why it cannot serve this part of this model, as a clause: 'it needs quadrilateral cells'. Needs no mesh. */
  refuses?(model: Model<P>, part: P['parts'][number], analysis?: Analysis): string | undefined
}

export interface Problem<P extends PhysicsInput = PhysicsInput> {
  readonly model: Model<P>
  readonly analysis: Analysis
  /** Absent when the mesh came from a file. */
  readonly geometry?: Geometry
  /** Has no cells if the physics asked for no mesh. */
  readonly mesh: Mesh
  /** Says a thing once, however often it is called. */
  warn(message: string): void
  /** `fraction` is that of the task named, from 0 to 1. */
  progress(task: string, fraction?: number): void
}

export interface Physics<P extends PhysicsInput = PhysicsInput> {
  /** `variant(type, label, help, { parts, conditions, … })`. */
  readonly schema: z.ZodObject<{ type: z.ZodLiteral<string> }>
  /** The first is the default. */
  readonly methods: readonly MethodInfo<P>[]
  /** The first one that has a field is shown unasked. */
  quantities(model: Model<P>): Record<string, QuantityInfo>
  vectors(model: Model<P>): VectorInfo[]
  /** What this physics still needs before it can solve, such as a constant or a support. Needs no mesh. */
  missing(model: Model<P>, analysis?: Analysis): Fault[]
  /** Undefined if the method lays out its own cells. */
  meshRequest(model: Model<P>, analysis: Analysis, geometry?: Geometry): MeshRequest | undefined
  discretise(problem: Problem<P>): Discretisation
  /** The shortest wave in those cells of a part that have these names, for the mesh adviser. */
  wave?(model: Model<P>, part: P['parts'][number], names: readonly string[]): Wave | undefined
}
