/** The rows C of the conditions on the flux: ∫ μ σ·n = 0 along Γ, then one for each tied value on the box. */
import { InputError } from '../../errors'
import { between, distance } from '../../geometry/plane'
import { SingularMatrixError, TripletBuilder, factorise, type Factorisation, type SparseMatrix } from '../../linalg'
import { gaussLegendre } from '../../maths/gauss'
import { gradientEntries } from '../medium'
import type { Barriers, Stretch } from './barriers'
import { tangentOf } from './clearance'
import { indexOf, type Grid } from './grid'
import { BUBBLE } from './layout'
import { slotOf, type Materials } from './materials'
import type { Sides } from './sides'

/** In cells. A curve that keeps this near to the edge of a cell does not cut it. */
const GRAZING = 1e-6

/** out += factor·Aᵀx, touching only the columns that A has. */
export function addTransposed(
  { start, index, re }: SparseMatrix,
  factor: number,
  x: Float64Array,
  out: Float64Array,
): void {
  for (let row = 0; row < x.length; row++) {
    const scaled = factor * x[row]
    for (let k = start[row]; k < start[row + 1]; k++) out[index[k]] += re[k] * scaled
  }
}

/** Where a stretch crosses the lines of the grid, from 0 to 1. */
function cutsOf(grid: Grid, { from, to }: Stretch): number[] {
  const cuts = [0, 1]
  for (const axis of [0, 1]) {
    const [a, b] = [grid.scaled(axis, from[axis]), grid.scaled(axis, to[axis])]
    for (let line = Math.floor(Math.min(a, b)) + 1; line < Math.max(a, b); line++) cuts.push((line - a) / (b - a))
  }
  return cuts.sort((a, b) => a - b)
}

/** Rows of a matrix on the flux, gathered without a table as long as the flux. */
class Rows {
  readonly entries: Map<number, number>[]

  constructor(count: number) {
    this.entries = Array.from({ length: count }, () => new Map())
  }

  add(row: number, column: number, value: number): void {
    if (value) this.entries[row].set(column, (this.entries[row].get(column) ?? 0) + value)
  }

  toMatrix(columns: number): SparseMatrix {
    const sorted = this.entries.map((row) => [...row].sort(([a], [b]) => a - b))
    const start = new Int32Array(sorted.length + 1)
    sorted.forEach(({ length }, row) => (start[row + 1] = start[row] + length))
    const all = sorted.flat()
    const [index, re] = [Int32Array.from(all, ([column]) => column), Float64Array.from(all, ([, value]) => value)]
    return { rows: sorted.length, columns, symmetry: 'general', start, index, re }
  }
}

export class Constraints {
  /** The rows of Γ come first: the components of each node of the multiplier. */
  readonly onBarriers: number
  readonly matrix: SparseMatrix
  /** C Mσ⁻¹: how the flux answers each multiplier. */
  readonly response: SparseMatrix
  /** The same for each value on a held side. */
  readonly heldResponse: SparseMatrix
  /** Of each row; 0 where it is strict. */
  readonly give: Float64Array
  readonly yields: boolean
  /** The cells that Γ passes through. */
  readonly cutCells = new Set<number>()
  private readonly rows: Rows
  private readonly answers: Rows

  constructor(
    private readonly grid: Grid,
    private readonly materials: Materials,
    { stretches, nodeCount }: Barriers,
    { tied, held }: Sides,
    private readonly components: 1 | 2,
  ) {
    const columns = materials.fluxWidth * grid.length
    this.onBarriers = components * nodeCount
    this.rows = new Rows(this.onBarriers + tied.length)
    for (const stretch of stretches) this.addStretch(stretch)
    tied.forEach(({ value }, k) => this.rows.add(this.onBarriers + k, value, 1))
    this.give = Float64Array.from([...new Float64Array(this.onBarriers), ...tied.map(({ give }) => give)])
    this.yields = this.give.some(Boolean)
    this.answers = this.answersTo(this.rows)
    this.matrix = this.rows.toMatrix(columns)
    this.response = this.answers.toMatrix(columns)
    const holds = new Rows(held.length)
    held.forEach(({ value }, row) => holds.add(row, value, 1))
    this.heldResponse = this.answersTo(holds).toMatrix(columns)
  }

