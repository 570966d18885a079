import { gather } from '../../../algorithms/system'
import { SolveError } from '../../../errors'
import { Assembler, SingularMatrixError, axpy, factorise, largestMagnitude, patternOf } from '../../../linalg'
import type { DenseMatrix, Factorisation } from '../../../linalg'
import type { CellEquations, CellIntegrals } from './cell-equations'
import type { Layout } from './layout'

/**
 * In slow flow the enrichment all but holds some bilinear fields, so the split of u between the two is all but free.
 * This share of γ on the vertices settles it, and refinement against the true equations takes its effect on u away.
 */
const VERTEX_SPRING = 1e-11
const MOST_PASSES = 6

interface Entry extends CellEquations {
  /** The unknowns of `matrix`, of the enrichment alone, and those of `condensed` in the condensed system. */
  readonly all: Int32Array
  readonly own: Int32Array
  readonly shared: Int32Array
}

/** One solution for each load. Both hold every unknown of the layout. */
export function solveLoads(layout: Layout, integrals: CellIntegrals, loads: readonly Float64Array[]): Float64Array[] {
  let factors: Factorisation | undefined
  try {
    const entries = entriesOf(layout, integrals)
    factors = factoriseCondensed(layout, entries)
    return loads.map((load) => refined(layout, entries, factors!, load))
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error
    throw new SolveError(
      { key: ['physics', 'parts', 0, 'method', 'element'] },
      `The equations of "${layout.element.name}" are singular for this flow on this mesh.`,
      'Fix the value where the flow enters. If it is fixed there, use the element "Q-13-3+", or "lagrange".',
    )
  } finally {
    factors?.dispose()
  }
}

function entriesOf(layout: Layout, integrals: CellIntegrals): Entry[] {
  const count = layout.element.multipliers
  return layout.all.map((cell, index) => {
    const multipliers = layout.sides
      .get(cell)!
      .flatMap(({ first }) => Array.from({ length: count }, (_, k) => first + k))
    const all = Int32Array.from([...layout.unknowns.get(cell)!, ...multipliers])
    const { enriched } = cell.basis
    const shared = Int32Array.of(...all.subarray(enriched), layout.shared + index)
    return { ...integrals.equations(cell), all, own: all.subarray(0, enriched), shared }
  })
}

function factoriseCondensed(layout: Layout, entries: readonly Entry[]): Factorisation {
  const start = new Int32Array(entries.length + 1)
  entries.forEach(({ shared }, i) => (start[i + 1] = start[i] + shared.length))
  const indices = new Int32Array(start[entries.length])
  entries.forEach(({ shared }, i) => indices.set(shared, start[i]))
  const assembler = new Assembler(patternOf(layout.shared + entries.length, 'general', [{ indices, start }]))
  entries.forEach(({ shared, condensed }, i) => {
    assembler.addBlock(shared, condensed)
    const { conductivity, solvedPeclet } = layout.all[i]
    for (let c = 0; layout.element.bilinear && c < 4; c++)
      assembler.add(shared[c], shared[c], VERTEX_SPRING * conductivity * (1 + solvedPeclet))
  })
  return factorise(assembler.toMatrix())
}

/** Refines for as long as the residual of the uncondensed equations keeps falling. */
function refined(layout: Layout, entries: readonly Entry[], factors: Factorisation, load: Float64Array): Float64Array {
  const solution = solveOnce(layout, entries, factors, load)
  for (let pass = 1, before = largestMagnitude(solution); pass < MOST_PASSES; pass++) {
    const residual = load.slice()
    for (const { matrix, all } of entries) addProduct(-1, matrix, gather(solution, all), residual, all)
    const correction = solveOnce(layout, entries, factors, residual)
    const change = largestMagnitude(correction.subarray(layout.shared))
    if (pass > 1 && !(change < before / 2)) break
    axpy(1, correction, solution)
    if (change < 1e-12 * largestMagnitude(solution.subarray(layout.shared))) break
    before = change
  }
  return solution
}

function solveOnce(
  layout: Layout,
  entries: readonly Entry[],
  factors: Factorisation,
  load: Float64Array,
): Float64Array {
  const solution = new Float64Array(layout.size)
  const reduced = new Float64Array(layout.shared + entries.length)
  reduced.set(load.subarray(0, layout.shared))
  for (const { inverse, rows, own, shared } of entries) {
    addProduct(1, inverse, gather(load, own), solution, own)
    addProduct(-1, rows, gather(solution, own), reduced, shared)
  }
  factors.solveInPlace(reduced)
  solution.set(reduced.subarray(0, layout.shared))
  for (const { response, own, shared } of entries) addProduct(-1, response, gather(reduced, shared), solution, own)
  return solution
}

/** out[places] += sign·A·x */
function addProduct(sign: number, A: DenseMatrix, x: Float64Array, out: Float64Array, places: Int32Array): void {
  for (let i = 0, at = 0; i < A.rows; i++) {
    let sum = 0
    for (let j = 0; j < A.columns; j++) sum += A.re[at++] * x[j]
    out[places[i]] += sign * sum
  }
}
