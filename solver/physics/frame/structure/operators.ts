import { once } from '../../../algorithms/once'
import type { Loading, Operators } from '../../../algorithms/operators'
import { SolveError } from '../../../errors'
import { TripletBuilder, axpy, combine, multiply, type SparseMatrix, type Vector } from '../../../linalg'
import { varyingValues } from '../../../sections/dimensions'
import type { LoadFactors, MassKind } from '../../discretisation'
import { addMatrix, applyMatrix, assemble, gather, placedJoint, scatter } from './assembly'
import { axialForcesOf, geometricStiffness, symmetryOf } from './geometric'
import { initialValues } from './initial'
import { jointLabel } from './joints'
import { complexKey, loadsOf } from './load-use'
import { NO_LOAD, jointLoads, memberLoad, prescribedValues, viewOf, type Load, type LoadView } from './loads'
import { singularError } from './mechanism'
import { lossFactorOf } from './state'
import type { Attachment, Structure } from './structure'

/** Beyond this many histories it is cheaper to assemble the loads at each step. */
const MOST_HISTORIES = 32

/** The loads of one view on every unknown. */
export function loadVector(structure: Structure, view: LoadView): Float64Array {
  const vector = new Float64Array(structure.size)
  for (const { joint, force } of jointLoads(structure, view)) {
    if (force[2] !== 0 && structure.idle.has(joint.unknowns[2])) {
      throw new SolveError(
        { key: ['physics', 'conditions'], at: [joint.x, joint.y, 0] },
        `The joint ${jointLabel(joint)} is a mechanism: a moment acts on it, and every member is hinged there.`,
        'Remove one hinge, or put the moment on a member with "at" and "on".',
      )
    }
    scatter(placedJoint(joint), force, vector)
  }
  for (const [member, indices] of structure.elementsOf) {
    const load = memberLoad(structure, member, view)
    if (load === NO_LOAD) continue
    for (const index of indices) {
      const placed = structure.elements[index]
      const { element } = placed
      const bare = !load.line && !load.freeStrain && !load.points.some(({ s }) => s >= element.from && s <= element.to)
      if (!bare) scatter(placed, element.load(load), vector)
    }
  }
  return vector
}

function attachmentMatrix(structure: Structure, attachments: readonly Attachment[]): SparseMatrix {
  return assemble(structure.size, 'symmetric', attachments, ({ matrix }) => matrix)
}

/** `prestress` gives the stiffness that standing axial forces add. */
export function frameOperators(structure: Structure, prestress: () => SparseMatrix | undefined): Operators {
  const { size, held, elements, springs, dashpots, model } = structure
  const symmetry = symmetryOf(structure)
  const loads = loadsOf(model)
  const complex = loads.some(complexKey)
  const both = (loading: Loading, build: (structure: Structure, view: LoadView) => Float64Array): Vector => ({
    re: build(structure, viewOf(loading)),
    im: complex ? build(structure, viewOf(loading, 'im')) : undefined,
  })
  const slow = once(prestress)
  const plainMatrices = once(() =>
    elements.map(({ element }) => (element.elasticForce ? undefined : element.stiffness())),
  )
  const losses = once(() => lossMatrix(structure))
  return {
    size,
    held,
    coordinates: coordinatesOf(structure),
    definite: symmetry === 'symmetric',
    stiffness() {
      const sum = new TripletBuilder(size, symmetry)
      for (const placed of elements) addMatrix(sum, placed, placed.element.stiffness())
      for (const spring of springs) addMatrix(sum, spring, spring.matrix)
      return slow() ? combine([sum.toMatrix(), slow()!].map((matrix) => ({ matrix, re: 1 }))) : sum.toMatrix()
    },
    elasticForce(u) {
      const force = new Float64Array(size)
      for (const placed of elements) {
        const values = gather(placed, u)
        scatter(
          placed,
          placed.element.elasticForce?.(values) ?? applyMatrix(plainMatrices()[placed.index]!, values),
          force,
        )
      }
      for (const spring of springs) scatter(spring, applyMatrix(spring.matrix, gather(spring, u)), force)
      if (slow()) axpy(1, multiply(slow()!, u), force)
      return force
    },
    mass: (kind) => massMatrix(structure, kind),
    diagonalMass: () => diagonalMass(structure),
    damping: () => (dashpots.length ? attachmentMatrix(structure, dashpots) : undefined),
    slowStiffness: slow,
    geometricStiffness: (state) => geometricStiffness(structure, axialForcesOf(structure, state), viewOf(state)),
    harmonicTerms: losses,
    load: (loading) => both(loading, loadVector),
    separatedLoad: (factors) => separatedLoad(structure, loads, factors),
    prescribed: (loading) => both(loading, prescribedValues),
    initial: () => ({
      values: initialValues(structure, ['ux', 'uy', 'rz']),
      velocity: initialValues(structure, ['vx', 'vy', 'vr']),
    }),
    mechanism: (motion) => singularError(structure, motion.values.re),
  }
}

