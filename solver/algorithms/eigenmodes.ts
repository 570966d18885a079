import { InputError, SolveError } from '../errors'
import {
  SingularMatrixError,
  axpy,
  bucklingModes,
  diagonalOf,
  dot,
  expectFactorisation,
  lowestModes,
  multiply,
  scale,
  type Modes,
} from '../linalg'
import type { SparseMatrix, Vector } from '../linalg/sparse'
import type { LoadFactors, MassKind, Mode } from '../physics/discretisation'
import { once } from './once'
import type { LinearState } from './operators'
import { solveStatic } from './static'
import { gather, type System } from './system'

/** The round-off in xᵀKx is a few ε times Σ Kᵢᵢxᵢ². */
const ROUND_OFF = 2 * Number.EPSILON
const CLEARLY_NEGATIVE = 1e-12

/** The largest component is made positive, so that a mode looks the same in every run. */
function signed(vector: Float64Array): Float64Array {
  let largest = 0
  for (let i = 0; i < vector.length; i++) if (Math.abs(vector[i]) > Math.abs(largest) * (1 + 1e-9)) largest = vector[i]
  if (largest < 0) scale(-1, vector)
  return vector
}

function findModes(system: System, find: () => Modes): Modes {
  if (system.free.length === 0) return { values: new Float64Array(0), vectors: [] }
  try {
    const modes = find()
    const complex = modes.imaginary?.values.findIndex((im, i) => Math.abs(im) > 1e-6 * Math.abs(modes.values[i])) ?? -1
    if (complex < 0) return modes
    system.warn(
      `Mode ${complex + 1} is complex, so it and the later ones are left out. Refine the mesh; under follower loads it may mean flutter.`,
    )
    return { values: modes.values.subarray(0, complex), vectors: modes.vectors.slice(0, complex) }
  } catch (error) {
    throw error instanceof SingularMatrixError ? system.mechanism(error) : error
  }
}

/** A mode over every unknown, made when it is first looked at. */
function shapeOf(system: System, vector: Float64Array): () => Float64Array {
  return once(() => signed(system.expand(vector)))
}

/** The mode of (K + factor·B) x = 0. */
function modeOf(
  K: SparseMatrix,
  B: SparseMatrix,
  factor: number,
  shape: () => Float64Array,
  eigenvalue?: number,
): LinearState {
  const residual = once(() => {
    const force = multiply(K, shape())
    axpy(factor, multiply(B, shape()), force)
    return { re: force }
  })
  return {
    loads: {},
    get values(): Vector {
      return { re: shape() }
    },
    eigenvalue,
    residual,
  }
}

export function requireMass(mass: SparseMatrix | undefined): SparseMatrix {
  if (mass?.re.some(Boolean)) return mass
  throw new InputError(
    { key: ['materials'] },
    'The model has no mass that can move.',
    'Give the material a "density", or add a "mass" condition.',
  )
}

export function vibrationModes(system: System, count: number, kind: MassKind): Mode<LinearState>[] {
  expectFactorisation(system.free.length, 2 * count + 32)
  const [K, M] = [system.stiffness(), requireMass(system.mass(kind))]
  const options = { coordinates: system.freeCoordinates(), warn: system.warn }
  const { values, vectors } = findModes(system, () =>
    lowestModes(system.freePart(K), requireMass(system.freePart(M)), count, options),
  )
  const diagonal = gather(diagonalOf(K), system.free)
  const { elasticForce } = system.operators
  const slow = system.operators.slowStiffness?.()
  const modes = vectors.map((vector, i) => {
    const shape = shapeOf(system, vector)
    const quotient = (force: Float64Array): number => dot(shape(), force) / dot(shape(), multiply(M, shape()))
    let magnitude = 0
    for (let j = 0; j < vector.length; j++) magnitude += Math.abs(diagonal[j]) * vector[j] * vector[j]
    // The Rayleigh quotient with forces that are free of cancellation restores the digits that a fine mesh loses.
    const sharpen = elasticForce && K.symmetry !== 'general'
    const value = sharpen ? quotient(system.operators.elasticForce!(shape())) : values[i]
    if (value < -CLEARLY_NEGATIVE * magnitude) {
      throw new SolveError(
        { key: ['physics', 'conditions'] },
        'The model is unstable: a mode grows instead of vibrating.',
        'Reduce the compression; a buckling study shows how much it can take.',
      )
    }
    const eigenvalue = value > (sharpen ? ROUND_OFF ** 1.5 : ROUND_OFF) * magnitude ? value : 0
    const tensionShare = slow && eigenvalue && quotient(multiply(slow, shape())) / eigenvalue
    return { eigenvalue, tensionShare, state: modeOf(K, M, -eigenvalue, shape, eigenvalue) }
  })
  return modes.sort((a, b) => a.eigenvalue - b.eigenvalue)
}

export function bucklingModesOf(system: System, count: number, loads: LoadFactors): Mode<LinearState>[] {
  const [loaded] = solveStatic(system, [loads])
  const [K, Kg] = [system.stiffness(), system.operators.geometricStiffness!(loaded)]
  const options = { coordinates: system.freeCoordinates(), warn: system.warn }
  if (!Kg.re.some(Boolean)) return []
  const { values, vectors } = findModes(system, () =>
    bucklingModes(system.freePart(K), system.freePart(Kg), count, options),
  )
  return vectors.map((vector, i) => ({
    eigenvalue: values[i],
    state: modeOf(K, Kg, values[i], shapeOf(system, vector)),
  }))
}
