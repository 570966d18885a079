import { InputError } from '../errors'
import { expectFactorisation, largestMagnitude, multiply, type Factorisation } from '../linalg'
import type { Vector } from '../linalg/sparse'
import type { LoadFactors } from '../physics/discretisation'
import { once } from './once'
import type { LinearState } from './operators'
import { difference, gather, type System } from './system'

const MOST_REFINEMENTS = 12
const SETTLED = 1e-13
const WORTH_A_WARNING = 1e-6

function realOnly(vector: Vector): Vector {
  if (!vector.im?.some(Boolean)) return { re: vector.re }
  throw new InputError(
    { key: ['physics', 'conditions'] },
    'A load or a prescribed value is complex, in a static study.',
    'Give it a real value, or use a harmonic study.',
  )
}

/** Iterative refinement against forces that are more accurate than the matrix. */
function refine(system: System, factors: Factorisation, u: Float64Array, residual: () => Vector): void {
  let [change, before] = [Infinity, Infinity]
  for (let pass = 0; pass < MOST_REFINEMENTS && change > SETTLED && change <= before; pass++) {
    const correction = gather(residual().re, system.free)
    factors.solveInPlace(correction)
    system.free.forEach((unknown, i) => (u[unknown] -= correction[i]))
    ;[before, change] = [change / 2, largestMagnitude(correction) / (largestMagnitude(u) || 1)]
  }
  if (change > WORTH_A_WARNING) {
    system.warn(
      `Round-off leaves a relative error of about ${change.toExponential(0)}. Use fewer elements, or bring the stiffnesses closer together.`,
    )
  }
}

export function solveStatic(system: System, combinations: readonly LoadFactors[]): LinearState[] {
  const { operators } = system
  expectFactorisation(system.free.length)
  const K = system.stiffness()
  const factors = system.free.length ? system.factorise(K) : undefined
  try {
    return combinations.map((loads) => {
      const load = realOnly(operators.load({ loads }))
      const values = system.solveHeld(K, factors, load, realOnly(operators.prescribed({ loads })))
      const residual = (): Vector =>
        difference({ re: operators.elasticForce?.(values.re) ?? multiply(K, values.re) }, load)
      if (factors && operators.elasticForce) refine(system, factors, values.re, residual)
      return { loads, values, residual: once(residual) }
    })
  } finally {
    factors?.dispose()
  }
}
