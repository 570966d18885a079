import type { z } from 'zod'
import type { Environment } from '../environment'
import type { Model, StudyInput } from '../model/model'
import type { Project } from '../model/project'
import type { Dimension } from '../model/values'
import type { Discretisation } from '../physics/discretisation'
import type { Analysis, Physics } from '../physics/physics'
import type { Snapshot, StudyResult } from '../results/result'
import type { Recorder } from './recorder'

export interface Progress {
  readonly task: string
  readonly fraction?: number
  /** A point of a curve that grows while the study runs. */
  readonly point?: {
    readonly series: string
    readonly x: number
    readonly y: number
    readonly xLabel: string
    readonly xDimension?: Dimension
    readonly yDimension?: Dimension
  }
}

/** One study of one project, as plain data that a worker can be sent. */
export interface Task {
  readonly project: Project
  readonly study: string
  /** Whether to sample fields for pictures. */
  readonly pictures: boolean
  /** Solve only share `index` of `count` of a study that can be split. */
  readonly share?: { readonly index: number; readonly count: number }
}

export interface Reporter {
  readonly progress?: (progress: Progress) => void
  /** Takes each snapshot as it is made, so that the result holds none. `frame` counts from 0 within the task. */
  readonly storeSnapshot?: (frame: number, snapshot: Snapshot) => void
}

/** The keys that a study sets itself; the recorder and the runner add the rest. */
export type StudyFindings = Partial<
  Pick<
    StudyResult,
    'frequencies' | 'factors' | 'times' | 'limits' | 'details' | 'checks' | 'tables' | 'charts' | 'failure'
  >
> &
  Pick<StudyResult, 'outputs'>

export interface AnalysisRun<Settings> {
  readonly settings: Settings
  readonly model: Model
  readonly discretisation: Discretisation
  readonly recorder: Recorder
  readonly share: NonNullable<Task['share']>
  /** The discretisation of a changed model, meshed anew: one with an imperfection, say. */
  rediscretise(model: Model, analysis: Analysis): Promise<Discretisation>
  warn(message: string): void
  progress(progress: Progress): void
}

interface StudyRecord {
  /** `variant(type, label, help, settings)`. */
  readonly schema: z.ZodObject<{ type: z.ZodLiteral<string> }>
}

/** A study that solves one discretisation. It knows operators and never a method. */
export interface AnalysisStudy<Settings extends StudyInput = StudyInput> extends StudyRecord {
  analysis(settings: Settings): Analysis
  run(run: AnalysisRun<Settings>): StudyFindings | Promise<StudyFindings>
  /** For a study whose work falls into independent pieces: how many there are, and how the shares join, in order. */
  readonly split?: {
    pieces(settings: Settings): number
    join(shares: readonly StudyResult[]): StudyResult
  }
}

export interface CompositeRun<Settings> {
  readonly name: string
  readonly settings: Settings
  readonly project: Project
  readonly model: Model
  readonly physics: Physics
  readonly environment: Environment
  readonly pictures: boolean
  /** Solves another task, on the pool where there is one. Many may be under way at once. Snapshots come inline. */
  solve(task: Task): Promise<StudyResult>
  progress(progress: Progress): void
}

/** A study that is made of other studies' runs, or that needs no solve. */
export interface CompositeStudy<Settings extends StudyInput = StudyInput> extends StudyRecord {
  compose(run: CompositeRun<Settings>): Promise<Omit<StudyResult, 'type' | 'seconds' | 'units'>>
}

export type Study = AnalysisStudy | CompositeStudy
