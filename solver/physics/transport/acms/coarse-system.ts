/** The Galerkin equations of the traces, each extended into the cells, and of the cells' modes, which couple to nothing. */
import { gather, scatter } from '../../../algorithms/system'
import { TripletBuilder, axpy, dot, factorise, type Factorisation, type Modes } from '../../../linalg'
import { shareOut } from '../../../linalg/wasm/share-out'
import type { TransportProblem } from '../schema'
import { extendIntoCell, type ExtendInput, type Extension, type Response } from './cell/extend'
import type { FineProblem } from './condensation'
import { DistinctVectors } from './distinct-vectors'
import { addTrace, onTrace, type Trace } from './traces'

export interface CoarseSpace {
  /** One for each coupled unknown. */
  readonly traces: readonly Trace[]
  /** What a value that is fixed at a vertex spreads along its edges. */
  readonly fixedTraces: ReadonlyMap<number, Trace>
  readonly cellModes: readonly Modes[]
  readonly exactInteriors: boolean
  readonly polynomial: boolean
}

/** The coupled functions that reach into one cell. */
interface CellFunctions {
  readonly unknowns: readonly number[]
  readonly rims: readonly Float64Array[]
  readonly extensions: readonly Extension[]
}

export interface LoadCase {
  /** On every fine node; it is used up. */
  readonly load: Float64Array
  /** On the held nodes. */
  readonly fixed: Float64Array
}

export interface CoarseSolution {
  readonly u: Float64Array
  /** Hᵀ(Ku − F) on the nodes of the skeleton, in the order of `CoarseSystem.skeleton`. */
  readonly residual: Float64Array
  /** a(u, u) and (f, u). */
  readonly energy: number
  readonly work: number
  /** a(e, e) of the error that the cells' modes leave inside them. */
  readonly missed: number
}

/** What one load case does to one cell; each is absent if it is zero. */
interface CellState {
  readonly lifting?: Extension
  readonly response?: Response
}

export class CoarseSystem {
  readonly functions: readonly CellFunctions[]
  /** Of the whole matrix: both triangles, and the diagonal of the cells' modes. */
  readonly nonZeros: number
  /** The nodes on the rims of the cells. */
  readonly skeleton: Int32Array
  private readonly factors?: Factorisation
  /** Only its entries on the skeleton are used. */
  private readonly residual: Float64Array

  constructor(
    private readonly fine: FineProblem,
    private readonly space: CoarseSpace,
    private readonly held: Int32Array,
    private readonly problem: Pick<TransportProblem, 'warn' | 'progress'>,
  ) {
    const onRims = tracesOnRims(space.traces, fine)
    const extended = this.inCells('Extending the functions', (cell) => ({ rims: onRims[cell].rims, loads: [] }))
    this.functions = onRims.map((own, cell) => ({ ...own, extensions: extended[cell].extensions }))
    this.skeleton = Int32Array.from(new Set(fine.cells.flatMap(({ rim }) => [...rim])))
    this.residual = new Float64Array(fine.size)
    const builder = new TripletBuilder(space.traces.length, 'symmetric')
    for (const { unknowns, rims, extensions } of this.functions)
      builder.addBlock(
        unknowns,
        rims.flatMap((rim) => extensions.map(({ forces }) => dot(rim, forces))),
      )
    const matrix = builder.toMatrix()
    this.nonZeros = space.cellModes.reduce((sum, { values }) => sum + values.length, 2 * matrix.re.length - matrix.rows)
    if (matrix.rows > 0) this.factors = factorise(matrix, { definite: true, warn: problem.warn })
  }

  /** A cell works once for all the cases that load it in the same way, and not at all for those that leave it alone. */
  solve<Case>(cases: readonly Case[], loadsOf: (entry: Case) => LoadCase): CoarseSolution[] {
    const { cells } = this.fine
    const liftings = cells.map(({ rim }) => new DistinctVectors(rim))
    const loads = cells.map(({ inner }) => new DistinctVectors(inner))
    const prepared = cases.map((entry) => {
      const { load, fixed } = loadsOf(entry)
      const onSkeleton = gather(load, this.skeleton)
      const loadIn = loads.map((distinct) => distinct.add(load))
      const u = this.lift(fixed, load.fill(0))
      return { u, onSkeleton, loadIn, liftingIn: liftings.map((distinct) => distinct.add(u)) }
    })
    const found = this.inCells('Loading the cells', (cell) => ({
      rims: liftings[cell].vectors,
      loads: loads[cell].vectors,
      modes: this.space.exactInteriors ? undefined : this.space.cellModes[cell],
    }))
    return prepared.map(({ u, onSkeleton, loadIn, liftingIn }) => {
      const states = found.map(({ extensions, responses }, cell) => ({
        lifting: extensions[liftingIn[cell]],
        response: responses[loadIn[cell]],
      }))
      return this.solveOne(u, onSkeleton, states)
    })
  }

