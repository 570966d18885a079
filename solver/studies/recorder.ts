import { SolveError } from '../errors'
import type { Model } from '../model/model'
import { placeOf } from '../model/place'
import type { Complex, Dimension } from '../model/values'
import type { Discretisation, Probe, Sampler } from '../physics/discretisation'
import type { Physics } from '../physics/physics'
import type { Check, Frame, Picture, QuantityInfo, Snapshot } from '../results/result'
import type { Reporter } from './study'

/** Of checks with one label, the one with the largest magnitude. */
export function worstChecks(checks: readonly Check[]): Check[] {
  const worst = new Map<string, Check>()
  for (const check of checks)
    if (!(Math.abs(check.value) <= Math.abs(worst.get(check.label)?.value ?? NaN))) worst.set(check.label, check)
  return [...worst.values()]
}

/** Up to `most` of the indices 0 … count − 1, evenly spread, with the last among them. */
export function spreadIndices(count: number, most: number): Set<number> {
  const kept = Math.min(count, most)
  return new Set(
    Array.from({ length: kept }, (_, i) => (kept > 1 ? Math.round((i * (count - 1)) / (kept - 1)) : count - 1)),
  )
}

/** Reads a study's outputs from its states, and keeps the snapshots and checks of those that it shows. */
export class Recorder {
  readonly outputNames: readonly string[]
  readonly outputDimensions: Readonly<Record<string, Dimension>>
  /** How the frames animate; the study sets it. */
  motion: Picture['motion'] = 'none'
  private readonly quantities: Record<string, QuantityInfo>
  private probes?: Probe<unknown>[]
  private sampler?: Sampler<unknown>
  private frames: Frame[] = []
  private kept: Check[] = []
  private readonly sampled = new Set<string>()

  constructor(
    private readonly model: Model,
    private readonly physics: Physics,
    private discretisation: Discretisation,
    private readonly options: {
      readonly pictures: boolean
      readonly meshDimensionOf: (over: readonly string[]) => number
    } & Pick<Reporter, 'storeSnapshot'>,
  ) {
    this.quantities = physics.quantities(model)
    this.outputNames = Object.keys(model.outputs)
    const dimensions = Object.entries(model.outputs).map(([name, { quantity, over, reduce }]) => {
      const { dimension, outputOnly } = this.quantities[quantity]
      const power = over && reduce === 'integral' && !outputOnly ? options.meshDimensionOf(over) : 0
      return [name, power ? `${dimension}*length^${power}` : dimension]
    })
    this.outputDimensions = Object.fromEntries(dimensions)
  }

  get pictures(): boolean {
    return this.options.pictures
  }

  get checks(): Check[] {
    return this.kept
  }

  /** From now on the states are those of another discretisation of the model. */
  switchTo(discretisation: Discretisation): void {
    this.discretisation = discretisation
    this.probes = this.sampler = undefined
  }

  /** Call it before solving, so that a misplaced output is refused at once. */
  prepareOutputs(): void {
    this.probes ??= Object.values(this.model.outputs).map((output) => this.discretisation.probe(output))
  }

  /** In the order of `outputNames`. */
  read(state: unknown): Complex[] {
    this.prepareOutputs()
    return this.probes!.map((_, i) => [...this.readOne(state, i)])
  }

  /** Writes the real value of each output at `index` of its list, and allocates nothing. Needs `prepareOutputs`. */
  readInto(state: unknown, lists: readonly Float64Array[], index: number): void {
    for (let i = 0; i < lists.length; i++) lists[i][index] = this.readOne(state, i)[0]
  }

  private readOne(state: unknown, output: number): Complex {
    const value = this.probes![output](state)
    if (Number.isFinite(value[0] + value[1])) return value
    throw new SolveError(
      placeOf(this.model.outputs, this.outputNames[output]),
      'This output has no finite value.',
      'Check its position, and that the loads and the time step are sound.',
    )
  }

  /** Turns one value for each output into the result's record. */
  named<T>(valueOf: (output: number) => T): Record<string, T> {
    return Object.fromEntries(this.outputNames.map((name, i) => [name, valueOf(i)]))
  }

  check(state: unknown): void {
    this.kept = worstChecks([...this.kept, ...(this.discretisation.checks?.(state) ?? [])])
  }

  sample(state: unknown): Snapshot {
    return (this.sampler ??= this.discretisation.sampler()).sample(state)
  }

  /** Adds a frame to the picture, if pictures are wanted. */
  show(frame: Omit<Frame, 'snapshot'>, state: unknown): void {
    if (this.pictures) this.showSnapshot(frame, this.sample(state))
  }

  showSnapshot(frame: Omit<Frame, 'snapshot'>, snapshot: Snapshot): void {
    for (const name of Object.keys(snapshot.fields)) this.sampled.add(name)
    this.options.storeSnapshot?.(this.frames.length, snapshot)
    this.frames.push(this.options.storeSnapshot ? frame : { ...frame, snapshot })
  }

  /** Forgets the frames and checks, before the study runs again. */
  restart(): void {
    this.frames = []
    this.kept = []
  }

  picture(): Picture | undefined {
    if (!this.sampler || this.frames.length === 0) return undefined
    const has = (name: string | null): boolean => name === null || this.sampled.has(name)
    return {
      canvas: this.sampler.canvas,
      quantities: Object.fromEntries(Object.entries(this.quantities).filter(([name]) => has(name))),
      vectors: this.physics.vectors(this.model).filter(({ components }) => components.every(has)),
      motion: this.motion,
      frames: this.frames,
    }
  }
}
