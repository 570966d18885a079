import type { Loading } from '../../algorithms/operators'
import { InputError } from '../../errors'
import { forEachPiece } from '../../fem/cell-points'
import type { Domain } from '../../fem/domain'
import type { Field } from '../../fem/field'
import { vectorAt } from '../../fem/vector3'
import { add, modulus, scale } from '../../maths/complex'
import type { Output } from '../../model/output'
import { placeOf } from '../../model/place'
import type { Complex } from '../../model/values'
import type { Chart, QuantityInfo, Series } from '../../results/result'
import type { Probe } from '../discretisation'
import { axialWavenumbers, enteringAmplitude, portMobility, type Port } from './port'

/** The modes that have a quantity and a curve of their own. */
const NAMED_MODES = 10
const LEAST_SHARE = 1e-30

export function portQuantities(): Record<string, QuantityInfo> {
  const global = (label: string, dimension = 'none'): QuantityInfo => ({
    label,
    dimension,
    outputOnly: true,
    global: true,
  })
  const ofModes = (symbol: string, label: string): [string, QuantityInfo][] =>
    Array.from({ length: NAMED_MODES }, (_, m) => [`${symbol}${m}`, global(`${label} of mode ${m}`)])
  return {
    transmissionLoss: global('Transmission loss', 'level'),
    absorbed: global('Share of the power that is absorbed'),
    ...Object.fromEntries([...ofModes('R', 'Reflection'), ...ofModes('T', 'Transmission')]),
  }
}

/** What becomes of the wave that enters by one port. */
export interface Scattering {
  /** |rₘ/a| at that port, and at the first of the others. */
  readonly R: readonly number[]
  readonly T: readonly number[]
  /** Shares of the power that enters: all that leaves by the other ports, and what leaves by none. */
  readonly transmitted: number
  readonly absorbed: number
}

/** ⟨p, Yₘ⟩ for every mode of a port. */
export type Projection<State> = (port: Port, state: State) => Complex[]

/** Projects any method's pressure on the modes. */
export function projectionOf<State>(domain: Domain, order: number, pressure: Field<State>): Projection<State> {
  return ({ patches, modes, degree }, state) => {
    const sums = modes.map((): [number, number] => [0, 0])
    forEachPiece(domain, patches, degree + order, (points) => {
      const [re, im] = [new Float64Array(points.count), new Float64Array(points.count)]
      pressure.evaluate(state, points, re, im)
      points.weights.forEach((weight, q) => {
        const position = vectorAt(points.positions, q)
        modes.forEach(({ shape, norm }, m) => {
          const factor = (weight * shape(position)) / norm
          sums[m][0] += factor * re[q]
          sums[m][1] += factor * im[q]
        })
      })
    })
    return sums
  }
}

/** Reflection and transmission, for outputs and as curves against frequency. */
export class PortResults<State extends Loading> {
  private readonly known = new WeakMap<State, Scattering | undefined>()
  private readonly sweep: { omega: number; scattering: Scattering }[] = []

  constructor(
    private readonly ports: readonly Port[],
    private readonly project: Projection<State>,
  ) {}

  /** Undefined unless a travelling wave enters by exactly one port. */
  scattering(state: State): Scattering | undefined {
    if (!this.known.has(state)) this.known.set(state, this.workOut(state))
    return this.known.get(state)
  }

  /** Adds a solved frequency to the curves. */
  record(state: State): void {
    const scattering = this.scattering(state)
    if (scattering) this.sweep.push({ omega: state.omega!, scattering })
  }

