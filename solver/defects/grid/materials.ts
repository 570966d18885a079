/** The masses of the grid: diagonal for w, and one small block at each vertex for σ, by corner quadrature. */
import { CellPoints } from '../../fem/cell-points'
import { cellPatches } from '../../fem/domain'
import { gaussRule } from '../../fem/quadrature'
import { denseMatrix, inverse } from '../../linalg'
import { gradientEntries } from '../medium'
import type { Grid } from './grid'
import { gridCell } from './grid-mesh'
import { FLUID_CELL, FLUID_FLUX, SOLID_CELL, SOLID_FLUX } from './layout'
import type { Waves } from './waves'

/** Of one cell, times its thickness. */
export interface CellMaterial {
  readonly inertia: number
  readonly stiffness: readonly number[]
  readonly compliance: Float64Array
  /** Mσ⁻¹ of the bubbles of σxx and σyy; zero if the element has none. */
  readonly springs: readonly number[]
}

/**
 * Where a vertex keeps an entry of the flux for the cell that has it as corner (a, b). The values are: x above and below,
 * y right and left, and in a solid the one shear stress.
 */
export function slotOf(entry: number, a: number, b: number): number {
  return entry === 0 ? b : entry === 1 ? 2 + a : 4
}

export class Materials {
  readonly solid: boolean
  /** Values at a vertex. */
  readonly width: number
  /** Slots of a site in the arrays of cells and of the flux. */
  readonly cellWidth: number
  readonly fluxWidth: number
  /** Of each cell; undefined in the ring round the box. */
  readonly ofCell: (CellMaterial | undefined)[]
  /** 1/(inertia·area) of each cell. */
  readonly lightness: Float64Array
  /** Where the block of each vertex starts in `masses` and `inverses`. Vertices among like cells share one. */
  readonly blockOf: Int32Array
  readonly masses: number[] = []
  readonly inverses: number[] = []
  /** From the largest eigenvalue of any one cell, which bounds that of the grid whatever Γ and the sides are. */
  readonly stableStep: number

  constructor(
    private readonly grid: Grid,
    private readonly waves: Waves,
    readonly bubbles: boolean,
  ) {
    this.solid = waves.medium.components === 2
    this.cellWidth = this.solid ? SOLID_CELL : FLUID_CELL
    this.fluxWidth = this.solid ? SOLID_FLUX : FLUID_FLUX
    this.width = 3 + waves.medium.components
    const { ids, distinct } = this.sample()
    this.ofCell = Array.from(ids, (id) => distinct[id - 1])
    this.lightness = new Float64Array(grid.length).map((_, cell) =>
      ids[cell] ? 1 / (distinct[ids[cell] - 1].inertia * grid.area) : 0,
    )
    this.stableStep = 1 / Math.sqrt(distinct.reduce((most, material) => Math.max(most, this.rateSquared(material)), 0))
    this.blockOf = new Int32Array(grid.length)
    const known = new Map<number | string, number>()
    const { masses, inverses } = this
    for (let vertex = 0, { stride } = grid; vertex + stride + 1 < grid.length; vertex++) {
      const [id, east, north, far] = [ids[vertex], ids[vertex + 1], ids[vertex + stride], ids[vertex + stride + 1]]
      const key = id === east && id === north && id === far ? id : `${id} ${east} ${north} ${far}`
      if (!known.has(key)) {
        known.set(key, masses.length)
        const mass = this.massAt(vertex)
        masses.push(...mass)
        inverses.push(...invertUsed(mass, this.width))
      }
      this.blockOf[vertex] = known.get(key)!
    }
  }

  /** Keeps these values of the flux at zero, by leaving them out of their vertices' blocks. */
  leaveOut(values: readonly { readonly vertex: number; readonly slot: number }[]): void {
    const { width, masses, inverses, blockOf } = this
    const known = new Map<number, number>()
    for (const { vertex, slot } of values) {
      const key = blockOf[vertex] + slot
      if (!known.has(key)) {
        known.set(key, masses.length)
        const mass = Float64Array.from(masses.slice(blockOf[vertex], blockOf[vertex] + width * width))
        for (let k = 0; k < width; k++) mass[width * slot + k] = mass[width * k + slot] = 0
        masses.push(...mass)
        inverses.push(...invertUsed(mass, width))
      }
      blockOf[vertex] = known.get(key)!
    }
  }

