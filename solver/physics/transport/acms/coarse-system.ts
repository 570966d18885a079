/** The Galerkin equations of the traces, each extended into the cells, and of the cells' modes, which couple to nothing. */
import { gather, scatter } from '../../../algorithms/system'
import { TripletBuilder, axpy, dot, factorise, multiply, multiplyTransposed } from '../../../linalg'
import type { Factorisation, Modes, SparseMatrix } from '../../../linalg'
import { Interiors, rowsOfCells, type CellRows } from './interiors'
import type { FineProblem } from './modes'
import type { Trace } from './traces'

export interface CoarseSpace {
  /** One for each coupled unknown. */
  readonly traces: readonly Trace[]
  /** What a value that is fixed at a vertex spreads along its edges. */
  readonly fixedTraces: ReadonlyMap<number, Trace>
  readonly cellModes: readonly Modes[]
  readonly exactInteriors: boolean
  /** The matrix whose equations the extensions satisfy, if it is not K. */
  readonly extendedBy?: SparseMatrix
}

/** The coupled functions that reach into one cell, at its rim and inner nodes. */
interface CellFunctions {
  readonly unknowns: readonly number[]
  readonly rim: readonly Float64Array[]
  readonly inner: Float64Array[]
}

export class CoarseSystem {
  readonly functions: readonly CellFunctions[]
  /** Of the whole matrix: both triangles, and the diagonal of the cells' modes. */
  readonly nonZeros: number
  private readonly extension: readonly CellRows[]
  private readonly interiors: Interiors
  private readonly factors?: Factorisation
  private lifted?: { fixed: Float64Array; field: Float64Array; forces: Float64Array }

  constructor(
    private readonly fine: FineProblem,
    private readonly space: CoarseSpace,
    private readonly held: Int32Array,
    warn: (message: string) => void,
  ) {
    const { cells, coordinates } = fine
    const atNodes = tracesAtNodes(space.traces)
    this.extension = space.extendedBy ? rowsOfCells(space.extendedBy, cells) : fine.stiffness
    this.interiors = new Interiors(
      this.extension.map(({ inner }) => inner),
      cells,
      coordinates,
    )
    this.functions = cells.map(({ rim }) => {
      const columns = new Map<number, Float64Array>()
      rim.forEach((node, i) => {
        for (const [unknown, value] of atNodes.get(node) ?? []) {
          if (!columns.has(unknown)) columns.set(unknown, new Float64Array(rim.length))
          columns.get(unknown)![i] += value
        }
      })
      return { unknowns: [...columns.keys()], rim: [...columns.values()], inner: [] }
    })
    this.interiors.solveEach(
      this.functions.map(({ rim }) => rim.length),
      (cell, j, load) => axpy(-1, multiply(this.extension[cell].rim, this.functions[cell].rim[j]), load),
      (cell, j, solution) => (this.functions[cell].inner[j] = solution),
    )
    const matrix = this.assemble(atNodes)
    this.nonZeros = space.cellModes.reduce((sum, { values }) => sum + values.length, 2 * matrix.re.length - matrix.rows)
    if (matrix.rows > 0) this.factors = factorise(matrix, { definite: true, warn })
  }

  /** The fine field under a fine load, with these values on the held nodes. */
  solve(load: Float64Array, fixed: Float64Array): Float64Array {
    const { traces, cellModes, exactInteriors } = this.space
    const { field, forces } = this.lifting(fixed)
    const rest = load.slice()
    axpy(-1, forces, rest)
    const inner = this.innerPart(rest)
    const coarse = Float64Array.from(traces, (trace) => onTrace(trace, rest))
    this.functions.forEach((own, cell) => {
      const here = this.interiors.part(inner, cell)
      own.unknowns.forEach((unknown, j) => (coarse[unknown] += dot(own.inner[j], here)))
    })
    const amplitudes = this.factors?.solve({ re: coarse }).re ?? coarse
    const u = field.slice()
    traces.forEach((trace, unknown) => addTrace(amplitudes[unknown], trace, u))
    if (exactInteriors) this.interiors.solveInPlace(inner)
    this.functions.forEach((own, cell) => {
      const here = this.interiors.part(inner, cell)
      const nodes = this.fine.cells[cell].inner
      const sum = gather(u, nodes)
      own.unknowns.forEach((unknown, j) => axpy(amplitudes[unknown], own.inner[j], sum))
      if (exactInteriors) axpy(1, here, sum)
      cellModes[cell]?.vectors.forEach((mode, j) => axpy(dot(mode, here) / cellModes[cell].values[j], mode, sum))
      scatter(sum, nodes, u)
    })
    return u
  }

