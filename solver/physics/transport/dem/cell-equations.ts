/**
 * The equations of each cell, from ∫ κ∇v·∇u + v a·∇u + ∮ h u v + Σ ± ∫ (λ v + μ u), with its enrichment condensed.
 * The enrichment's own matrix is singular, since it holds the constant. So its mean s = mᵀc stays as one more shared
 * unknown, and γ m (mᵀc − s) = 0 is added to its equations.
 */
import type { CellPoints } from '../../../fem/cell-points'
import { coefficientOf, jumpsOf } from '../../../fem/coefficient'
import { denseMatrix, factoriseDense, identity, product, type DenseMatrix } from '../../../linalg'
import type { Transport } from '../resolve'
import type { Basis } from './basis'
import { conductivityAt, velocityAt, type Cell } from './cells'
import { moveAlong, type Layout, type Side } from './layout'

export interface CellEquations {
  /** Over the basis and then the multipliers of each side. */
  readonly matrix: DenseMatrix
  /** With B the enrichment's matrix plus γ m mᵀ, and C and R its columns and rows of the shared unknowns, s last: B⁻¹. */
  readonly inverse: DenseMatrix
  /** B⁻¹C */
  readonly response: DenseMatrix
  readonly rows: DenseMatrix
  /** What is left for the shared unknowns. */
  readonly condensed: Float64Array
}

interface VolumeTerms {
  readonly stiffness: Float64Array
  readonly integrals: Float64Array
  readonly area: number
}

/** Works out once what cells with one basis and like sides have in common. */
export class CellIntegrals {
  private readonly volumes = new Map<Basis, VolumeTerms>()
  private readonly alike = new Map<Basis, { sides: readonly Side[]; equations: CellEquations }[]>()
  private readonly films = new Map<Cell, Float64Array>()

  constructor(
    private readonly layout: Layout,
    { convections }: Transport,
  ) {
    for (const { patches, h } of convections) {
      const film = coefficientOf(h)
      const add = (points: CellPoints): void => {
        const cell = layout.cellAt(points)
        const { size } = cell.basis
        if (!this.films.has(cell)) this.films.set(cell, new Float64Array(size * size))
        const matrix = this.films.get(cell)!
        for (let q = 0; q < points.count; q++) {
          const values = cell.basis.moveTo(points.reference.points[3 * q], points.reference.points[3 * q + 1])
          const weight = points.weights[q] * points.value(film, q)
          for (let i = 0; i < size; i++)
            for (let j = 0; j < size; j++) matrix[i * size + j] += weight * values[3 * i] * values[3 * j]
        }
      }
      layout.forEachPiece(patches, add, jumpsOf(film))
    }
  }

  volumeTerms(cell: Cell): VolumeTerms {
    if (!this.volumes.has(cell.basis)) this.volumes.set(cell.basis, integrateVolume(cell))
    return this.volumes.get(cell.basis)!
  }

  equations(cell: Cell): CellEquations {
    const sides = this.layout.sides.get(cell)!
    if (this.films.has(cell)) return this.build(cell, sides)
    if (!this.alike.has(cell.basis)) this.alike.set(cell.basis, [])
    const known = this.alike.get(cell.basis)!
    const same = ({ facet, sign, multipliers }: Side, i: number): boolean =>
      facet === sides[i].facet && sign === sides[i].sign && multipliers === sides[i].multipliers
    let found = known.find((other) => other.sides.length === sides.length && other.sides.every(same))
    if (!found) known.push((found = { sides, equations: this.build(cell, sides) }))
    return found.equations
  }

  private build(cell: Cell, sides: readonly Side[]): CellEquations {
    const { size, enriched } = cell.basis
    const count = this.layout.element.multipliers
    const { stiffness, integrals, area } = this.volumeTerms(cell)
    const film = this.films.get(cell)
    const width = size + count * sides.length
    const matrix = denseMatrix(width, width)
    const { re } = matrix
    for (let i = 0; i < size; i++)
      for (let j = 0; j < size; j++) re[i * width + j] = stiffness[i * size + j] + (film?.[i * size + j] ?? 0)
    sides.forEach((side, index) => {
      const { rule, values: mu } = side.multipliers
      // The bilinear field does not jump between cells: its terms from the two sides cancel in the sum.
      for (let q = 0; q < rule.weights.length; q++) {
        const values = moveAlong(side, q)
        for (let k = 0, column = size + count * index; k < count; k++, column++) {
          const weight = side.sign * side.length * rule.weights[q] * mu[q * count + k]
          for (let i = 0; i < size; i++) re[column * width + i] = re[i * width + column] += weight * values[3 * i]
        }
      }
    })
    const means = integrals.subarray(0, enriched).map((integral) => integral / area)
    return condense(matrix, means, cell.conductivity * (1 + cell.solvedPeclet))
  }
}

function integrateVolume(cell: Cell): VolumeTerms {
  const { basis, centre, medium } = cell
  const { size, values } = basis
  const stiffness = new Float64Array(size * size)
  const integrals = new Float64Array(size)
  let area = 0
  basis.forEachPoint((weight) => {
    const x = centre[0] + basis.x
    const y = centre[1] + basis.y
    const kappa = conductivityAt(cell, x, y)
    const [ax, ay] = velocityAt(medium, x, y)
    area += weight
    for (let i = 0, at = 0; i < size; i++) {
      const value = weight * values[3 * i]
      const byX = weight * kappa * values[3 * i + 1] + value * ax
      const byY = weight * kappa * values[3 * i + 2] + value * ay
      integrals[i] += value
      for (let j = 0; j < size; j++) stiffness[at++] += byX * values[3 * j + 1] + byY * values[3 * j + 2]
    }
  })
  return { stiffness, integrals, area }
}

function condense(matrix: DenseMatrix, means: Float64Array, gamma: number): CellEquations {
  const { rows: width, re } = matrix
  const own = means.length
  const shared = width - own + 1
  const spread = (i: number): number => (i < own ? means[i] : i === width ? -1 : 0)
  const part = (row: number, rows: number, column: number, columns: number): DenseMatrix => {
    const block = denseMatrix(rows, columns)
    for (let i = row, at = 0; i < row + rows; i++) {
      for (let j = column; j < column + columns; j++)
        block.re[at++] = (i < width && j < width ? re[i * width + j] : 0) + gamma * spread(i) * spread(j)
    }
    return block
  }
  const factors = factoriseDense(part(0, own, 0, own))
  const response = factors.solveMatrix(part(0, own, own, shared))
  const inverse = factors.solveMatrix(identity(own))
  factors.dispose()
  const rows = part(own, shared, 0, own)
  const taken = product(rows, response).re
  const condensed = part(own, shared, own, shared).re.map((value, at) => value - taken[at])
  return { matrix, inverse, response, rows, condensed }
}