  /** Numbers the materials from 1. A cell outside the body takes that of the nearest one inside. */
  private sample(): { ids: Int32Array; distinct: CellMaterial[] } {
    const { grid } = this
    const { domain, medium } = this.waves
    const size = medium.components + 1
    const ids = new Int32Array(grid.length)
    const distinct: CellMaterial[] = []
    const reached: number[] = []
    for (const patch of cellPatches(domain)) {
      const uniform = medium.isUniform(patch.block) && typeof domain.section?.get(patch.block) !== 'function'
      const centre = new CellPoints(domain, patch, gaussRule('quad', 0))
      for (let piece = 0; piece < patch.count; piece++) {
        if (piece === 0 || !uniform) {
          const breadth = centre.moveTo(piece).breadth(0)
          const stiffness = medium.stiffness(centre, 0).map((entry) => entry * breadth)
          const compliance = inverse(denseMatrix(size, size, Float64Array.from(stiffness))).re
          const inertia = breadth * centre.inCell(medium.inertia(patch.block), 0)
          distinct.push({ inertia, stiffness, compliance, springs: this.springsOf(inertia, stiffness) })
        }
        const cell = gridCell(grid, patch.block, piece)
        ids[cell] = distinct.length
        reached.push(cell)
      }
    }
    const { stride, counts } = grid
    const offsets = [1, -1, stride, -stride]
    for (const cell of reached) {
      for (const offset of offsets) {
        const next = cell + offset
        const column = next % stride
        if (ids[next] || column < 1 || column > counts[0] || next < stride || next > stride * (counts[1] + 1)) continue
        ids[next] = ids[cell]
        reached.push(next)
      }
    }
    return { ids, distinct }
  }

  private massAt(vertex: number): Float64Array {
    const { width, grid } = this
    const size = width - 2
    const mass = new Float64Array(width * width)
    for (let corner = 0; corner < 4; corner++) {
      const [a, b] = [corner & 1, corner >> 1]
      this.ofCell[vertex + 1 - a + (1 - b) * grid.stride]?.compliance.forEach((entry, at) => {
        mass[slotOf(Math.floor(at / size), a, b) * width + slotOf(at % size, a, b)] += (entry * grid.area) / 4
      })
    }
    return mass
  }

  /**
   * A bubble and the slope that it drives swing at ω² = 12·spring·(edge across)²/(inertia·area). The slopes of a cell
   * have at most two thirds of its largest eigenvalue, so with the last third for ω² the stable step stays as it is.
   */
  private springsOf(inertia: number, stiffness: readonly number[]): number[] {
    const { area, steps } = this.grid
    const squared = this.bubbles ? (4 / 3) * this.rateSquared({ inertia, stiffness }) : 0
    return [steps[1], steps[0]].map((edge) => (squared * inertia * area) / (12 * edge ** 2))
  }

  /** A quarter of the cell's largest eigenvalue: that of Σ (acoustic tensor along an axis)/(inertia·step²). */
  private rateSquared({ inertia, stiffness }: Pick<CellMaterial, 'inertia' | 'stiffness'>): number {
    const entries = gradientEntries(this.waves.medium.components)
    const size = entries.length + 1
    const tensor = (c: number, d: number): number =>
      this.grid.steps.reduce((sum, h, axis) => sum + stiffness[size * entries[c][axis] + entries[d][axis]] / h ** 2, 0)
    if (entries.length === 1) return tensor(0, 0) / inertia
    const [xx, yy, xy] = [tensor(0, 0), tensor(1, 1), tensor(0, 1)]
    return ((xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy)) / inertia
  }
}

/** The inverse on the values that some cell uses, and zero on the others. */
function invertUsed(mass: Float64Array, width: number): Float64Array {
  const isUnused = (at: number): boolean => at % (width + 1) === 0 && mass[at] === 0
  const scale = Math.max(...mass) || 1
  const filled = mass.map((entry, at) => (isUnused(at) ? scale : entry))
  return inverse(denseMatrix(width, width, filled)).re.map((entry, at) => (isUnused(at) ? 0 : entry))
}
