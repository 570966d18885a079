/**
 * Integrals over one face. The functions φ solve the wave equation, so a cell's matrix is ∮ φ·F(φ), where F is the flux.
 * No product takes a conjugate. Values are held by Nitsche's terms, which need no multipliers: with Π the projection on
 * the held directions they are −∫ (Πφ·F(u) + ΠF(φ)·(u − g)) + β ∫ Πφ·(u − g). An imaginary β is stable at any size.
 */
import type { CellPoints } from '../../../fem/cell-points'
import { axpy, multiplyDense, product, transpose, type Vector } from '../../../linalg'
import { add, scale } from '../../../maths/complex'
import type { Complex } from '../../../model/values'
import type { Traces } from './basis'
import type { LawAt } from './sides'
import { complexMatrix, weighted, type ComplexMatrix } from './waves'

/** −Im β, in units of the cell's impedance. */
const PENALTY = 10

/** Σ weight·aᵢ·bⱼ over the points. */
export function pairing(a: ComplexMatrix, b: ComplexMatrix, weights: Float64Array): ComplexMatrix {
  return product(a, transpose(weighted(b, weights))) as ComplexMatrix
}

export function addTo(sum: Required<Vector>, term: Vector, factor = 1): void {
  axpy(factor, term.re, sum.re)
  axpy(factor, term.im!, sum.im)
}

/** What a condition adds to the cell's matrix, of which the symmetric part counts. */
export function sideMatrix(
  { values, fluxes }: Traces,
  points: CellPoints,
  lawAt: LawAt,
  impedance: number,
): ComplexMatrix {
  const { rows, columns } = values
  const c = columns / points.count
  const response = complexMatrix(rows, columns)
  const addColumn = ([re, im]: Complex, { re: fromRe, im: fromIm }: ComplexMatrix, from: number, to: number): void => {
    for (let at = 0; at < rows * columns; at += columns) {
      response.re[at + to] += re * fromRe[at + from] - im * fromIm[at + from]
      response.im[at + to] += re * fromIm[at + from] + im * fromRe[at + from]
    }
  }
  for (let q = 0; q < points.count; q++) {
    const { held, robin } = lawAt(points, q)
    for (let a = 0; a < c; a++) {
      for (let b = 0; b < c; b++) {
        const projection = held.reduce((sum, { direction }) => sum + direction[a] * direction[b], 0)
        addColumn(add(robin?.[a][b] ?? [0, 0], [0, -PENALTY * impedance * projection]), values, c * q + b, c * q + a)
        if (projection) addColumn([-2 * projection, 0], fluxes, c * q + b, c * q + a)
      }
    }
  }
  return pairing(values, response, points.weights)
}

export function addSideLoad(
  sum: Required<Vector>,
  { values, fluxes }: Traces,
  points: CellPoints,
  lawAt: LawAt,
  impedance: number,
): void {
  const c = values.columns / points.count
  const [onValues, onFluxes] = [complexMatrix(1, values.columns), complexMatrix(1, values.columns)]
  for (let q = 0; q < points.count; q++) {
    const { held, load } = lawAt(points, q)
    const put = (target: ComplexMatrix, [re, im]: Complex, a: number, factor = 1): void => {
      target.re[c * q + a] += factor * points.weights[q] * re
      target.im[c * q + a] += factor * points.weights[q] * im
    }
    load.forEach((part, a) => put(onValues, part, a))
    for (const { direction, value } of held) {
      const taken = load.map((part, a) => scale(part, -direction[a])).reduce(add)
      const pull = add(taken, scale([value[1], -value[0]], PENALTY * impedance))
      direction.forEach((cosine, a) => {
        put(onValues, pull, a, cosine)
        put(onFluxes, value, a, -cosine)
      })
    }
  }
  for (const [traces, factors] of [
    [values, onValues],
    [fluxes, onFluxes],
  ]) {
    if (factors.re.some(Boolean) || factors.im.some(Boolean)) addTo(sum, multiplyDense(traces, factors))
  }
}

/** The component of vectors along the normal. */
export function normalPart({ rows, re, im }: ComplexMatrix, { count, normals }: CellPoints): ComplexMatrix {
  const part = complexMatrix(rows, count)
  for (let at = 0; at < re.length; at++) {
    const [to, cosine] = [Math.floor(at / 3), normals[at % (3 * count)]]
    part.re[to] += cosine * re[at]
    part.im[to] += cosine * im[at]
  }
  return part
}
