import type { CellBasis } from '../../../fem/cell-basis'
import { CellPoints } from '../../../fem/cell-points'
import { jumpsOf, type Coefficient, type Jumps } from '../../../fem/coefficient'
import type { Patch } from '../../../fem/domain'
import { lagrangeElement } from '../../../fem/element'
import { workArray } from '../../../fem/field'
import { tensorAt, type MatrixTarget } from '../../../fem/forms'
import { forEachLoadedPiece } from '../../../fem/jumps'
import { isTensorCell, ruleAt } from '../../../fem/quadrature'
import type { Space } from '../../../fem/space'
import type { Medium } from '../media'

/**
 * The terms that a velocity brings to the cells of one block: ∫ v a·∇u, and with SUPG
 * ∫ τ (a·∇v)(c u̇ − ∇·κ∇u + a·∇u − f), where τ = h/(2|a|)·(coth Pe − 1/Pe), Pe = |a|h/2κ, and h is the cell's length
 * along the flow over the order.
 */
export class Advection {
  /** The largest in each cell, once the stiffness has been added. */
  readonly peclets: Float64Array
  readonly upwinded: boolean
  private readonly D = new Float64Array(6)
  private readonly work = { along: workArray(), upwind: workArray(), trial: workArray(), flux: workArray() }

  constructor(
    private readonly space: Space,
    private readonly medium: Medium,
    cells: number,
  ) {
    this.peclets = new Float64Array(cells)
    const { method } = medium.part
    this.upwinded = !('stabilisation' in method) || method.stabilisation === 'supg'
  }

  addStiffness(target: MatrixTarget, patch: Patch): void {
    const { size, nodes } = lagrangeElement(patch.shape, this.space.order)
    const matrix = new Float64Array(size * size)
    const atNodes = new CellPoints(this.space.domain, patch, ruleAt(nodes.points))
    this.forEachCell(patch, (basis, along, upwind) => {
      matrix.fill(0)
      addProducts(basis, basis.values, along, matrix)
      if (this.upwinded) {
        const residual = this.work.trial(along.length)
        residual.set(along)
        if (this.space.order > 1)
          this.subtractDiffusion(basis, this.space.at(atNodes.moveTo(basis.points.piece)), residual)
        addProducts(basis, upwind, residual, matrix)
      }
      target.addBlock(basis.unknowns, matrix)
    })
  }

  addCapacity(target: MatrixTarget, patch: Patch): void {
    if (!this.upwinded) return
    const matrix = new Float64Array(lagrangeElement(patch.shape, this.space.order).size ** 2)
    this.forEachCell(patch, (basis, _along, upwind) => {
      const { points, size, values } = basis
      const stored = this.work.trial(values.length)
      for (let q = 0; q < points.count; q++) {
        const capacity = points.value(this.medium.capacity, q)
        for (let at = q * size; at < (q + 1) * size; at++) stored[at] = capacity * values[at]
      }
      addProducts(basis, upwind, stored, matrix.fill(0))
      target.addBlock(basis.unknowns, matrix)
    })
  }

  addSource(load: Float64Array, patch: Patch, source: Coefficient): void {
    if (!this.upwinded) return
    const add = ({ points, size, unknowns }: CellBasis, _along: Float64Array, upwind: Float64Array): void => {
      for (let q = 0; q < points.count; q++) {
        const weight = points.weights[q] * points.value(source, q)
        for (let i = 0; i < size; i++) load[unknowns[i]] += weight * upwind[q * size + i]
      }
    }
    this.forEachCell(patch, add, jumpsOf(source))
  }

