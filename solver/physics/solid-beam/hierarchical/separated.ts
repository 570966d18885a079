import { TripletBuilder, denseMatrix, product, qr, transpose, type DenseMatrix } from '../../../linalg'
import { nextProduct, solveWithin } from './product'
import type { Term } from './stiffness'
import {
  added,
  clearHeld,
  elasticForces,
  innerProduct,
  type BeamSystem,
  type Coefficients,
  type HeldRow,
} from './system'

export interface Stop {
  /** Take this many, whatever the energy does. */
  readonly products?: number
  readonly tolerance: number
}

export interface Separated {
  readonly solution: Coefficients
  /** What each product changed the potential energy by, over the strain energy. */
  readonly changes: readonly number[]
  /** Whether it stopped because further products would change next to nothing. */
  readonly settled: boolean
}

const MOST_PRODUCTS = 40

/**
 * Proper generalised decomposition. After each product the axial functions of all section functions so far are solved
 * for together, which is the update step. `prescribed` has the values of the held unknowns, and zeros elsewhere.
 */
export function solveSeparated(
  system: BeamSystem,
  loads: Coefficients,
  prescribed: Coefficients,
  { products, tolerance }: Stop,
  progress: (fraction: number) => void,
): Separated {
  const { terms, held } = system
  const size = loads[0].columns
  const searched = {
    terms: [...terms, ...held.flatMap((row) => springAt(system, row))],
    held: held.filter(({ mean }) => !mean),
  }
  // With the constant as the first function, the mean can be held exactly; the prescribed shapes must be there too.
  const constant = new Float64Array(size).fill(1, 0, 1)
  let bases = prescribed.map((values, i) => {
    const rows = held.filter(({ component }) => component === i)
    const shapes = rows.map(({ node }) => values.re.slice(node * size, (node + 1) * size))
    return extended(denseMatrix(size, 0), rows.some(({ mean }) => mean) ? [constant, ...shapes] : shapes)
  })
  let solution = prescribed
  let residual = clearHeld(added(loads, elasticForces(terms, prescribed), -1), held)
  const changes: number[] = []
  const most = products ?? MOST_PRODUCTS
  while (changes.length < most) {
    progress(changes.length / most)
    const found = nextProduct(searched, residual, changes.length)
    const before = bases
    bases = bases.map((basis, i) => extended(basis, found[i] ? [found[i]] : []))
    const grown = bases.some(({ columns }, i) => columns > before[i].columns)
    if (!grown && changes.length) return { solution, changes, settled: true }
    // Solving for the correction keeps the digits that a slender beam's matrix loses.
    const step = solveWithin(system, residual, bases).map((axial, i) => product(axial, transpose(bases[i])))
    solution = added(solution, step)
    const forces = elasticForces(terms, solution)
    changes.push(Math.abs(innerProduct(step, residual) / innerProduct(solution, forces)) || 0)
    residual = clearHeld(added(loads, forces, -1), held)
    // One product may gain little by chance.
    if (!products && changes.length > 1 && changes.slice(-2).every((change) => change < tolerance)) {
      return { solution, changes, settled: true }
    }
  }
  return { solution, changes, settled: false }
}

/** Orthonormal columns, with those of `further` that are new. */
function extended(basis: DenseMatrix, further: readonly Float64Array[]): DenseMatrix {
  const rows = denseMatrix(basis.columns + further.length, basis.rows)
  rows.re.set(transpose(basis).re)
  further.forEach((vector, k) => rows.re.set(vector, (basis.columns + k) * basis.rows))
  return qr(transpose(rows), 1e-9).Q
}

/** A single product cannot hold a mean alone, so the search has a spring there, as stiff as the elements beside it. */
function springAt({ terms }: BeamSystem, { node, component, mean }: HeldRow): Term[] {
  if (!mean) return []
  const own = terms.filter(({ test, trial }) => test === component && trial === component)
  const axial = new TripletBuilder(own[0].axial.rows, 'general')
  for (const term of own) {
    const { start, index, re } = term.axial
    for (let k = start[node]; k < start[node + 1]; k++)
      if (index[k] === node) axial.add(node, node, re[k] * term.section.re[0])
  }
  const section = denseMatrix(own[0].section.rows, own[0].section.rows)
  section.re[0] = 1
  return [{ test: component, trial: component, axial: axial.toMatrix(), section }]
}
