/** L = min ½‖Bξ − b‖² for given turns of the fans, by the normal equations, and its exact derivatives by the turns. */
import {
  Assembler,
  axpy,
  denseMatrix,
  dot,
  factorise,
  type Analysis,
  type DenseMatrix,
  type Factorisation,
  type SparseMatrix,
} from '../../../linalg'
import { addApplied, addProjection, fanBlock, forEachProduct, type Block, type Columns } from './blocks'
import type { Amplitudes } from './fans'
import type { Layout } from './layout'
import type { Rows } from './rows'

/** Added to the diagonal, relatively. Waves in a small cell are nearly dependent; this drops what round-off has spoilt. */
const SHIFT = 1e-12

export interface Fit {
  /** Of each fan, in radians. */
  readonly turns: Float64Array
  readonly amplitudes: Amplitudes
  readonly cost: number
  /** Bξ − b on each joint. */
  readonly residuals: readonly Block[]
}

/** The fans that turn together. */
export interface Grouping {
  /** The group of each fan. */
  readonly of: Int32Array
  readonly count: number
}

/** Re aᴴb */
export const realProduct = (a: Amplitudes, b: Amplitudes): number => dot(a.re, b.re) + dot(a.im, b.im)

export class LeastSquares {
  /** ‖b‖ */
  readonly drive: number
  private readonly constant: SparseMatrix
  private analysis?: Analysis
  private latest?: { fit: Fit; factors: Factorisation; columns: Columns[][] }

  constructor(
    private readonly layout: Layout,
    private readonly rows: readonly Rows[],
  ) {
    this.drive = Math.sqrt(rows.reduce((sum, { given }) => sum + realProduct(given, given), 0))
    const assembler = new Assembler(layout.pattern)
    for (const { fixed } of rows) if (fixed) addProducts(assembler, fixed, fixed)
    this.constant = assembler.toMatrix()
  }

  fit(turns: Float64Array): Fit {
    this.dispose()
    const columns = this.rows.map(({ terms, points, fixed }): Columns[] => [
      ...terms.map((term) => ({ span: term.fan, block: fanBlock(term, points, turns[term.fan.index], 0) })),
      ...(fixed ? [fixed] : []),
    ])
    const right = this.blank()
    this.rows.forEach(({ given }, i) => {
      for (const { span, block } of columns[i]) addProjection(block, given, right, span.first)
    })
    const factors = factorise(this.normalMatrix(columns), { definite: true, analysis: this.analysis })
    this.analysis = factors.analysis
    const amplitudes = factors.solve(right) as Amplitudes
    const residuals = this.rows.map(({ given }, i) => {
      const residual = { ...given, re: given.re.map((b) => -b), im: given.im.map((b) => -b) }
      for (const { span, block } of columns[i]) addApplied(block, amplitudes, span.first, residual)
      return residual
    })
    const cost = residuals.reduce((sum, residual) => sum + realProduct(residual, residual), 0) / 2
    this.latest = { fit: { turns, amplitudes, cost, residuals }, factors, columns }
    return this.latest.fit
  }

  /** ∂L/∂α = Re rᴴv, where v = B′ξ over the fans of a group. */
  gradient({ turns, amplitudes, residuals }: Fit, groups: Grouping): Float64Array {
    const gradient = new Float64Array(groups.count)
    this.rows.forEach(({ terms, points }, i) => {
      for (const term of terms) {
        const { index, first } = term.fan
        const change = addApplied(fanBlock(term, points, turns[index], 1), amplitudes, first)
        gradient[groups.of[index]] += realProduct(residuals[i], change)
      }
    })
    return gradient
  }

  /** Re(vᴴv + rᴴB″ξ − cᴴA⁻¹c), where c = Bᴴv + B′ᴴr. */
  hessian(fit: Fit, { of, count }: Grouping): DenseMatrix {
    if (this.latest?.fit !== fit) this.fit(fit.turns)
    const { factors, columns } = this.latest!
    const { turns, amplitudes, residuals } = fit
    const hessian = denseMatrix(count, count)
    const couplings = Array.from({ length: count }, () => this.blank())
    this.rows.forEach(({ terms, points }, i) => {
      const changes = terms.map((term) => {
        const { index, first } = term.fan
        const group = of[index]
        const slopes = fanBlock(term, points, turns[index], 1)
        const change = addApplied(slopes, amplitudes, first)
        const bend = addApplied(fanBlock(term, points, turns[index], 2), amplitudes, first)
        hessian.re[group * count + group] += realProduct(residuals[i], bend)
        addProjection(slopes, residuals[i], couplings[group], first)
        for (const { span, block } of columns[i]) addProjection(block, change, couplings[group], span.first)
        return { group, change }
      })
      for (const a of changes)
        for (const b of changes) hessian.re[a.group * count + b.group] += realProduct(a.change, b.change)
    })
    const responses = factors.solveMany(couplings) as Amplitudes[]
    for (let a = 0; a < count; a++) {
      for (let b = 0; b <= a; b++)
        hessian.re[b * count + a] = hessian.re[a * count + b] -= realProduct(couplings[a], responses[b])
    }
    return hessian
  }

  dispose(): void {
    this.latest?.factors.dispose()
    this.latest = undefined
  }

  private blank(): Amplitudes {
    return { re: new Float64Array(this.layout.size), im: new Float64Array(this.layout.size) }
  }

  private normalMatrix(columns: readonly Columns[][]): SparseMatrix {
    const assembler = new Assembler(this.layout.pattern)
    columns.forEach((own, i) => {
      for (const a of own) {
        for (const b of own) if (b.span.first <= a.span.first && b !== this.rows[i].fixed) addProducts(assembler, a, b)
      }
    })
    const matrix = assembler.toMatrix()
    const im = matrix.im ?? new Float64Array(matrix.re.length)
    axpy(1, this.constant.re, matrix.re)
    if (this.constant.im) axpy(1, this.constant.im, im)
    for (let row = 1; row <= matrix.rows; row++) matrix.re[matrix.start[row] - 1] *= 1 + SHIFT
    return { ...matrix, im }
  }
}

function addProducts(assembler: Assembler, a: Columns, b: Columns): void {
  forEachProduct(a.block, b.block, (i, j, re, im) => assembler.add(a.span.first + i, b.span.first + j, re, im), a === b)
}
