/** The next product of an axial function v and a section function f, for each component, by alternating between them. */
import {
  denseMatrix,
  dot,
  factoriseDense,
  multiply,
  multiplyDense,
  norm,
  product,
  transpose,
  type DenseMatrix,
} from '../../../linalg'
import { fillScattered } from '../../../linalg/vectors'
import { solveDirectly } from './direct'
import { clearHeld, type BeamSystem, type Coefficients } from './system'

/** A component's factor; absent if the component takes no part in the product. */
type Factors = readonly (Float64Array | undefined)[]

const MOST_SWEEPS = 20
/** The update step mends what is left of the section functions' change. */
const SETTLED = 1e-3
const NEGLIGIBLE = 1e-12

/** `system` holds whole sections only, and `residual` is zero there. The section functions have length 1. */
export function nextProduct(system: BeamSystem, residual: Coefficients, seed: number): { v: Factors; f: Factors } {
  // A symmetric start could miss a part of the load.
  const start = residual.map(({ rows }, i) =>
    denseMatrix(
      rows,
      1,
      fillScattered(new Float64Array(rows), 3 * seed + i + 1).map((value) => 1 + value / 2),
    ),
  )
  let v: Factors = clearHeld(start, system.held).map(({ re }) => re)
  let f: Factors = []
  for (let sweep = 0, change = Infinity; sweep < MOST_SWEEPS && change > SETTLED; sweep++) {
    const before = f
    f = normalised(solveSection(system, residual, normalised(v)))
    if (!f.some(Boolean)) break
    v = solveAxis(system, residual, f)
    change = Math.max(
      ...f.map((own, i) => (own ? Math.sqrt(Math.abs(1 - dot(own, before[i] ?? own.map(() => 0)) ** 2)) : 0)),
    )
  }
  return { v, f }
}

/** A component that has next to no share is dropped, since its equations would turn singular. */
function normalised(factors: Factors): Factors {
  const lengths = factors.map((factor) => (factor ? norm(factor) : 0))
  const least = NEGLIGIBLE * Math.max(...lengths)
  return factors.map((factor, i) => (lengths[i] > least ? factor!.map((value) => value / lengths[i]) : undefined))
}

/** Σ (vᵀ·axial·v)·section·f = residualᵀ·v */
function solveSection({ terms }: BeamSystem, residual: Coefficients, v: Factors): Factors {
  const size = residual[0].columns
  const active = v.flatMap((factor, i) => (factor ? [i] : []))
  if (active.length === 0) return v
  const width = size * active.length
  const matrix = denseMatrix(width, width)
  for (const { test, trial, axial, section } of terms) {
    if (!v[test] || !v[trial]) continue
    const weight = dot(v[test], multiply(axial, v[trial]))
    const corner = size * (width * active.indexOf(test) + active.indexOf(trial))
    for (let r = 0; r < size; r++) {
      for (let s = 0; s < size; s++) matrix.re[corner + r * width + s] += weight * section.re[r * size + s]
    }
  }
  const right = new Float64Array(width)
  active.forEach((i, k) => right.set(multiplyDense(transpose(residual[i]), { re: v[i]! }).re, k * size))
  const factors = factoriseDense(matrix)
  const { re } = factors.solve({ re: right })
  factors.dispose()
  return v.map((factor, i) => factor && re.slice(size * active.indexOf(i), size * (active.indexOf(i) + 1)))
}

/** Σ (fᵀ·section·f)·axial·v = residual·f */
function solveAxis(system: BeamSystem, residual: Coefficients, f: Factors): Factors {
  const size = residual[0].columns
  const bases = f.map((factor) => denseMatrix(size, factor ? 1 : 0, factor))
  return solveWithin(system, residual, bases).map(({ re }, i) => f[i] && re)
}

/** The direct solution among some section functions: the columns of `bases`, for each component. */
export function solveWithin(
  { terms, held }: BeamSystem,
  loads: Coefficients,
  bases: readonly DenseMatrix[],
): Coefficients {
  const turned = bases.map(transpose)
  const reduced = terms.map((term) => ({
    ...term,
    section: product(turned[term.test], product(term.section, bases[term.trial])),
  }))
  return solveDirectly(
    { terms: reduced, held },
    loads.map((load, i) => product(load, bases[i])),
  )
}
