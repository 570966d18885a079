/** Every basis function and every multiplier is P exp(iκ·x), with complex κ and P, and x from a centre. */
import type { CellPoints } from '../../../fem/cell-points'
import type { Vector3 } from '../../../fem/vector3'
import { denseMatrix, type DenseMatrix, type Vector } from '../../../linalg'
import { add, multiply, scale, timesI } from '../../../maths/complex'
import type { Complex } from '../../../model/values'
import type { Gradient } from './medium'

export interface Wave {
  readonly kappa: readonly Complex[]
  /** One component in a fluid and three in a solid. */
  readonly polarisation: readonly Complex[]
}

export type ComplexMatrix = Required<DenseMatrix>

export function complexMatrix(rows: number, columns: number): ComplexMatrix {
  return denseMatrix(rows, columns, undefined, new Float64Array(rows * columns)) as ComplexMatrix
}

/** Σ factor·vector */
export function along(...terms: (readonly [factor: Complex | number, vector: Vector3])[]): Complex[] {
  const parts = terms.map(([factor, vector]) =>
    vector.map((x) => scale(typeof factor === 'number' ? [factor, 0] : factor, x)),
  )
  return parts.reduce((sum, part) => sum.map((value, d) => add(value, part[d])))
}

export function gradientOf({ kappa, polarisation }: Wave): Gradient {
  return polarisation.map((amplitude) => kappa.map((k) => timesI(multiply(amplitude, k))))
}

/** Waves laid out for speed. The record of each holds its c components, their 3c derivatives and its 3c stresses. */
export class WaveSet {
  readonly count: number
  readonly components: number
  private readonly kappa: Float64Array
  private readonly re: Float64Array
  private readonly im: Float64Array
  /** exp(iκ·x) of each wave at the last point. */
  private readonly phases: Float64Array

  constructor(waves: readonly Wave[], stressOf = (gradient: Gradient): Gradient => gradient) {
    this.count = waves.length
    this.components = waves[0].polarisation.length
    this.kappa = Float64Array.from(waves.flatMap(({ kappa }) => kappa.flat()))
    const records = waves.flatMap((wave) => {
      const gradient = gradientOf(wave)
      return [...wave.polarisation, ...gradient.flat(), ...stressOf(gradient).flat()]
    })
    this.re = Float64Array.from(records, ([re]) => re)
    this.im = Float64Array.from(records, ([, im]) => im)
    this.phases = new Float64Array(2 * this.count)
  }

  /** A row for each wave and a column for each component at each point. The fluxes go along the points' normals. */
  tabulate(
    { count: points, positions, normals }: CellPoints,
    centre: Vector3,
  ): { values: ComplexMatrix; fluxes: ComplexMatrix } {
    const { count, components: c, re, im, phases } = this
    const [values, fluxes] = [complexMatrix(count, c * points), complexMatrix(count, c * points)]
    for (let q = 0; q < points; q++) {
      this.moveTo(positions, q, centre)
      const [x, y, z] = normals.subarray(3 * q, 3 * q + 3)
      for (let j = 0; j < count; j++) {
        const cos = phases[2 * j]
        const sin = phases[2 * j + 1]
        for (let a = 0; a < c; a++) {
          const value = 7 * c * j + a
          const stress = 7 * c * j + 4 * c + 3 * a
          const to = (j * points + q) * c + a
          const fluxRe = re[stress] * x + re[stress + 1] * y + re[stress + 2] * z
          const fluxIm = im[stress] * x + im[stress + 1] * y + im[stress + 2] * z
          values.re[to] = re[value] * cos - im[value] * sin
          values.im[to] = re[value] * sin + im[value] * cos
          fluxes.re[to] = fluxRe * cos - fluxIm * sin
          fluxes.im[to] = fluxRe * sin + fluxIm * cos
        }
      }
    }
    return { values, fluxes }
  }

  /** The record of a sum of the waves at each point, end to end. */
  sum(amplitudes: Required<Vector>, { count: points, positions }: CellPoints, centre: Vector3): Required<Vector> {
    const { count, re, im, phases } = this
    const width = 7 * this.components
    const [sumRe, sumIm] = [new Float64Array(width * points), new Float64Array(width * points)]
    for (let q = 0; q < points; q++) {
      this.moveTo(positions, q, centre)
      for (let j = 0, from = 0; j < count; j++) {
        const a = amplitudes.re[j] * phases[2 * j] - amplitudes.im[j] * phases[2 * j + 1]
        const b = amplitudes.re[j] * phases[2 * j + 1] + amplitudes.im[j] * phases[2 * j]
        for (let to = width * q, end = to + width; to < end; to++, from++) {
          sumRe[to] += a * re[from] - b * im[from]
          sumIm[to] += a * im[from] + b * re[from]
        }
      }
    }
    return { re: sumRe, im: sumIm }
  }

  private moveTo(positions: Float64Array, q: number, centre: Vector3): void {
    const { kappa, phases } = this
    const x = positions[3 * q] - centre[0]
    const y = positions[3 * q + 1] - centre[1]
    const z = positions[3 * q + 2] - centre[2]
    for (let j = 0, at = 0; j < this.count; j++, at += 6) {
      const angle = kappa[at] * x + kappa[at + 2] * y + kappa[at + 4] * z
      const decay = kappa[at + 1] * x + kappa[at + 3] * y + kappa[at + 5] * z
      const size = decay === 0 ? 1 : Math.exp(-decay)
      phases[2 * j] = size * Math.cos(angle)
      phases[2 * j + 1] = size * Math.sin(angle)
    }
  }
}

/** The matrix with the columns of each point multiplied by its factor. */
export function weighted(matrix: ComplexMatrix, factors: ArrayLike<number>): ComplexMatrix {
  const { rows, columns } = matrix
  const [re, im] = [matrix.re.slice(), matrix.im.slice()]
  const components = columns / factors.length
  for (let row = 0, at = 0; row < rows; row++) {
    for (let q = 0; q < factors.length; q++) {
      for (let a = 0; a < components; a++, at++) {
        re[at] *= factors[q]
        im[at] *= factors[q]
      }
    }
  }
  return { rows, columns, re, im }
}
