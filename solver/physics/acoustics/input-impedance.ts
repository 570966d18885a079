/** The pressure over the volume flow at the end by which a network of ducts is driven. */
import type { Loading } from '../../algorithms/operators'
import { caseFactor, type Scaling } from '../../continuum/loads'
import { InputError } from '../../errors'
import { gaussPoints, type CellPoints } from '../../fem/cell-points'
import { coefficientOf } from '../../fem/coefficient'
import { pieceVertices, verticesOfPieces, type Patch } from '../../fem/domain'
import { dot, vectorAt } from '../../fem/vector3'
import { add, divide, modulus, scale, multiply } from '../../maths/complex'
import type { Output } from '../../model/output'
import { placeOf } from '../../model/place'
import { isZero, type Complex } from '../../model/values'
import type { Chart, QuantityInfo } from '../../results/result'
import type { Probe } from '../discretisation'
import { amplitudeOf } from './amplitude'
import type { Pressure } from './fields'
import type { Acoustics } from './resolve'

export const INPUT_IMPEDANCE: QuantityInfo = {
  label: 'Input impedance',
  dimension: 'pressure*time/volume',
  outputOnly: true,
  global: true,
}

interface Drive<State> {
  readonly scaling: Scaling
  readonly patch: Patch
  /** The velocity into the duct, given the pressure at the end. */
  velocity(state: State, end: CellPoints, pressure: Complex): Complex
}

export class InputImpedance<State extends Loading> {
  private readonly drives: (Drive<State> & { end: CellPoints })[]
  /** Whatever else makes sound. */
  private readonly rivals: Scaling[]
  private readonly sweep: { frequency: number; impedance: Complex }[] = []
  private readonly re = new Float64Array(3)
  private readonly im = new Float64Array(3)

  constructor(
    private readonly acoustics: Acoustics,
    private readonly pressure: Pressure<State>,
  ) {
    const { domain, sources, pointSources, incident } = acoustics
    const all = domain.mesh.dimension === 1 ? this.allDrives() : []
    const isEnd = ({ patch }: Drive<State>): boolean => patch.shape === 'point' && patch.count === 1 && !patch.inner
    this.drives = all.filter(isEnd).map((drive) => ({ ...drive, end: gaussPoints(domain, drive.patch, 0)(0) }))
    this.rivals = [
      ...all.filter((drive) => !isEnd(drive)).map(({ scaling }) => scaling),
      ...sources,
      ...pointSources,
      ...(incident?.waves ?? []).map(({ condition }) => condition),
    ]
  }

  /** Adds a solved frequency to the curves. */
  record(state: State): void {
    const impedance = this.of(state)
    if (impedance) this.sweep.push({ frequency: state.omega! / (2 * Math.PI), impedance })
  }

  probe(output: Output): Probe<State> {
    return (state) => {
      const impedance = this.of(state)
      if (impedance) return impedance
      throw new InputError(
        placeOf(output, 'quantity'),
        'The input impedance needs a duct that is driven at one end only, above 0 Hz.',
        'Give one end a "velocity", a "pressure" or a port with an "amplitude", and remove the other sources.',
      )
    }
  }

  charts(frequencies: readonly number[]): Chart[] {
    if (frequencies.length < 2 || this.sweep.length === 0) return []
    const x = this.sweep.map(({ frequency }) => frequency)
    const chart = (title: string, y: Chart['y'], value: (impedance: Complex) => number): Chart => ({
      title,
      x: { label: 'Frequency', dimension: 'frequency' },
      y,
      series: [{ label: y.label, x, y: this.sweep.map(({ impedance }) => value(impedance)) }],
    })
    return [
      chart('Input impedance', { label: 'Modulus', dimension: INPUT_IMPEDANCE.dimension, log: true }, modulus),
      chart(
        'Phase of the input impedance',
        { label: 'Phase lag', dimension: 'angle' },
        ([re, im]) => (180 * Math.atan2(im, re)) / Math.PI,
      ),
    ]
  }

  private of(state: State): Complex | undefined {
    const acts = (scaling: Scaling): boolean => caseFactor(scaling, state.loads) !== 0
    const active = this.drives.filter(({ scaling }) => acts(scaling))
    if (!state.omega || active.length !== 1 || this.rivals.some(acts)) return undefined
    const [{ end, velocity }] = active
    this.pressure.value.evaluate(state, end, this.re, this.im)
    const pressure: Complex = [this.re[0], this.im[0]]
    const impedance = divide(pressure, scale(velocity(state, end, pressure), end.breadth(0)))
    return Number.isFinite(modulus(impedance)) ? impedance : undefined
  }

  /** Where the condition itself gives the velocity it is taken from there, since a gradient is less accurate. */
  private allDrives(): Drive<State>[] {
    const { velocities, pressures, ports, impedances, absorbing, radiating, fluids } = this.acoustics
    const leaks = [...absorbing, ...[...impedances, ...radiating, ...ports].flatMap(({ patches }) => patches)]
    const leaking = new Set(verticesOfPieces(leaks).flat())
    const fromGradient: Drive<State>['velocity'] = (state, end) => {
      this.pressure.gradient(state, end, this.re, this.im)
      const [re, im] = [this.re, this.im].map((gradient) => dot(vectorAt(gradient, 0), vectorAt(end.normals, 0)))
      return scale([-im, re], 1 / (state.omega! * end.inCell(fluids.get(end.block)!.density, 0)))
    }
    const ofWall =
      (wall: (typeof velocities)[number]): Drive<State>['velocity'] =>
      ({ loads }, end) =>
        scale(
          [end.value(coefficientOf(wall.value.re), 0), end.value(coefficientOf(wall.value.im), 0)],
          caseFactor(wall, loads),
        )
    // Of p = a + r at a port, a − r drives the flow.
    const ofPort =
      ({ condition, fluid }: (typeof ports)[number]): Drive<State>['velocity'] =>
      (state, _end, pressure) =>
        multiply(
          add(scale(amplitudeOf(condition, state), 2), scale(pressure, -1)),
          scale(fluid.wavenumber(state.omega!), 1 / (state.omega! * Number(fluid.density))),
        )
    return [
      ...velocities
        .filter(({ value }) => !isZero(value))
        .flatMap((wall) =>
          wall.patches.map((patch) => {
            const velocity = leaking.has(pieceVertices(patch, 0)[0]) ? fromGradient : ofWall(wall)
            return { scaling: wall, patch, velocity }
          }),
        ),
      ...pressures
        .filter(({ value }) => !isZero(value))
        .flatMap((held) => held.patches.map((patch) => ({ scaling: held, patch, velocity: fromGradient }))),
      ...ports
        .filter(({ condition: { amplitude } }) => amplitude && !isZero(amplitude))
        .map((port) => ({ scaling: port.condition, patch: port.patches[0], velocity: ofPort(port) })),
    ]
  }
}
