/** The conditions on the box, as conditions on the values of the flux that cross it. */
import { LoadSum, type Load } from '../../continuum/loads'
import { InputError } from '../../errors'
import { forEachPiece, type CellPoints } from '../../fem/cell-points'
import type { Patch } from '../../fem/domain'
import { gradientEntries } from '../medium'
import { indexOf, type Grid } from './grid'
import { gridCell } from './grid-mesh'
import { slotOf, type Materials } from './materials'
import type { Drive, Waves } from './waves'

/** Half of a cell's edge on the box, for one component. */
interface HalfEdge {
  /** The index of the flux value whose product with `outward` is σ·n here. */
  readonly value: number
  readonly vertex: number
  readonly slot: number
  /** That of the normal. */
  readonly axis: number
  readonly outward: number
  readonly length: number
  readonly cell: number
  readonly entry: number
  /** σ·n = load − admittance·w: 0 on a free or rigid side, Infinity on a held one. */
  admittance: number
  /** The last that holds it in each load case. */
  holders?: Map<string | undefined, Drive>
  loaded?: boolean
}

export class Sides {
  /** The flux values that are tied to their loads, and for each 1/Σ(length/admittance): 0 where the tie is strict. */
  readonly tied: readonly { readonly value: number; readonly give: number }[]
  /** The flux values that stay zero, on sides that are free or rigid and bear no load. They need no tie. */
  readonly idle: readonly Pick<HalfEdge, 'vertex' | 'slot'>[]
  /** The flux values at which w is held. */
  readonly held: readonly Pick<HalfEdge, 'value' | 'vertex' | 'axis'>[]
  /** What the loads ask of each tied value. */
  readonly targets: LoadSum
  /** ∮ w z·n for each held value. */
  readonly holds: LoadSum
  private readonly halves = new Map<number, HalfEdge>()

  constructor(
    private readonly grid: Grid,
    private readonly materials: Materials,
    private readonly waves: Waves,
  ) {
    this.layHalves()
    this.setAdmittances()
    const byValue = new Map<number, HalfEdge[]>()
    for (const half of this.halves.values()) byValue.set(half.value, [...(byValue.get(half.value) ?? []), half])
    const onSides = waves.loads.filter(({ patches }) => patches.some(({ corners }) => corners))
    for (const { patches, component } of onSides) this.forEachHalf(patches, component, (half) => (half.loaded = true))
    const isIdle = (halves: HalfEdge[]): boolean => halves.every(({ admittance, loaded }) => !admittance && !loaded)
    this.idle = [...byValue.values()].filter(isIdle).map(([half]) => half)
    const loose = [...byValue].filter(([, halves]) => !isIdle(halves) && halves.some(({ holders }) => !holders))
    const resistance = ({ length, admittance }: HalfEdge): number => length / admittance
    this.tied = loose.map(([value, halves]) => ({ value, give: 1 / sum(halves.map(resistance)) }))
    this.held = [...byValue.values()].flatMap((halves) => halves.find(({ holders }) => holders) ?? [])

    // Where halves share a value, its target is their mean, in which free ones outweigh all others.
    const shareOf = (half: HalfEdge): number => {
      const halves = byValue.get(half.value)!
      const free = halves.filter(({ admittance }) => admittance === 0)
      if (free.length) return free.includes(half) ? 1 / free.length : 0
      return half.holders ? 0 : resistance(half) / sum(halves.map(resistance))
    }
    this.targets = this.summed(onSides, this.tied, (half) => shareOf(half) / half.length)
    this.holds = this.summed(waves.held, this.held, (half, drive, points, q) =>
      half.holders?.get(drive.scaling.case) === drive ? 1 / points.breadth(q) : 0,
    )
  }

  private keyOf(cell: number, side: number, end: number, component: number): number {
    return 16 * cell + 4 * side + 2 * end + component
  }

