import type { CellPoints } from '../../../fem/cell-points'
import { transpose, type Vector } from '../../../linalg'
import type { Basis, Traces } from './basis'
import { condense, leaveWhole, type CellMatrix } from './condense'
import { addSideLoad, addTo, normalPart, pairing, sideMatrix } from './face-forms'
import { centreOf } from './frames'
import { cornersOf, type Cell, type Honeycomb } from './honeycomb'
import { Multipliers } from './multipliers'
import type { LawAt } from './sides'
import { complexMatrix, type ComplexMatrix } from './waves'

/** Unknowns outside a cell that act on one of its faces: multipliers, or the functions of a fluid on a solid. */
export interface Link {
  readonly functions: Multipliers | Basis
  readonly sign: number
  readonly first: number
  /** The same for links that give the same matrix. */
  readonly key: string
}

/** What each facet of a cell has. */
interface Surroundings {
  readonly links: readonly (Link | undefined)[]
  readonly laws: readonly ({ readonly key: string; readonly at: LawAt } | undefined)[]
  /** Whether its functions must stay among the unknowns, as those of a fluid that wets a solid do. */
  readonly whole: boolean
}

const FACETS = [0, 1, 2, 3, 4, 5]

export function kept<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!known.has(key)) known.set(key, make())
  return known.get(key)!
}

/** The matrices of cells that have one basis. Those whose surroundings are alike too share all of the work. */
export class Family {
  private readonly traces: readonly Traces[]
  private readonly free: ComplexMatrix
  private readonly ofFaces = new Map<string, ComplexMatrix>()
  private readonly ofCells = new Map<string, CellMatrix>()

  constructor(
    private readonly honeycomb: Honeycomb,
    private readonly basis: Basis,
    first: Cell,
  ) {
    this.free = complexMatrix(basis.size, basis.size)
    this.traces = FACETS.map((facet) => {
      const points = this.pointsOn(first, facet)
      const traces = basis.traces(points, first.centre)
      addTo(this.free, pairing(traces.values, traces.fluxes, points.weights))
      return traces
    })
  }

  matrix(cell: Cell, { links, laws, whole }: Surroundings): CellMatrix {
    const key = `${whole} ${FACETS.map((facet) => `${links[facet]?.key} ${laws[facet]?.key ?? ''}`).join()}`
    return kept(this.ofCells, key, () => {
      const K = this.stiffness(cell, laws)
      const rows = FACETS.flatMap((facet) => (links[facet] ? this.tie(cell, facet, links[facet]) : []))
      const B = complexMatrix(
        rows.reduce((sum, tie) => sum + tie.rows, 0),
        K.rows,
      )
      rows.reduce((at, { re, im }) => {
        B.re.set(re, at)
        B.im.set(im, at)
        return at + re.length
      }, 0)
      return (whole ? undefined : condense(K, B)) ?? leaveWhole(K, B)
    })
  }

  load(cell: Cell, { laws }: Surroundings): Required<Vector> {
    const { size, impedance } = this.basis
    const sum = complexMatrix(1, size)
    laws.forEach(
      (law, facet) => law && addSideLoad(sum, this.traces[facet], this.pointsOn(cell, facet), law.at, impedance),
    )
    return sum
  }

  private stiffness(cell: Cell, laws: Surroundings['laws']): ComplexMatrix {
    const { size, impedance } = this.basis
    const K = complexMatrix(size, size)
    addTo(K, this.free, 0.5)
    laws.forEach((law, facet) => {
      if (!law?.key) return
      const make = (): ComplexMatrix => sideMatrix(this.traces[facet], this.pointsOn(cell, facet), law.at, impedance)
      addTo(K, kept(this.ofFaces, `${facet} ${law.key}`, make), 0.5)
    })
    addTo(K, transpose(K))
    return K
  }

  /** ±∫ μ·φ for multipliers μ, and ∫ p φ·n for a fluid's functions p. */
  private tie(cell: Cell, facet: number, { functions, sign, key }: Link): ComplexMatrix {
    return kept(this.ofFaces, `${facet} ${key}`, () => {
      const points = this.pointsOn(cell, facet)
      const weights = points.weights.map((weight) => sign * weight)
      const { values } = this.traces[facet]
      if (functions instanceof Multipliers)
        return pairing(functions.values(points, centreOf(cornersOf({ cell, facet }))), values, weights)
      return pairing(
        functions.traces(points, cell.neighbours[facet]!.cell.centre).values,
        normalPart(values, points),
        weights,
      )
    })
  }

  private pointsOn(cell: Cell, facet: number): CellPoints {
    return this.honeycomb.pointsOn({ cell, facet }, this.basis.gaussCount)
  }
}
