/** What a method hands to the studies. A `State` is the method's own; a study only passes it back. */
import type { Imperfection, NonlinearSystem } from '../algorithms/nonlinear-system'
import type { Pitch } from '../algorithms/pitch'
import { SolveError, type Place } from '../errors'
import type { Output } from '../model/output'
import type { Complex } from '../model/values'
import type { Canvas, Chart, Check, Snapshot, Table } from '../results/result'

/** The factor on each load case; a case that is not listed is off. */
export type LoadFactors = Readonly<Record<string, number>>

export interface Mode<State> {
  /** ω² of a vibration, or the load factor of a buckling mode. */
  readonly eigenvalue: number
  /** The share of a vibration's strain energy that prestress holds. */
  readonly tensionShare?: number
  readonly state: State
}

export type MassKind = 'consistent' | 'lumped'

/** Viscous damping C = mass·M + stiffness·K, beside any that the model's conditions bring. */
export interface RayleighDamping {
  readonly mass: number
  readonly stiffness: number
}

export type TimeScheme = 'auto' | 'explicit' | 'implicit' | 'theta' | 'two-theta'

export interface MarchSettings {
  readonly loads: LoadFactors
  readonly duration: number
  readonly scheme: TimeScheme
  /** The user's step, if there is one, so that `auto` can choose a scheme that is stable with it. */
  readonly step?: number
  /** θ of the classical scheme, or that of the fast stiffness in the two-θ scheme. */
  readonly theta?: number
  /** θ of the prestress stiffness in the two-θ scheme. */
  readonly thetaSlow?: number
  readonly damping?: RayleighDamping
}

export interface Instant<State> {
  /** Valid only until the next step: a marcher may reuse it with a new `time` and `index`. Readers that cache use `LatestState`. */
  readonly state: State
  /** The energy that the scheme conserves, worked out on request. */
  readonly energy?: () => number
}

export interface Marcher<State> {
  /** The scheme's name for the user. */
  readonly scheme: string
  /** The largest stable step; Infinity if every step is stable. */
  readonly stableStep: number
  /** Where the search for an accurate step starts, when the user gives none. */
  readonly firstGuess?: number
  /** The lowest modes, and the frequencies that a step gives them. */
  pitches?(step: number, count: number): Pitch[]
  /** Visits t = 0 and then each of the steps. May be called more than once. */
  run(step: number, steps: number, visit: (index: number, instant: Instant<State>) => void): void
}

/** Each is present if the method can do it. `algorithms/linear.ts` makes them from a method's operators. */
export interface Algorithms<State> {
  /** One state for each combination, from one factorisation. */
  static?(combinations: readonly LoadFactors[]): State[]
  /** Ascending, repeated ones repeated. */
  modal?(count: number, mass: MassKind): Mode<State>[]
  buckling?(count: number, loads: LoadFactors): Mode<State>[]
  harmonic?(omega: number, loads: LoadFactors, damping?: RayleighDamping): State
  transient?(settings: MarchSettings): Marcher<State>
  nonlinear?(geometry: 'small' | 'large', imperfection?: Imperfection<State>): NonlinearSystem<State>
}

/**
 * Prepared once and read at every step or frequency. The imaginary part is 0 outside harmonic studies. The pair is valid
 * only until the next reading.
 */
export type Probe<State> = (state: State) => Complex

export interface Sampler<State> {
  readonly canvas: Canvas
  sample(state: State): Snapshot
}

export interface Findings {
  readonly checks?: readonly Check[]
  readonly tables?: readonly Table[]
  readonly charts?: readonly Chart[]
}

export interface Discretisation<State = unknown> extends Algorithms<State> {
  /** The free unknowns, as the method's source counts them. Read after the study has run. */
  readonly unknowns: number
  /** The quantity's name and the presence of `at` or `over` have been checked. */
  probe(output: Output): Probe<State>
  /** Called only when pictures are wanted. */
  sampler(): Sampler<State>
  /** Cheap figures on one solved state, such as its equilibrium or energy balance. */
  checks?(state: State): Check[]
  /** What the method has to add once the study has run, such as transmission against frequency. */
  findings?(): Findings
}

/** The model can move without straining. The study draws `motion`. */
export class MechanismError<State = unknown> extends SolveError {
  constructor(
    place: Place,
    cause: string,
    remedy: string,
    readonly motion?: State,
  ) {
    super(place, cause, remedy)
  }
}
