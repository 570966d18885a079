import { gather } from '../../../algorithms/system'
import { SolveError } from '../../../errors'
import { Assembler, SingularMatrixError, axpy, factorise, largestMagnitude, patternOf } from '../../../linalg'
import type { DenseMatrix, Factorisation } from '../../../linalg'
import type { CellEquations, CellIntegrals } from './cell-equations'
import type { Layout } from './layout'

/**
 * Two kinds of unknown may be all but free without harm to u. In slow flow the enrichment all but holds some bilinear
 * fields; and on a regular mesh some patterns of multipliers act on nothing. Springs of this relative size settle them,
 * and refinement against the true equations takes their effect on u away.
 */
const SPRING = 1e-11
const MOST_PASSES = 6
const UNIT_TOLERANCE = 1e-3

interface Entry extends CellEquations {
  /** The unknowns of `matrix`, of the enrichment alone, and those of `condensed` in the condensed system. */
  readonly all: Int32Array
  readonly own: Int32Array
  readonly shared: Int32Array
}

/**
 * One solution for each load. Both hold every unknown of the layout. `unitLoad` is that under which u = 1; it shows
 * whether the springs, and not the conditions, have settled u.
 */
export function solveLoads(
  layout: Layout,
  integrals: CellIntegrals,
  unitLoad: Float64Array,
  loads: readonly Float64Array[],
): Float64Array[] {
  let factors: Factorisation | undefined
  try {
    const entries = entriesOf(layout, integrals)
    factors = factoriseCondensed(layout, entries)
    if (!isOne(layout, refined(layout, entries, factors, unitLoad))) throw unsettled(layout)
    return loads.map((load) => refined(layout, entries, factors!, load))
  } catch (error) {
    throw error instanceof SingularMatrixError ? unsettled(layout) : error
  } finally {
    factors?.dispose()
  }
}

function isOne(layout: Layout, solution: Float64Array): boolean {
  return layout.all.every((cell) => {
    cell.basis.moveTo(0.5, 0.5)
    return Math.abs(layout.combine(solution, cell) - 1) < UNIT_TOLERANCE
  })
}

function unsettled({ element }: Layout): SolveError {
  return new SolveError(
    { key: ['physics', 'conditions'] },
    `The conditions fix the level of u too weakly, or "${element.name}" has broken down for this flow on this mesh.`,
    'Fix a value where the flow enters. If that is done, refine the mesh, or use the element "Q-13-3+" or "lagrange".',
  )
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
    const gamma = conductivity * (1 + solvedPeclet)
    for (let c = 0; layout.element.bilinear && c < 4; c++) assembler.add(shared[c], shared[c], SPRING * gamma)
    for (const { first, length } of layout.sides.get(layout.all[i])!) {
      for (let k = first; k < first + layout.element.multipliers; k++)
        assembler.add(k, k, (-SPRING * length ** 2) / gamma)
    }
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
