/** The small complex matrices that one side gives, column by column. */
import type { Complex } from '../../../model/values'
import type { SidePoint } from '../plane/side'
import { directionOf, type Amplitudes, type Fan, type Span } from './fans'

export interface Block {
  readonly rows: number
  readonly columns: number
  readonly re: Float64Array
  readonly im: Float64Array
}

export interface Columns {
  readonly span: Span
  readonly block: Block
}

/** A row reads value·v + slope·∂v/∂n of a field v. */
export interface Weights {
  readonly value: Complex
  readonly slope: number
}

export interface FanTerm {
  readonly fan: Fan
  readonly k: Complex
  readonly weights: readonly Weights[]
}

export function blankBlock(rows: number, columns: number): Block {
  return { rows, columns, re: new Float64Array(rows * columns), im: new Float64Array(rows * columns) }
}

/**
 * The columns of a fan, or their first or second derivative by its angle. With φ = ik d·y, τ = ik d⊥·y,
 * g = slope·ik d·n, g⊥ likewise and f = value + g, they are e^φ times f, g⊥ + fτ, and −g + 2g⊥τ + f(τ² − φ).
 */
export function fanBlock(
  { fan, k, weights }: FanTerm,
  points: readonly SidePoint[],
  turn: number,
  derivative: 0 | 1 | 2,
): Block {
  const block = blankBlock(points.length, fan.size)
  const ikRe = -k[1]
  const ikIm = k[0]
  const squareRe = ikRe * ikRe - ikIm * ikIm
  const squareIm = 2 * ikRe * ikIm
  for (let j = 0, at = 0; j < fan.size; j++) {
    const dx = Math.cos(directionOf(fan, turn, j))
    const dy = Math.sin(directionOf(fan, turn, j))
    let cosine = 0
    let sine = 0
    for (let row = 0; row < points.length; row++, at++) {
      const { x, y, nx, ny } = points[row]
      const { value, slope } = weights[row]
      const along = dx * (x - fan.x) + dy * (y - fan.y)
      if (row === 0 || points[row] !== points[row - 1]) {
        const decay = ikRe ? Math.exp(ikRe * along) : 1
        cosine = decay * Math.cos(ikIm * along)
        sine = decay * Math.sin(ikIm * along)
      }
      const facing = slope * (dx * nx + dy * ny)
      let re = value[0] + facing * ikRe
      let im = value[1] + facing * ikIm
      if (derivative) {
        const across = dx * (y - fan.y) - dy * (x - fan.x)
        const sideways = slope * (dx * ny - dy * nx)
        // The factor is f·(a·ik + b·(ik)²) + c·ik + e·(ik)².
        const first = derivative === 1
        const a = first ? across : -along
        const b = first ? 0 : across * across
        const c = first ? sideways : -facing
        const e = first ? 0 : 2 * sideways * across
        const factorRe = a * ikRe + b * squareRe
        const factorIm = a * ikIm + b * squareIm
        const productRe = re * factorRe - im * factorIm
        im = re * factorIm + im * factorRe + c * ikIm + e * squareIm
        re = productRe + c * ikRe + e * squareRe
      }
      block.re[at] = re * cosine - im * sine
      block.im[at] = re * sine + im * cosine
    }
  }
  return block
}

/** Hands over each entry of AᴴB. */
export function forEachProduct(
  A: Block,
  B: Block,
  visit: (i: number, j: number, re: number, im: number) => void,
  lowerOnly = false,
): void {
  const { rows, re: aRe, im: aIm } = A
  const { re: bRe, im: bIm } = B
  for (let i = 0; i < A.columns; i++) {
    for (let j = 0, end = lowerOnly ? i + 1 : B.columns; j < end; j++) {
      let re = 0
      let im = 0
      for (let a = i * rows, b = j * rows, last = a + rows; a < last; a++, b++) {
        re += aRe[a] * bRe[b] + aIm[a] * bIm[b]
        im += aRe[a] * bIm[b] - aIm[a] * bRe[b]
      }
      visit(i, j, re, im)
    }
  }
}

/** Adds Aᴴ times one column to the entries of a vector from `first` on. */
export function addProjection(A: Block, column: Block, sum: Amplitudes, first: number): void {
  forEachProduct(A, column, (i, _, re, im) => {
    sum.re[first + i] += re
    sum.im[first + i] += im
  })
}

/** Adds A times the entries of a vector from `first` on to one column. */
export function addApplied(A: Block, x: Amplitudes, first: number, sum = blankBlock(A.rows, 1)): Block {
  for (let j = 0, at = 0; j < A.columns; j++) {
    const re = x.re[first + j]
    const im = x.im[first + j]
    for (let row = 0; row < A.rows; row++, at++) {
      sum.re[row] += A.re[at] * re - A.im[at] * im
      sum.im[row] += A.re[at] * im + A.im[at] * re
    }
  }
  return sum
}
