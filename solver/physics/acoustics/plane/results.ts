import type { Loading } from '../../../algorithms/operators'
import type { CellPoints } from '../../../fem/cell-points'
import type { Check } from '../../../results/result'
import type { Pressure } from '../fields'
import type { Scattering } from '../port-results'
import type { Acoustics } from '../resolve'

const ENERGY_DEFECT = 0.01

/** A `Pressure` from the six numbers of a `FreeField` at each point. */
export function pointwisePressure<State extends Loading>(
  read: (state: State, points: CellPoints, q: number) => Float64Array,
): Pressure<State> {
  return {
    value: {
      complex: true,
      evaluate(state, points, re, im) {
        for (let q = 0; q < points.count; q++) [re[q], im[q]] = read(state, points, q)
      },
    },
    gradient(state, points, re, im) {
      for (let q = 0; q < points.count; q++) {
        const values = read(state, points, q)
        re.set([values[2], values[4], 0], 3 * q)
        im.set([values[3], values[5], 0], 3 * q)
      }
    },
  }
}

/** The power that leaves by the ports over that which enters, less 1, if nothing else can add or take any. */
export function energyDefect(acoustics: Acoustics, scattering: Scattering | undefined): Check[] {
  const { impedances, absorbing, open, layers, velocities, pressures, sources, pointSources, fluids } = acoustics
  const others = [impedances, absorbing, open, layers, velocities, sources, pointSources].some(({ length }) => length)
  const driven = pressures.some(({ value }) => value.re.constant !== 0 || value.im)
  if (!scattering || others || driven || [...fluids.values()].some(({ lossFactor }) => lossFactor)) return []
  return [{ label: 'Energy defect', value: -scattering.absorbed, limit: ENERGY_DEFECT }]
}