  /** Of C Mσ⁻¹ Cᵀ + yielding·give; undefined if there is no row. */
  factorise(yielding: number): Factorisation | undefined {
    if (this.give.length === 0) return undefined
    const users = new Map<number, [row: number, value: number][]>()
    this.rows.entries.forEach((entries, row) =>
      entries.forEach((value, column) => users.set(column, [...(users.get(column) ?? []), [row, value]])),
    )
    const builder = new TripletBuilder(this.give.length, 'symmetric')
    this.answers.entries.forEach((entries, row) => {
      builder.add(row, row, yielding * this.give[row])
      for (const [column, answer] of entries)
        for (const [other, value] of users.get(column) ?? []) builder.add(row, other, answer * value)
    })
    try {
      return factorise(builder.toMatrix(), { definite: true })
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error
      throw new InputError(
        { key: ['mesh', 'size'] },
        `Cracks or rims lie within a cell (${Number(this.grid.size.toPrecision(3))}) of each other or of the box, too close for the grid to tell apart.`,
        'Use a smaller size, or a longer "segment".',
      )
    }
  }

  /** Two Gauss points on each piece within a cell, with n to the right of the chain. */
  private addStretch(stretch: Stretch): void {
    const { grid, components } = this
    const { fluxWidth, bubbles } = this.materials
    const { from, to, nodes, shares, sign } = stretch
    const [tx, ty] = tangentOf(stretch)
    const normal = [sign * ty, -sign * tx]
    const cuts = cutsOf(grid, stretch)
    const rule = gaussLegendre(2)
    for (let piece = 1; piece < cuts.length; piece++) {
      const span = cuts[piece] - cuts[piece - 1]
      for (let q = 0; q < 2; q++) {
        const along = cuts[piece - 1] + span * rule.points[q]
        const [x, y] = between(from, to, along)
        const [i, j] = [grid.line(0, x), grid.line(1, y)]
        const [xi, eta] = [grid.scaled(0, x) - i, grid.scaled(1, y) - j]
        const share = shares[0] + along * (shares[1] - shares[0])
        const cell = grid.cell(i, j)
        if (Math.min(xi, eta, 1 - xi, 1 - eta) > GRAZING) this.cutCells.add(cell)
        for (let end = 0; end < 2; end++) {
          if (nodes[end] < 0) continue
          const weight = (end ? share : 1 - share) * span * rule.weights[q] * distance(from, to)
          const add = (component: number, axis: number, site: number, slot: number, shape: number): void =>
            this.rows.add(
              components * nodes[end] + component,
              indexOf(fluxWidth, site, slot),
              weight * shape * normal[axis],
            )
          for (let corner = 0; corner < 4; corner++) {
            const [a, b] = [corner & 1, corner >> 1]
            const shape = (a ? xi : 1 - xi) * (b ? eta : 1 - eta)
            gradientEntries(components).forEach((entries, component) =>
              entries.forEach((entry, axis) =>
                add(component, axis, grid.corner(cell, a, b), slotOf(entry, a, b), shape),
              ),
            )
          }
          if (bubbles) [xi, eta].forEach((at, axis) => add(axis, axis, cell, BUBBLE + axis, 6 * at * (1 - at)))
        }
      }
    }
  }

  private answersTo({ entries }: Rows): Rows {
    const { width, fluxWidth, ofCell, blockOf, inverses } = this.materials
    const answers = new Rows(entries.length)
    entries.forEach((own, row) => {
      for (const [column, value] of own) {
        const slot = (column >> 1) % fluxWidth
        const site = 2 * Math.floor(column / (2 * fluxWidth)) + (column & 1)
        if (slot >= BUBBLE) answers.add(row, column, value * ofCell[site]!.springs[slot - BUBBLE])
        else {
          const first = blockOf[site] + slot * width
          for (let k = 0; k < width; k++) answers.add(row, indexOf(fluxWidth, site, k), value * inverses[first + k])
        }
      }
    })
    return answers
  }
}
