/** A frame as the nonlinear study sees it. */
import { addedLoads } from '../../../algorithms/nonlinear-system'
import type { Gauge, Imperfection, NonlinearSystem, Response } from '../../../algorithms/nonlinear-system'
import { Assembler, axpy, patternOf } from '../../../linalg'
import type { Output } from '../../../model/output'
import type { Algorithms, Findings, LoadFactors } from '../../discretisation'
import type { Frame } from '../method'
import type { Member } from '../model/member'
import { addMatrix, applyMatrix, gather, scatter } from '../structure/assembly'
import { typedTension } from '../structure/geometric'
import { checkLoadUse, loadsOf } from '../structure/load-use'
import { NO_LOAD, followers, memberLoad, prescribedValues, viewOf } from '../structure/loads'
import type { FrameState } from '../structure/state'
import type { Structure } from '../structure/structure'
import { Corotated } from './corotated'
import { largestGauge, namedGauge, unknownScales } from './gauges'
import { fromImperfect, imperfectValues } from './imperfection'
import { JointLoads } from './joint-loads'
import { ElasticLaw } from './natural-law'
import { resists, type Observer, type Resistance, type Setting, type SplitLoad } from './resistance'

/** Beyond this rotation, in radians, small-displacement theory is several per cent off. */
const LARGE_ROTATION = 0.25

export function nonlinearAlgorithm(frame: Frame): Algorithms<FrameState>['nonlinear'] {
  return (geometry, imperfection) => {
    frame.requireStable()
    return new FrameSystem(frame, geometry === 'large', imperfection)
  }
}

function sharedArrays(): Setting['scratch'] {
  const arrays = new Map<string, Float64Array>()
  return (name, length) => {
    const key = `${name} ${length}`
    return arrays.get(key) ?? arrays.set(key, new Float64Array(length)).get(key)!
  }
}

class FrameSystem implements NonlinearSystem<FrameState> {
  readonly size: number
  readonly held: Int32Array
  readonly scale: Float64Array
  readonly extent: number
  readonly judgesStability: boolean
  dissipated: number | undefined
  private readonly structure: Structure
  private readonly resistances: Resistance[]
  private readonly values: Float64Array[]
  private readonly observers: Observer[]
  private readonly assembler: Assembler
  private readonly imperfection?: Float64Array
  /** The forces that hold a given tension at the start, where no support does. */
  private anchors?: Float64Array
  /** The standing loads and the growing ones. */
  private loads: LoadFactors[] = []
  private jointLoads: JointLoads[] = []
  private last!: { u: Float64Array; factor: number; residual: Float64Array }

  constructor(
    private readonly frame: Frame,
    private readonly large: boolean,
    imperfection?: Imperfection<FrameState>,
  ) {
    const { structure, problem } = frame
    const { size, held, elements, model } = structure
    this.structure = structure
    this.size = size
    this.values = elements.map(({ unknowns }) => new Float64Array(unknowns.length))
    this.held = held
    this.extent = structure.layout.size
    this.scale = unknownScales(structure)
    const initial = (this.imperfection = imperfection && imperfectValues(structure, imperfection))
    const scratch = sharedArrays()
    this.resistances = elements.map((placed) => {
      const { element } = placed
      const setting = { model, large, imperfection: initial && gather(placed, initial), scratch, warn: problem.warn }
      return resists(element)
        ? element.resistance(setting)
        : new Corotated(element, new ElasticLaw(element, setting), setting)
    })
    const kinds = new Set(elements.flatMap(({ element }) => (resists(element) ? [element.observe] : [])))
    this.observers = [...kinds].flatMap((observe) => observe(this.resistances) ?? [])
    this.dissipated = this.resistances.some(({ inelastic }) => inelastic) ? 0 : undefined
    this.judgesStability = !this.resistances.some(({ unsymmetric }) => unsymmetric)
    if (large && !this.judgesStability)
      problem.warn(
        'With this method a bifurcation can pass unnoticed. Check the buckling factors, or add an "imperfection".',
      )
    const following = large && loadsOf(model).some((load) => 'follower' in load && load.follower)
    const groups = [...elements, ...structure.joints].map(({ unknowns }) => ({
      indices: Int32Array.from(unknowns),
      width: unknowns.length,
    }))
    this.assembler = new Assembler(
      patternOf(size, following || !this.judgesStability ? 'general' : 'symmetric', groups),
    )
    if (structure.layout.members.some(typedTension)) {
      this.anchors = this.respond(new Float64Array(size), 0)!.residual
      for (const unknown of held) this.anchors[unknown] = 0
    }
  }

