import type { CellPoints } from '../../../fem/cell-points'
import { cross, plus, unit, type Vector3 } from '../../../fem/vector3'
import { multiplyDense, product, transpose, type Vector } from '../../../linalg'
import { cellAxes } from './frames'
import type { Cell, Honeycomb } from './honeycomb'
import { orthonormalCombinations } from './orthonormal'
import { evanescentWaves } from './stars'
import { WaveSet, along, weighted, type ComplexMatrix, type Wave } from './waves'

/** Along each side of a face: enough to tell the waves apart. */
const SAMPLES = 5

export interface Traces {
  readonly values: ComplexMatrix
  readonly fluxes: ComplexMatrix
}

/** The functions of a cell, and of all that differ from it by a shift only: its waves, made orthonormal on its faces. */
export class Basis {
  readonly waves: WaveSet
  /** The number of functions, which is less than that of the waves if round-off cannot tell those apart. */
  readonly size: number
  readonly impedance: number
  /** The Gauss points along a side that integrate products of its functions to about twelve digits. */
  readonly gaussCount: number
  private readonly combinations: ComplexMatrix
  private readonly transposed: ComplexMatrix

  constructor(honeycomb: Honeycomb, cell: Cell, omega: number) {
    const { medium, element } = cell
    this.waves = new WaveSet(wavesOf(cell, omega), (gradient) => medium.stress(gradient, omega))
    this.impedance = medium.impedance(omega, cell.size)
    this.gaussCount = Math.min(40, (element.rich ? 7 : 6) + Math.ceil(omega * greatestSlowness(cell) * cell.size))
    const samples = [0, 1, 2, 3, 4, 5].flatMap((facet) => {
      const points = honeycomb.pointsOn({ cell, facet }, SAMPLES)
      const { values, fluxes } = this.waves.tabulate(points, cell.centre)
      const roots = (factor: number): Float64Array => points.weights.map((weight) => Math.sqrt(weight * factor))
      return [weighted(values, roots(this.impedance)), weighted(fluxes, roots(1 / this.impedance))]
    })
    this.combinations = orthonormalCombinations(samples)
    this.transposed = transpose(this.combinations) as ComplexMatrix
    this.size = this.combinations.rows
  }

  static keyOf(cell: Cell): string {
    return `${cell.shape} ${greatestSlowness(cell)} ${cell.stars.map(({ key }) => key).join(' ')}`
  }

  /** Of the cell that has this centre. */
  traces(points: CellPoints, centre: Vector3): Traces {
    const { values, fluxes } = this.waves.tabulate(points, centre)
    return { values: product(this.combinations, values), fluxes: product(this.combinations, fluxes) } as Traces
  }

  /** The amplitude of each wave in a sum of the functions. */
  amplitudes(coefficients: Vector): Required<Vector> {
    return multiplyDense(this.transposed, coefficients) as Required<Vector>
  }
}

/** Of the waves that meet on the faces of a cell. */
function greatestSlowness({ medium, stars, neighbours }: Cell): number {
  const beside = neighbours.flatMap((face) => face?.cell.medium ?? [])
  return Math.max(...[medium, ...stars, ...beside].map(({ slowness }) => slowness))
}

function wavesOf(cell: Cell, omega: number): Wave[] {
  const axes = cellAxes(cell.corners)
  const [k, shear] = cell.medium.wavenumbers(omega)
  const plane = cell.element.directions.flatMap((local): Wave[] => {
    const direction = axes.reduce((sum, axis, a) => plus(sum, axis, local[a]), [0, 0, 0])
    if (!shear) return [{ kappa: along([k, direction]), polarisation: [[1, 0]] }]
    const across = unit(cross(direction, axes[Math.abs(local[0]) < 0.8 ? 0 : 1]))
    return [direction, across, cross(direction, across)].map((motion, i) => ({
      kappa: along([i ? shear : k, direction]),
      polarisation: along([1, motion]),
    }))
  })
  const azimuths = cell.element.evanescent?.waves ?? []
  return [
    ...plane,
    ...cell.stars.flatMap((star) => azimuths.flatMap((azimuth) => evanescentWaves(cell, star, omega, azimuth))),
  ]
}