  /**
   * The reactions on the held nodes, from the residual of the fine equations. The reaction of a node is the work of that
   * residual on the field that a unit value there is lifted to; these fields and the vertex functions add up to 1.
   */
  reactions(residual: Float64Array): Float64Array {
    const inner = this.innerPart(residual)
    const onRim = residual.slice()
    this.interiors.solveInPlace(inner)
    this.fine.cells.forEach(({ rim }, cell) => {
      const passed = multiplyTransposed(this.extension[cell].rim, this.interiors.part(inner, cell))
      rim.forEach((node, i) => (onRim[node] -= passed[i]))
    })
    const reactions = new Float64Array(residual.length)
    for (const node of this.held) reactions[node] = onRim[node]
    for (const [vertex, trace] of this.space.fixedTraces) reactions[vertex] = onTrace(trace, onRim)
    return reactions
  }

  /** A field with the fixed values, and K times it. Most load cases have the same, so the last is kept. */
  private lifting(fixed: Float64Array): NonNullable<CoarseSystem['lifted']> {
    if (this.lifted?.fixed.every((value, i) => value === fixed[i])) return this.lifted
    const { K, cells } = this.fine
    const field = scatter(fixed, this.held, new Float64Array(K.rows))
    for (const [vertex, trace] of this.space.fixedTraces) {
      const value = field[vertex]
      field[vertex] = 0
      addTrace(value, trace, field)
    }
    const inner = new Float64Array(this.interiors.size)
    cells.forEach(({ rim }, cell) =>
      axpy(-1, multiply(this.extension[cell].rim, gather(field, rim)), this.interiors.part(inner, cell)),
    )
    this.interiors.solveInPlace(inner)
    cells.forEach((nodes, cell) => scatter(this.interiors.part(inner, cell), nodes.inner, field))
    return (this.lifted = { fixed, field, forces: multiply(K, field) })
  }

  private innerPart(vector: Float64Array): Float64Array {
    const inner = new Float64Array(this.interiors.size)
    this.fine.cells.forEach((nodes, cell) => gather(vector, nodes.inner, this.interiors.part(inner, cell)))
    return inner
  }

  /** ΦᵀKΦ: the terms with an inner node cell by cell, then those between nodes of the skeleton. */
  private assemble(atNodes: ReturnType<typeof tracesAtNodes>): SparseMatrix {
    const { K, stiffness } = this.fine
    const builder = new TripletBuilder(this.space.traces.length, 'symmetric')
    this.functions.forEach(({ unknowns, rim, inner }, cell) => {
      const fromRim = rim.map((values) => multiply(stiffness[cell].rim, values))
      unknowns.forEach((column, j) => {
        const forces = multiply(stiffness[cell].inner, inner[j])
        axpy(1, fromRim[j], forces)
        unknowns.forEach((row, i) => {
          if (row >= column) builder.add(row, column, dot(inner[i], forces) + dot(fromRim[i], inner[j]))
        })
      })
    })
    this.space.traces.forEach(({ nodes, values }, row) => {
      const sums = new Map<number, number>()
      for (let i = 0; i < nodes.length; i++) {
        for (let k = K.start[nodes[i]]; k < K.start[nodes[i] + 1]; k++) {
          for (const [column, value] of atNodes.get(K.index[k]) ?? [])
            sums.set(column, (sums.get(column) ?? 0) + values[i] * K.re[k] * value)
        }
      }
      for (const [column, sum] of sums) builder.add(row, column, sum)
    })
    return builder.toMatrix()
  }
}

function tracesAtNodes(traces: readonly Trace[]): Map<number, [unknown: number, value: number][]> {
  const atNodes = new Map<number, [number, number][]>()
  traces.forEach(({ nodes, values }, unknown) => {
    for (let i = 0; i < nodes.length; i++) {
      if (!atNodes.has(nodes[i])) atNodes.set(nodes[i], [])
      atNodes.get(nodes[i])!.push([unknown, values[i]])
    }
  })
  return atNodes
}

function onTrace({ nodes, values }: Trace, vector: Float64Array): number {
  let sum = 0
  for (let i = 0; i < nodes.length; i++) sum += values[i] * vector[nodes[i]]
  return sum
}

function addTrace(factor: number, { nodes, values }: Trace, vector: Float64Array): void {
  for (let i = 0; i < nodes.length; i++) vector[nodes[i]] += factor * values[i]
}