function massMatrix(structure: Structure, kind: MassKind): SparseMatrix {
  const sum = new TripletBuilder(structure.size, 'symmetric')
  for (const placed of structure.elements) {
    const { element, unknowns } = placed
    if (kind === 'consistent') addMatrix(sum, placed, element.mass())
    else element.lumpedMass().forEach((mass, i) => sum.add(unknowns[i], unknowns[i], mass))
  }
  for (const mass of structure.masses) addMatrix(sum, mass, mass.matrix)
  return sum.toMatrix()
}

function diagonalMass({ size, elements, masses, held }: Structure): Float64Array | undefined {
  const sum = new Float64Array(size)
  for (const { element, unknowns } of elements) {
    const diagonal = element.diagonalMass?.()
    if (!diagonal) return undefined
    diagonal.forEach((mass, i) => (sum[unknowns[i]] += mass))
  }
  for (const { joints, unknowns, matrix } of masses) {
    if (joints[0].sin && matrix[0] !== matrix[4]) return undefined
    for (let i = 0; i < 3; i++) sum[unknowns[i]] += matrix[4 * i]
  }
  const fixed = new Set(held)
  return sum.every((mass, unknown) => mass > 0 || fixed.has(unknown)) ? sum : undefined
}

/** −iη K, element by element. */
function lossMatrix(structure: Structure): SparseMatrix | undefined {
  const lossy = structure.elements.filter((placed) => lossFactorOf(placed) > 0)
  if (lossy.length === 0) return undefined
  const weighted = assemble(structure.size, symmetryOf(structure), lossy, (placed) => {
    const [K, eta] = [placed.element.stiffness(), lossFactorOf(placed)]
    return K instanceof Float64Array ? K.map((value) => eta * value) : { ...K, re: K.re.map((value) => eta * value) }
  })
  return combine([{ matrix: weighted, re: 0, im: -1 }])
}

/** Possible if time enters through histories only, or through values that do not depend on position. */
function separatedLoad(
  structure: Structure,
  loads: readonly Load[],
  factors: LoadFactors,
): ReturnType<NonNullable<Operators['separatedLoad']>> {
  const steady = viewOf({ loads: factors })
  const terms: NonNullable<ReturnType<typeof separatedLoad>> = []
  const plain = new Set<Load>()
  for (const load of loads.filter((load) => load.type !== 'support' && steady.factor(load))) {
    const { history, ...rest } = load
    const timed = varyingValues(rest).filter(({ uses }) => uses.time)
    if (timed.some(({ uses }) => uses.space || uses.s) || terms.length > MOST_HISTORIES) return undefined
    if (!history && timed.length === 0) {
      plain.add(load)
      continue
    }
    const factor = (other: Load): number => (other === load ? steady.factor(load) : 0)
    for (const value of [undefined, ...timed]) {
      const replace: LoadView['replace'] = (other) => (other === value ? 1 : value || other.uses.time ? 0 : undefined)
      terms.push({
        shape: loadVector(structure, { ...steady, factor, replace }),
        factor: (time) => (history?.at(0, 0, 0, time, 0) ?? 1) * (value?.at(0, 0, 0, time, 0) ?? 1),
      })
    }
  }
  return [
    ...terms,
    { shape: loadVector(structure, { ...steady, factor: (load) => (plain.has(load) ? steady.factor(load) : 0) }) },
  ]
}

function coordinatesOf({ size, elements, joints }: Structure): Float64Array {
  const coordinates = new Float64Array(3 * size)
  const put = (unknown: number, x: number, y: number): void => {
    coordinates[3 * unknown] = x
    coordinates[3 * unknown + 1] = y
  }
  for (const { x, y, unknowns } of joints) for (const unknown of unknowns) put(unknown, x, y)
  for (const {
    unknowns,
    joints: [start, end],
  } of elements) {
    unknowns.forEach((unknown, i) => {
      const far = i < 3 ? 0 : i < 6 ? 1 : (i - 5) / (unknowns.length - 5)
      put(unknown, start.x + far * (end.x - start.x), start.y + far * (end.y - start.y))
    })
  }
  return coordinates
}
