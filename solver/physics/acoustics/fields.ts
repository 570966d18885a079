/** The fields that follow from any method's pressure. */
import { LatestState } from '../../algorithms/latest-state'
import type { Loading } from '../../algorithms/operators'
import type { CellPoints } from '../../fem/cell-points'
import { workArray, type Field } from '../../fem/field'
import { vectorAt } from '../../fem/vector3'
import { fromSI } from '../../model/unit-systems'
import type { Acoustics } from './resolve'

/** The level where there is no sound at all. */
const LEAST_LEVEL = -200

/** A state holds the loading that it was solved for; that of a mode holds its `omega` too. */
export interface Pressure<State extends Loading> {
  /** The total pressure; complex in a harmonic study. */
  readonly value: Field<State>
  /** Fills `re[3q + d]`, and `im` in a harmonic study. In a transient one it is the gradient of ∫p dt. */
  gradient(state: State, points: CellPoints, re: Float64Array, im: Float64Array): void
}

/** Those that exist in the study, by the names of `acousticQuantities`. */
export function acousticFields<State extends Loading>(
  acoustics: Acoustics,
  pressure: Pressure<State>,
): Record<string, Field<State>> {
  const { problem, incident, fluids } = acoustics
  const { type } = problem.analysis
  const [vx, vy, vz] = [0, 1, 2].map((axis) => velocity(acoustics, pressure, axis))
  return {
    p: pressure.value,
    ...([...fluids.values()].some(({ depth }) => depth) && { elevation: elevation(acoustics, pressure.value) }),
    ...(incident && type !== 'modal' && { scattered: scattered(acoustics, pressure.value) }),
    ...(type === 'harmonic' && { level: level(acoustics, pressure.value) }),
    vx,
    vy,
    vz,
  }
}

function elevation<State>({ fluids }: Acoustics, p: Field<State>): Field<State> {
  return {
    complex: p.complex,
    evaluate(state, points, re, im) {
      const { density, gravity } = fluids.get(points.block)!
      p.evaluate(state, points, re, im)
      for (let q = 0; q < points.count; q++) {
        const weight = gravity * points.inCell(density, q)
        re[q] /= weight
        im[q] /= weight
      }
    },
  }
}

function scattered<State extends Loading>({ incident }: Acoustics, p: Field<State>): Field<State> {
  const latest = new LatestState()
  let wave: ReturnType<NonNullable<typeof incident>['under']>
  return {
    complex: p.complex,
    evaluate(state, points, re, im) {
      if (latest.changesTo(state)) wave = incident!.under(state)
      p.evaluate(state, points, re, im)
      for (let q = 0; q < points.count; q++) {
        const entering = wave.pressure(vectorAt(points.positions, q))
        re[q] -= entering[0]
        im[q] -= entering[1]
      }
    },
  }
}

/** Of the root-mean-square pressure, in decibels above 20 µPa. */
function level<State>({ problem }: Acoustics, p: Field<State>): Field<State> {
  const reference = 2 * fromSI(2e-5, 'pressure', problem.model.units) ** 2
  return {
    complex: false,
    evaluate(state, points, re, im) {
      p.evaluate(state, points, re, im)
      for (let q = 0; q < points.count; q++)
        re[q] = Math.max(LEAST_LEVEL, 10 * Math.log10((re[q] ** 2 + im[q] ** 2) / reference))
    },
  }
}

/** ρ v̇ = −∇p. A mode shows the velocity a quarter of a period after its pressure peaks. */
function velocity<State extends Loading>({ fluids }: Acoustics, pressure: Pressure<State>, axis: number): Field<State> {
  const { complex } = pressure.value
  const [realWork, imaginaryWork] = [workArray(), workArray()]
  return {
    complex,
    evaluate(state, points, re, im) {
      const { density } = fluids.get(points.block)!
      const slopeRe = realWork(3 * points.count)
      const slopeIm = imaginaryWork(3 * points.count)
      pressure.gradient(state, points, slopeRe, slopeIm)
      const duration = state.time !== undefined ? 1 : state.omega ? 1 / state.omega : 0
      for (let q = 0; q < points.count; q++) {
        const factor = duration / points.inCell(density, q)
        re[q] = factor * (complex ? slopeIm[3 * q + axis] : -slopeRe[3 * q + axis])
        if (complex) im[q] = -factor * slopeRe[3 * q + axis]
      }
    },
  }
}