  stage(standing: LoadFactors, growing: LoadFactors): Float64Array {
    const { structure } = this
    checkLoadUse(structure.model, { loads: growing }, 'static', this.frame.problem.warn)
    this.loads = [standing, growing]
    this.jointLoads = this.loads.map((loads) => new JointLoads(structure, viewOf({ loads }), this.large))
    for (const [member, indices] of structure.elementsOf) {
      const [stands, grows] = this.loads.map((loads) => this.splitLoad(member, loads))
      for (const index of indices) this.resistances[index].stage(stands, grows)
    }
    return prescribedValues(structure, viewOf({ loads: growing }))
  }

  respond(u: Float64Array, factor: number): Response | undefined {
    const { structure, assembler, scale, imperfection } = this
    const [residual, load] = [new Float64Array(this.size), new Float64Array(this.size)]
    const total = imperfection ? u.map((value, i) => value + imperfection[i]) : u
    let [magnitude, eventful] = [0, false]
    assembler.reset()
    for (const placed of structure.elements) {
      const resistance = this.resistances[placed.index]
      if (!resistance.respond(gather(placed, total, this.values[placed.index]), factor)) return undefined
      scatter(placed, resistance.residual, residual)
      scatter(placed, resistance.load, load)
      addMatrix(assembler, placed, resistance.tangent)
      for (let i = 0; i < 6; i++)
        magnitude = Math.max(magnitude, Math.abs(resistance.residual[i]) / scale[placed.unknowns[i]])
      eventful ||= resistance.eventful === true
    }
    for (const spring of structure.springs) {
      scatter(spring, applyMatrix(spring.matrix, gather(spring, u)), residual)
      addMatrix(assembler, spring, spring.matrix)
    }
    this.jointLoads[0]?.add(-1, u, residual, assembler)
    this.jointLoads[1]?.add(-factor, u, residual, assembler)
    this.jointLoads[1]?.add(1, u, load)
    if (this.anchors) axpy(-1, this.anchors, residual)
    this.last = { u, factor, residual }
    return { residual, load, tangent: assembler.toMatrix(), magnitude, eventful }
  }

  commit(step: number): void {
    const energy = this.resistances.reduce((sum, resistance) => sum + resistance.commit(), 0)
    if (this.dissipated !== undefined) this.dissipated += energy
    for (const observer of this.observers) observer.committed?.(step, this.last.factor)
  }

  endStep(): FrameState {
    const { observers, imperfection } = this
    const { u, factor, residual } = this.last
    const loads = addedLoads(this.loads[0], factor, this.loads[1])
    for (const observer of observers) observer.stepEnded()
    if (
      !this.large &&
      this.structure.elements.some(({ unknowns }) => Math.abs(u[unknowns[2]] + u[unknowns[5]]) > 2 * LARGE_ROTATION)
    )
      this.frame.problem.warn('Members turn too far for small displacements. Set "geometry" to "large".')
    return {
      loads,
      values: { re: u },
      residual: () => ({ re: residual }),
      field: (placed) => {
        const field = this.resistances[placed.index].field(this.splitLoad(placed.element.member, loads))
        return imperfection ? fromImperfect(field, placed, imperfection) : field
      },
      extras() {
        const all = observers.map((observer) => observer.extras())
        return {
          markers: all.flatMap(({ markers }) => markers ?? []),
          insets: all.flatMap(({ insets }) => insets ?? []),
        }
      },
    }
  }

  gauge(output: Output): Gauge {
    return namedGauge(this.structure, output)
  }

  largest(motion: Float64Array): Gauge {
    return largestGauge(this.structure, motion)
  }

  findings(): Findings {
    const all = this.observers.map((observer) => observer.findings())
    return { tables: all.flatMap(({ tables }) => tables ?? []), charts: all.flatMap(({ charts }) => charts ?? []) }
  }

  private splitLoad(member: Member, loads: LoadFactors): SplitLoad {
    const { structure, large } = this
    const view = viewOf({ loads })
    return {
      dead: memberLoad(structure, member, large ? followers(view, false) : view),
      follower: large ? memberLoad(structure, member, followers(view)) : NO_LOAD,
    }
  }
}