  /** Visits each cell with a·∇φ and τ a·∇φ for every function at every point. */
  private forEachCell(
    patch: Patch,
    visit: (basis: CellBasis, along: Float64Array, upwind: Float64Array) => void,
    jumps?: Jumps,
  ): void {
    const { space, work } = this
    const [ax, ay, az] = this.medium.velocity!
    forEachLoadedPiece(space.domain, [patch], advectionDegree(space), jumps, (points) => {
      const basis = space.at(points)
      const { size } = basis
      const gradients = basis.gradients()
      const along = work.along(size * points.count)
      const upwind = work.upwind(size * points.count)
      for (let q = 0; q < points.count; q++) {
        const x = points.value(ax, q)
        const y = points.value(ay, q)
        const z = points.value(az, q)
        const tau = this.tau(points, q, x, y, z)
        for (let at = q * size; at < (q + 1) * size; at++) {
          along[at] = x * gradients[3 * at] + y * gradients[3 * at + 1] + z * gradients[3 * at + 2]
          upwind[at] = tau * along[at]
        }
      }
      visit(basis, along, upwind)
    })
  }

  private tau(points: CellPoints, q: number, x: number, y: number, z: number): number {
    const { D } = this
    const m = points.inverses
    // The fastest rate at which the flow crosses the reference cell: |a|/h.
    let fastest = 0
    let sum = 0
    for (let at = 9 * q; at < 9 * q + 9; at += 3) {
      const rate = m[at] * x + m[at + 1] * y + m[at + 2] * z
      fastest = Math.max(fastest, Math.abs(rate))
      sum += rate
    }
    const rate = this.space.order * (isTensorCell(points.block.shape) ? fastest : Math.max(fastest, Math.abs(sum)))
    if (rate === 0) return 0
    tensorAt(this.medium.conductivity, points, q, D)
    const square = x * x + y * y + z * z
    const conductivity =
      (D[0] * x * x + D[1] * y * y + D[2] * z * z + 2 * (D[3] * x * y + D[4] * y * z + D[5] * x * z)) / square
    const onLine = points.block.shape === 'line'
    const speedSquared = onLine ? fastest ** 2 / (m[9 * q] ** 2 + m[9 * q + 1] ** 2 + m[9 * q + 2] ** 2) : square
    const peclet = speedSquared / (2 * rate * conductivity)
    this.peclets[points.cell] = Math.max(this.peclets[points.cell], peclet)
    return (peclet < 1e-3 ? peclet / 3 : 1 / Math.tanh(peclet) - 1 / peclet) / (2 * rate)
  }

  /** Takes ∇·(wκ∇φ)/w from each function's residual, by interpolating wκ∇φ at the nodes; w is the section or radius. */
  private subtractDiffusion(basis: CellBasis, atNodes: CellBasis, residual: Float64Array): void {
    const { D } = this
    const { size, points } = basis
    const g = atNodes.gradients()
    const flux = this.work.flux(g.length)
    for (let n = 0; n < size; n++) {
      tensorAt(this.medium.conductivity, atNodes.points, n, D)
      const w = atNodes.points.breadth(n)
      for (let a = 3 * n * size; a < 3 * (n + 1) * size; a += 3) {
        flux[a] = w * (D[0] * g[a] + D[3] * g[a + 1] + D[5] * g[a + 2])
        flux[a + 1] = w * (D[3] * g[a] + D[1] * g[a + 1] + D[4] * g[a + 2])
        flux[a + 2] = w * (D[5] * g[a] + D[4] * g[a + 1] + D[2] * g[a + 2])
      }
    }
    const gradients = basis.gradients()
    for (let q = 0; q < points.count; q++) {
      const scale = 1 / points.breadth(q)
      for (let n = 0; n < size; n++) {
        const at = 3 * (q * size + n)
        for (let j = 0, a = 3 * n * size; j < size; j++, a += 3) {
          residual[q * size + j] -=
            scale * (gradients[at] * flux[a] + gradients[at + 1] * flux[a + 1] + gradients[at + 2] * flux[a + 2])
        }
      }
    }
  }
}

/** The degree of the rule for every integral with the velocity in it. */
export function advectionDegree({ order }: Space): number {
  return 2 * order + 1
}

/** matrix[i, j] += ∫ test_i·trial_j */
function addProducts({ points, size }: CellBasis, test: Float64Array, trial: Float64Array, matrix: Float64Array): void {
  for (let q = 0; q < points.count; q++) {
    for (let i = 0; i < size; i++) {
      const factor = points.weights[q] * test[q * size + i]
      for (let j = 0; j < size; j++) matrix[i * size + j] += factor * trial[q * size + j]
    }
  }
}