  probe(output: Output): Probe<State> {
    const { quantity } = output
    const refuse = (cause: string, remedy: string): never => {
      throw new InputError(placeOf(output, 'quantity'), cause, remedy)
    }
    if (this.ports.length < 2 && /^[tT]/.test(quantity))
      refuse('Transmission needs a second port.', 'Add one on the far end.')
    return (state) => {
      const found =
        this.scattering(state) ??
        refuse(
          `"${quantity}" needs a travelling wave that enters by one port, in a harmonic study.`,
          'Give just one port an "amplitude", in a mode above its cut-off.',
        )
      if (quantity === 'absorbed') return [found.absorbed, 0]
      if (quantity === 'transmissionLoss') return [lossOf(found), 0]
      const value = found[quantity[0] as 'R' | 'T'][Number(quantity.slice(1))]
      return [
        value ?? refuse(`The port has no mode ${quantity.slice(1)}.`, 'Ask for a lower one, or raise its "modes".'),
        0,
      ]
    }
  }

  charts(frequencies: readonly number[]): Chart[] {
    if (frequencies.length < 2 || this.sweep.length === 0) return []
    const inlet = this.ports.find(({ condition }) => condition.amplitude)!
    const outlet = this.ports.find((port) => port !== inlet)
    const cutOffs = (port?: Port): number[] =>
      (port?.modes ?? []).slice(0, NAMED_MODES).map(({ cutOff }) => port!.fluid.frequencyOf(cutOff) / (2 * Math.PI))
    const curve = (label: string, from: number, value: (scattering: Scattering) => number): Series[] => {
      const rows = this.sweep.filter(({ omega }) => omega > 2 * Math.PI * from)
      const x = rows.map(({ omega }) => omega / (2 * Math.PI))
      return rows.length ? [{ label, x, y: rows.map(({ scattering }) => value(scattering)) }] : []
    }
    const x = { label: 'Frequency', dimension: 'frequency' }
    const bands = cutOffs(inlet)
      .map((at, m) => ({ label: `Cut-off of mode ${m}`, from: at, to: at }))
      .filter(({ from }) => frequencies.some((f) => f > from) && frequencies.some((f) => f < from))
    const series = [
      ...cutOffs(inlet).flatMap((from, m) => curve(`R${m}`, from, ({ R }) => R[m])),
      ...cutOffs(outlet).flatMap((from, m) => curve(`T${m}`, from, ({ T }) => T[m])),
    ]
    const charts: Chart[] = [
      { title: 'Reflection and transmission', x, y: { label: 'Amplitude ratio' }, series, bands },
    ]
    if (!outlet) return charts
    const y = { label: 'Transmission loss', dimension: 'level' }
    return [...charts, { title: 'Transmission loss', x, y, series: curve('Transmission loss', 0, lossOf), bands }]
  }

  private workOut(state: State): Scattering | undefined {
    const { omega } = state
    const driven = omega ? this.ports.filter((port) => modulus(enteringAmplitude(port, state)) > 0) : []
    if (!omega || driven.length !== 1) return undefined
    const [inlet] = driven
    const entering = enteringAmplitude(inlet, state)
    const power = (port: Port, ratios: readonly number[]): number =>
      axialWavenumbers(port, omega).reduce(
        (sum, [beta], m) => sum + portMobility(port, omega) * beta * ratios[m] ** 2,
        0,
      )
    const isEntering = (port: Port, m: number): boolean => port === inlet && m === inlet.condition.mode
    const leaving = (port: Port): number[] =>
      this.project(port, state).map(
        (total, m) => modulus(add(total, scale(entering, isEntering(port, m) ? -1 : 0))) / modulus(entering),
      )
    const supplied = power(
      inlet,
      inlet.modes.map((_, m) => Number(isEntering(inlet, m))),
    )
    if (supplied === 0) return undefined
    const R = leaving(inlet)
    const others = this.ports.filter((port) => port !== inlet).map((port) => ({ port, ratios: leaving(port) }))
    const transmitted = others.reduce((sum, { port, ratios }) => sum + power(port, ratios), 0) / supplied
    return { R, T: others[0]?.ratios ?? [], transmitted, absorbed: 1 - transmitted - power(inlet, R) / supplied }
  }
}

function lossOf({ transmitted }: Scattering): number {
  return -10 * Math.log10(Math.max(transmitted, LEAST_SHARE))
}