  private layHalves(): void {
    const { grid, materials } = this
    for (let side = 0; side < 4; side++) {
      const [axis, upper] = [side >> 1, side & 1]
      const level = upper * (grid.counts[axis] - 1)
      for (let k = 0; k < 2 * grid.counts[1 - axis]; k++) {
        const end = k & 1
        const cell = axis ? grid.cell(k >> 1, level) : grid.cell(level, k >> 1)
        const [a, b] = axis ? [end, upper] : [upper, end]
        gradientEntries(this.waves.medium.components).forEach(({ [axis]: entry }, component) => {
          this.halves.set(this.keyOf(cell, side, end, component), {
            value: indexOf(materials.fluxWidth, grid.corner(cell, a, b), slotOf(entry, a, b)),
            vertex: grid.corner(cell, a, b),
            slot: slotOf(entry, a, b),
            axis,
            outward: 2 * upper - 1,
            length: grid.steps[1 - axis] / 2,
            cell,
            entry,
            admittance: 0,
          })
        })
      }
    }
  }

  private setAdmittances(): void {
    const { components } = this.waves.medium
    for (const { patches, admittance } of this.waves.yielding) {
      for (let component = 0; component < components; component++) {
        this.forEachHalf(patches, component, (half, points, q) => {
          const { inertia, stiffness } = this.materials.ofCell[half.cell]!
          half.admittance = admittance?.(points, q) ?? Math.sqrt(inertia * stiffness[(components + 2) * half.entry])
        })
      }
    }
    for (const holder of this.waves.held) {
      if (holder.patches.some(({ shape }) => shape !== 'line')) {
        throw new InputError(
          { key: ['physics', 'conditions'] },
          '"fictitious-domain" holds values on the sides of the bounding box only, and not in regions.',
          'Move the condition to a side, or use "arlequin" or "lagrange".',
        )
      }
      this.forEachHalf(holder.patches, holder.component, (half) => {
        half.admittance = Infinity
        // A value without a case is a state and no load: it replaces all others, or is replaced.
        if (!half.holders || holder.scaling.case === undefined || half.holders.has(undefined)) half.holders = new Map()
        half.holders.set(holder.scaling.case, holder)
      })
    }
  }

  /** Visits both halves of each piece at each of its Gauss points, with the value there of the half's hat function. */
  private forEachHalf(
    patches: readonly Patch[],
    component: number,
    visit: (half: HalfEdge, points: CellPoints, q: number, hat: number) => void,
  ): void {
    const onSides = patches.filter(({ corners }) => corners)
    forEachPiece(this.waves.domain, onSides, 3, (points) => {
      const axis = Math.abs(points.normals[0]) > 0.5 ? 0 : 1
      const side = 2 * axis + (points.normals[axis] > 0 ? 1 : 0)
      const cell = gridCell(this.grid, points.block, points.cell)
      for (let q = 0; q < points.count; q++) {
        const along = points.reference.points[3 * q + 1 - axis]
        for (let end = 0; end < 2; end++)
          visit(this.halves.get(this.keyOf(cell, side, end, component))!, points, q, end ? along : 1 - along)
      }
    })
  }

  private summed(
    drives: readonly Drive[],
    values: readonly { readonly value: number }[],
    factor: (half: HalfEdge, drive: Drive, points: CellPoints, q: number) => number,
  ): LoadSum {
    const rows = new Map(values.map(({ value }, row) => [value, row]))
    const loadOf = (drive: Drive): Load => ({
      case: drive.scaling.case,
      history: drive.scaling.history,
      value: drive.value,
      add: (value, out) =>
        this.forEachHalf(drive.patches, drive.component, (half, points, q, hat) => {
          const weight = hat * points.weights[q] * half.outward * factor(half, drive, points, q)
          if (weight) out[rows.get(half.value)!] += weight * points.value(value, q) * (drive.weight?.(points, q) ?? 1)
        }),
    })
    return new LoadSum(values.length, drives.map(loadOf))
  }
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0)
}
