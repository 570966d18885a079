import { minus } from '../../../fem/vector3'
import { Basis } from './basis'
import { kept, type Link } from './family'
import { fingerprint } from './frames'
import { type Cell, type CellFace, type Honeycomb } from './honeycomb'
import { Multipliers, faceRule } from './multipliers'

/** The functions and the unknowns at one frequency. */
export class Layout {
  readonly bases = new Map<Cell, Basis>()
  /** By facet. */
  readonly links = new Map<Cell, (Link | undefined)[]>()
  /** The first unknown of each cell that is not condensed. */
  readonly own = new Map<Cell, number>()
  size = 0
  multiplierCount = 0

  constructor(honeycomb: Honeycomb, omega: number) {
    const known = new Map<string, Basis>()
    for (const cell of honeycomb.cells) {
      this.bases.set(
        cell,
        kept(known, Basis.keyOf(cell), () => new Basis(honeycomb, cell, omega)),
      )
      this.links.set(cell, [])
    }
    const sets = new Map<string, { functions: Multipliers; id: number }>()
    for (const joint of honeycomb.joints) {
      const [a, b] = joint.toSorted((first, second) => first.cell.medium.components - second.cell.medium.components)
      if (a.cell.medium.components < b.cell.medium.components) {
        this.wet(a.cell, b)
        continue
      }
      const rule = faceRule(joint)
      const { functions, id } = kept(sets, rule.key, () => ({
        functions: new Multipliers(honeycomb, rule, omega),
        id: sets.size,
      }))
      const first = this.reserve(functions.size)
      this.multiplierCount += functions.size
      this.links.get(a.cell)![a.facet] = { functions, first, sign: 1, key: `+${id}` }
      this.links.get(b.cell)![b.facet] = { functions, first, sign: -1, key: `-${id}` }
    }
  }

  /** Makes the functions of a cell unknowns of the whole system, and returns the first. */
  keepWhole(cell: Cell): number {
    return kept(this.own, cell, () => this.reserve(this.bases.get(cell)!.size))
  }

  /** In the order of the cell's matrix. */
  unknownsOf(cell: Cell): Int32Array {
    const run = (first: number, count: number): number[] => Array.from({ length: count }, (_, i) => first + i)
    const own = this.own.has(cell) ? run(this.own.get(cell)!, this.bases.get(cell)!.size) : []
    return Int32Array.from([
      ...own,
      ...this.links.get(cell)!.flatMap((link) => (link ? run(link.first, link.functions.size) : [])),
    ])
  }

  /** The solid is condensed with the fluid's functions among its links. */
  private wet(fluid: Cell, { cell, facet }: CellFace): void {
    const key = `wet ${Basis.keyOf(fluid)} ${fingerprint(minus(fluid.centre, cell.centre), cell.size)}`
    this.links.get(cell)![facet] = { functions: this.bases.get(fluid)!, first: this.keepWhole(fluid), sign: 1, key }
  }

  private reserve(count: number): number {
    this.size += count
    return this.size - count
  }
}