  /**
   * The reaction of a held node is the work of the residual on the field that a unit value there is lifted to; these
   * fields and the vertex functions add up to 1.
   */
  reactions({ residual }: CoarseSolution): Float64Array {
    const onRim = scatter(residual, this.skeleton, this.residual)
    const reactions = new Float64Array(this.fine.size)
    for (const node of this.held) reactions[node] = onRim[node]
    for (const [vertex, trace] of this.space.fixedTraces) reactions[vertex] = onTrace(trace, onRim)
    return reactions
  }

  /** `u` comes with the lifting on the skeleton, and is completed. */
  private solveOne(u: Float64Array, load: Float64Array, states: readonly CellState[]): CoarseSolution {
    const { skeleton, residual, fine, space } = this
    const addOnRim = (cell: number, factor: number, values?: Float64Array): void =>
      values && addTrace(factor, { nodes: fine.cells[cell].rim, values }, residual)
    scatter(load, skeleton, residual)
    states.forEach(({ response }, cell) => addOnRim(cell, 1, response?.passed))
    const condensed = gather(residual, skeleton)
    states.forEach(({ lifting }, cell) => addOnRim(cell, -1, lifting?.forces))
    const coarse = Float64Array.from(space.traces, (trace) => onTrace(trace, residual))
    const amplitudes = this.factors?.solve({ re: coarse }).re ?? coarse
    space.traces.forEach((trace, unknown) => addTrace(amplitudes[unknown], trace, u))
    const room = new Float64Array(fine.cells.reduce((most, { inner }) => Math.max(most, inner.length), 0))
    let [energy, missed] = [0, 0]
    this.functions.forEach(({ unknowns, extensions }, cell) => {
      const { lifting, response } = states[cell]
      const sum = room.subarray(0, fine.cells[cell].inner.length).fill(0)
      if (response) sum.set(response.inside)
      if (lifting) axpy(1, lifting.inside, sum)
      extensions.forEach(({ inside, forces }, j) => {
        axpy(amplitudes[unknowns[j]], inside, sum)
        addOnRim(cell, -amplitudes[unknowns[j]], forces)
      })
      scatter(sum, fine.cells[cell].inner, u)
      energy += response?.energy ?? 0
      missed += response?.missed ?? 0
    })
    const [values, unbalanced] = [gather(u, skeleton), gather(residual, skeleton).map((force) => -force)]
    const work = energy + dot(values, condensed)
    return { u, residual: unbalanced, energy: work + dot(values, unbalanced), work, missed }
  }

  /** Puts the fixed values, and what they spread along the edges, into a field of zeros. */
  private lift(fixed: Float64Array, field: Float64Array): Float64Array {
    scatter(fixed, this.held, field)
    for (const [vertex, trace] of this.space.fixedTraces) {
      const value = field[vertex]
      field[vertex] = 0
      addTrace(value, trace, field)
    }
    return field
  }

  private inCells(
    task: string,
    given: (cell: number) => Pick<ExtendInput, 'rims' | 'loads' | 'modes'>,
  ): ReturnType<typeof extendIntoCell.run>[] {
    const { matrices, size } = this.fine
    const { polynomial } = this.space
    return shareOut(extendIntoCell, {
      count: matrices.length,
      size,
      inputOf: (cell) => ({ K: matrices[cell].K, inner: matrices[cell].inner, polynomial, ...given(cell) }),
      progress: (fraction) => this.problem.progress(task, fraction),
    })
  }
}

function tracesOnRims(traces: readonly Trace[], { cells }: FineProblem): Omit<CellFunctions, 'extensions'>[] {
  const atNodes = new Map<number, [unknown: number, value: number][]>()
  traces.forEach(({ nodes, values }, unknown) => {
    for (let i = 0; i < nodes.length; i++) {
      if (!atNodes.has(nodes[i])) atNodes.set(nodes[i], [])
      atNodes.get(nodes[i])!.push([unknown, values[i]])
    }
  })
  return cells.map(({ rim }) => {
    const columns = new Map<number, Float64Array>()
    rim.forEach((node, i) => {
      for (const [unknown, value] of atNodes.get(node) ?? []) {
        if (!columns.has(unknown)) columns.set(unknown, new Float64Array(rim.length))
        columns.get(unknown)![i] += value
      }
    })
    return { unknowns: [...columns.keys()], rims: [...columns.values()] }
  })
}
