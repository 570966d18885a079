/**
 * The strains of a degenerated solid. With nodal positions Xᵢ, normals nᵢ and the height y above the axis,
 *
 *     x = Σ fᵢ (Xᵢ + y nᵢ),    U = Σ fᵢ (uᵢ − y θᵢ tᵢ),
 *
 * ε is the stretch along ∂x/∂ξ and γ the shear between that direction and its normal. On a straight element they are
 * u′ − yθ′ and w′ − θ. Tying both to a few points along ξ removes membrane and shear locking.
 */
import { axpy } from '../../../linalg'
import { lagrange } from '../../../maths/polynomials'
import type { Station } from '../model/member'

/** Per unit value of each unknown. */
export interface Strains {
  readonly axial: Float64Array
  readonly shear: Float64Array
  /** The volume of the fibre over its area times the element's length. */
  readonly volume: number
}

/** The first unknown of a node: the two ends come before the inner nodes. */
export function slotOf(node: number, count: number): number {
  return node === 0 ? 0 : node === count - 1 ? 3 : 3 * node + 3
}

export class StrainField {
  private readonly values: Float64Array
  private readonly slopes: Float64Array
  private readonly atTies = new Map<number, Strains[]>()

  constructor(
    private readonly nodes: Float64Array,
    private readonly stations: readonly Station[],
    private readonly length: number,
    private readonly straight: boolean,
    private readonly ties?: ArrayLike<number>,
  ) {
    this.values = new Float64Array(nodes.length)
    this.slopes = new Float64Array(nodes.length)
  }

  /** The strains that the element uses. */
  at(xi: number, y: number): Strains {
    const { ties, values } = this
    if (!ties) return this.raw(xi, y)
    if (!this.atTies.has(y))
      this.atTies.set(
        y,
        Array.from(ties, (tie) => this.raw(tie, y)),
      )
    const volume = this.straight ? 1 : this.raw(xi, y).volume
    const [axial, shear] = [new Float64Array(3 * values.length), new Float64Array(3 * values.length)]
    lagrange(ties, xi, values)
    this.atTies.get(y)!.forEach((tied, j) => {
      axpy(values[j], tied.axial, axial)
      axpy(values[j], tied.shear, shear)
    })
    return { axial, shear, volume }
  }

  /** The strains of the displacements. */
  raw(xi: number, y: number): Strains {
    const { nodes, stations, values, slopes } = this
    lagrange(nodes, xi, values, slopes)
    const [first] = stations
    // g = ∂x/∂ξ and h = ∂x/∂y
    let [gx, gy, hx, hy] = this.straight
      ? [this.length * first.tx, this.length * first.ty, -first.ty, first.tx]
      : [0, 0, 0, 0]
    for (let i = 0; !this.straight && i < nodes.length; i++) {
      const { x, y: height, tx, ty } = stations[i]
      gx += slopes[i] * (x - first.x - y * ty)
      gy += slopes[i] * (height - first.y + y * tx)
      hx -= values[i] * ty
      hy += values[i] * tx
    }
    const stretch = Math.hypot(gx, gy)
    const [ex, ey] = [gx / stretch, gy / stretch]
    const [lean, upright] = [hx * ex + hy * ey, hy * ex - hx * ey]
    const [axial, shear] = [new Float64Array(3 * nodes.length), new Float64Array(3 * nodes.length)]
    stations.forEach(({ tx, ty }, node) => {
      const i = slotOf(node, nodes.length)
      const rate = slopes[node] / stretch
      const [along, across] = [tx * ex + ty * ey, ty * ex - tx * ey]
      axial[i] = rate * ex
      axial[i + 1] = rate * ey
      axial[i + 2] = -rate * y * along
      shear[i] = -rate * ey
      shear[i + 1] = rate * ex
      shear[i + 2] = -rate * y * across - (values[node] * along) / upright
    })
    axpy(-lean / upright, axial, shear)
    return { axial, shear, volume: (stretch * upright) / this.length }
  }
}
