import { resonanceError } from '../../../algorithms/harmonic'
import type { Loading } from '../../../algorithms/operators'
import { gather } from '../../../algorithms/system'
import type { CellPoints } from '../../../fem/cell-points'
import {
  Assembler,
  SingularMatrixError,
  factorise,
  multiplyDense,
  patternOf,
  type Analysis,
  type Vector,
} from '../../../linalg'
import type { Acoustics } from '../resolve'
import type { Basis } from './basis'
import type { CellMatrix } from './condense'
import { addTo } from './face-forms'
import { Family, kept } from './family'
import type { Cell, Honeycomb } from './honeycomb'
import { Layout } from './layout'
import { lawOf, resolveSides } from './sides'
import { lostWavesError, warnOfCellSizes } from './sizes'
import { complexMatrix } from './waves'

export interface WaveState extends Loading {
  readonly omega: number
  readonly multiplierCount: number
  /** How many cells were left in the system because they resonate by themselves. */
  readonly resonant: number
  /** The field of a cell at some points, as `WaveSet.sum` gives it. */
  evaluate(cell: Cell, points: CellPoints): Required<Vector>
}

interface CellSystem extends CellMatrix {
  readonly cell: Cell
  readonly load: Required<Vector>
  readonly unknowns: Int32Array
}

export class WaveSolver {
  private readonly sides: ReturnType<typeof resolveSides>
  private analysis?: Analysis

  constructor(
    private readonly acoustics: Acoustics,
    private readonly honeycomb: Honeycomb,
  ) {
    this.sides = resolveSides(acoustics, honeycomb)
  }

  solve(loading: Loading & { omega: number }): WaveState {
    const layout = new Layout(this.honeycomb, loading.omega)
    const wet = layout.own.size
    const lost = warnOfCellSizes(this.acoustics.problem, layout.bases, loading.omega)
    const systems = this.cellSystems(layout, loading)
    let solution: Required<Vector>
    try {
      solution = this.solveLinks(layout, systems)
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error
      throw lost ? lostWavesError(lost, loading.omega) : resonanceError(loading.omega)
    }
    const amplitudes = new Map(
      systems.map((system) => [system.cell, recover(system, layout.bases.get(system.cell)!, solution)]),
    )
    return {
      ...loading,
      multiplierCount: layout.multiplierCount,
      resonant: layout.own.size - wet,
      evaluate: (cell, points) => layout.bases.get(cell)!.waves.sum(amplitudes.get(cell)!, points, cell.centre),
    }
  }

  /** One family at a time, since the traces of its functions take much room. */
  private cellSystems(layout: Layout, loading: Loading): CellSystem[] {
    const families = new Map<Basis, Cell[]>()
    for (const [cell, basis] of layout.bases) kept(families, basis, () => []).push(cell)
    return [...families].flatMap(([basis, cells], done) => {
      this.acoustics.problem.progress('Condensing cells', done / families.size)
      const family = new Family(this.honeycomb, basis, cells[0])
      return cells.map((cell) => {
        const laws = (this.sides.get(cell) ?? []).map(
          (side) => side && { key: side.key, at: lawOf(this.acoustics, cell, side, loading) },
        )
        const surroundings = { links: layout.links.get(cell)!, laws, whole: layout.own.has(cell) }
        const matrix = family.matrix(cell, surroundings)
        if (!matrix.condensed) layout.keepWhole(cell)
        return { ...matrix, cell, load: family.load(cell, surroundings), unknowns: layout.unknownsOf(cell) }
      })
    })
  }

  private solveLinks({ size }: Layout, systems: readonly CellSystem[]): Required<Vector> {
    const right = complexMatrix(1, size)
    if (size === 0) return right
    const elements = systems.map(({ unknowns }) => ({ indices: unknowns, start: Int32Array.of(0, unknowns.length) }))
    const assembler = new Assembler(patternOf(size, 'symmetric', elements))
    for (const { unknowns, block, condensed, load } of systems) {
      assembler.addBlock(unknowns, block.re, block.im)
      const [{ re, im }, sign] = condensed ? [multiplyDense(condensed.reaction, load), -1] : [load, 1]
      for (let i = 0; i < re.length; i++) {
        right.re[unknowns[i]] += sign * re[i]
        right.im[unknowns[i]] += sign * im![i]
      }
    }
    const { analysis } = this
    const factors = factorise(assembler.toMatrix(), {
      analysis,
      warn: this.acoustics.problem.warn,
    })
    this.analysis = factors.analysis
    try {
      return factors.solve(right) as Required<Vector>
    } finally {
      factors.dispose()
    }
  }
}

function recover(
  { condensed, load, unknowns }: CellSystem,
  basis: Basis,
  solution: Required<Vector>,
): Required<Vector> {
  const known = condensed ? unknowns : unknowns.subarray(0, basis.size)
  const values = { re: gather(solution.re, known), im: gather(solution.im, known) }
  if (!condensed) return basis.amplitudes(values)
  const coefficients = multiplyDense(condensed.flexibility, load) as Required<Vector>
  addTo(coefficients, multiplyDense(condensed.response, values), -1)
  return basis.amplitudes(coefficients)
}
