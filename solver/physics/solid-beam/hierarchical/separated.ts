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

export interface Update {
  /** How many there are so far. */
  readonly products: number
  /** What each of the new ones changed the potential energy by, over the strain energy. */
  readonly change: number
}

export interface Separated {
  readonly solution: Coefficients
  readonly updates: readonly Update[]
  /** Whether it stopped because further products would change next to nothing. */
  readonly settled: boolean
}

const MOST_PRODUCTS = 40
/** The cost of an update grows as the cube of the count, so from here on several products share one. */
const UPDATED_SINGLY = 6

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
  const updates: Update[] = []
  const most = products ?? MOST_PRODUCTS
  for (let count = 0; count < most;) {
    const batch = Math.min(most - count, count < UPDATED_SINGLY ? 1 : Math.floor(count / 2))
    const before = bases
    for (let k = 0, rest = residual; k < batch; k++, count++) {
      progress(count / most)
      const { v, f } = nextProduct(searched, rest, count)
      bases = bases.map((basis, i) => extended(basis, f[i] ? [f[i]] : []))
      if (k === batch - 1) continue
      const gained = rest.map(({ rows }, i) => product(denseMatrix(rows, 1, v[i]), denseMatrix(1, size, f[i])))
      rest = clearHeld(added(rest, elasticForces(searched.terms, gained), -1), searched.held)
    }
    const grown = bases.some(({ columns }, i) => columns > before[i].columns)
    if (!grown && updates.length) return { solution, updates, settled: true }
    // Solving for the correction keeps the digits that a slender beam's matrix loses.
    const step = solveWithin(system, residual, bases).map((axial, i) => product(axial, transpose(bases[i])))
    solution = added(solution, step)
    const forces = elasticForces(terms, solution)
    const change = Math.abs(innerProduct(step, residual) / innerProduct(solution, forces)) / batch || 0
    updates.push({ products: count, change })
    residual = clearHeld(added(loads, forces, -1), held)
    // One product may gain little by chance.
    const last = updates.slice(batch > 1 ? -1 : -2)
    if (!products && count > 1 && last.every((update) => update.change < tolerance))
      return { solution, updates, settled: true }
  }
  return { solution, updates, settled: false }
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
