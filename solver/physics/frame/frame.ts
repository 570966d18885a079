/** A structure with its prestress and its tests of stability. */
import { linearAlgorithms } from '../../algorithms/linear'
import { once } from '../../algorithms/once'
import { System, type Warn } from '../../algorithms/system'
import { SolveError } from '../../errors'
import { combine, diagonalMatrix, diagonalOf, lowestModes, type SparseMatrix } from '../../linalg'
import { loadFactors } from '../../studies/loads'
import type { LoadFactors } from '../discretisation'
import type { Problem } from '../physics'
import { ofType } from './conditions'
import type { Frame } from './method'
import type { Member } from './model/member'
import type { FrameInput } from './schema'
import { freeMotion } from './structure/free-motion'
import {
  axialForcesOf,
  geometricStiffness,
  stressStiffness,
  typedTension,
  type AxialForces,
} from './structure/geometric'
import { viewOf, type LoadView } from './structure/loads'
import { mechanismError } from './structure/mechanism'
import { frameOperators } from './structure/operators'
import type { PlacedElement, Structure } from './structure/structure'

interface Prestress {
  readonly forces: AxialForces
  /** The loads that cause it, if any do. */
  readonly view?: LoadView
}

const typed: Prestress = { forces: ({ element }) => typedTension(element.member) }

export function frameOf(problem: Problem<FrameInput>, structure: Structure): Frame {
  const { model, analysis, warn } = problem
  const vibrates = ['modal', 'harmonic', 'transient'].includes(analysis.type)
  const conditions = ofType(model.physics.conditions, 'prestress')
  const own = conditions.some(({ tension }) => tension) ? [typed] : []

  const fromStudy = (name: string): Prestress => {
    const loads = loadFactors(model, (model.studies[name] as { loads?: LoadFactors }).loads)
    requireStable(structure, own, false)
    requireUnbuckled(structure, own, warn)
    const [state] = linearAlgorithms(
      frameOperators(structure, () => stiffnessOf(structure, own)),
      warn,
    ).static([loads])
    const forces = axialForcesOf(structure, state)
    const acts = (member: Member): boolean => ofType(member.conditions, 'prestress').some(({ study }) => study === name)
    return { forces: (placed) => (acts(placed.element.member) ? forces(placed) : undefined), view: viewOf(state) }
  }
  const studies = new Set(vibrates ? conditions.flatMap(({ study }) => study ?? []) : [])
  const prestresses = once(() => [...own, ...[...studies].map(fromStudy)])
  return {
    problem,
    structure,
    operators: (variant) => frameOperators(variant, () => stiffnessOf(variant, prestresses())),
    requireStable: once(() => {
      requireStable(structure, prestresses(), vibrates)
      // A modal study sees for itself when a mode grows.
      if (analysis.type !== 'modal' && analysis.type !== 'nonlinear') requireUnbuckled(structure, prestresses(), warn)
    }),
  }
}

function stiffnessOf(structure: Structure, prestresses: readonly Prestress[]): SparseMatrix | undefined {
  const terms = prestresses.map(({ forces, view }) => ({
    matrix: view ? geometricStiffness(structure, forces, view) : stressStiffness(structure, forces),
    re: 1,
  }))
  return terms.length ? combine(terms) : undefined
}

/** In vibration a motion may be free of strain, as long as it moves a mass. */
function requireStable(structure: Structure, prestresses: readonly Prestress[], vibrates: boolean): void {
  const resists = (placed: PlacedElement): 'none' | 'rotation' | 'all' => {
    if (!vibrates && prestresses.length === 0) return 'none'
    const { member, from, to } = placed.element
    const middle = member.station((from + to) / 2)
    if (vibrates && member.section(middle).mass > 0) return 'all'
    return prestresses.some(({ forces }) => (forces(placed)?.(middle) ?? 0) > 0) ? 'rotation' : 'none'
  }
  const attachments = [...structure.springs, ...(vibrates ? [...structure.masses, ...structure.dashpots] : [])]
  const motion = freeMotion(structure, { attachments, resists })
  if (motion) throw mechanismError(structure, motion)
}

/** Past its buckling load a frame still has a linear solution, which points the wrong way. */
function requireUnbuckled(structure: Structure, prestresses: readonly Prestress[], warn: Warn): void {
  const compressed = (placed: PlacedElement): boolean => {
    const { member, from, to } = placed.element
    return prestresses.some(({ forces }) => [from, to].some((s) => (forces(placed)?.(member.station(s)) ?? 0) < 0))
  }
  if (prestresses.length === 0 || !structure.elements.some(compressed)) return
  const system = new System(
    frameOperators(structure, () => stiffnessOf(structure, prestresses)),
    warn,
  )
  if (system.free.length === 0) return
  const K = system.freePart(system.stiffness())
  const [lowest] = lowestModes(K, diagonalMatrix(diagonalOf(K).map(Math.abs)), 1, { warn }).values
  if (lowest < -1e-14) {
    const remedy = 'Reduce the compression; a buckling study shows how much it can take.'
    throw new SolveError({ key: ['physics', 'conditions'] }, 'The prestress buckles the frame.', remedy)
  }
}
