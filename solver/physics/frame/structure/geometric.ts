/** The stiffness that axial forces and follower loads bring. */
import { InputError } from '../../../errors'
import { combine, TripletBuilder, type SparseMatrix } from '../../../linalg'
import { placeOf } from '../../../model/place'
import { valueAt } from '../../../sections/dimensions'
import { ofType } from '../conditions'
import { lengthOf, type FrameElement } from '../elements/element'
import type { Member, Station } from '../model/member'
import { addMatrix, assemble, placedJoint, visitEntries } from './assembly'
import { followers, jointLoads, memberLoad, type LoadView } from './loads'
import { StatePart, type FrameState } from './state'
import type { PlacedElement, Structure } from './structure'

/** The axial force in an element, if it has one. */
export type AxialForces = (placed: PlacedElement) => ((station: Station) => number) | undefined

/** How far the load stiffness may be from symmetric, beside its own size, and still count as conservative. */
const SKEWNESS = 0.2

export function symmetryOf({ elements }: Structure): 'general' | 'symmetric' {
  return elements.some(({ element }) => element.unsymmetric) ? 'general' : 'symmetric'
}

export function typedTension({ conditions }: Member): ((station: Station) => number) | undefined {
  const tensions = ofType(conditions, 'prestress').flatMap(({ tension }) => tension ?? [])
  return tensions.length
    ? (station) => tensions.reduce((sum, tension) => sum + valueAt(tension, station), 0)
    : undefined
}

export function axialForcesOf(structure: Structure, state: FrameState): AxialForces {
  const part = new StatePart(structure, state)
  return ({ index, element }) => {
    const field = part.field(index)
    return ({ s }) => {
      const { N, V, M } = field(s)
      // Round-off in a member that is only bent must not pass for a force that buckles it.
      return Math.abs(N) > 1e-8 * (Math.abs(V) + Math.abs(M) / lengthOf(element)) ? N : 0
    }
  }
}

export function stressStiffness(structure: Structure, forces: AxialForces): SparseMatrix {
  return assemble(structure.size, symmetryOf(structure), structure.elements, (placed) => {
    const axial = forces(placed)
    if (!axial) return undefined
    if (!placed.element.geometricStiffness) throw unable(placed.element, 'stiffening by an axial force')
    return placed.element.geometricStiffness(axial)
  })
}

/** Minus the derivative of the follower loads, which is not symmetric in general. */
function loadStiffness(structure: Structure, view: LoadView): SparseMatrix {
  const following = followers(view)
  const sum = new TripletBuilder(structure.size, 'general')
  for (const [member, indices] of structure.elementsOf) {
    const load = memberLoad(structure, member, following)
    for (const index of load.line || load.points.length ? indices : []) {
      const placed = structure.elements[index]
      if (!placed.element.loadStiffness) throw unable(placed.element, 'follower loads')
      addMatrix(sum, placed, placed.element.loadStiffness(load))
    }
  }
  for (const { joint, force } of jointLoads(structure, following)) {
    addMatrix(sum, placedJoint(joint), Float64Array.of(0, 0, force[1], 0, 0, -force[0], 0, 0, 0))
  }
  return sum.toMatrix()
}

/** The stress stiffness with the symmetric part of the load stiffness. Loads that can cause flutter are refused. */
export function geometricStiffness(structure: Structure, forces: AxialForces, view: LoadView): SparseMatrix {
  const stress = stressStiffness(structure, forces)
  const follower = structure.model.physics.conditions.find(
    (load) => 'follower' in load && load.follower && view.factor(load),
  )
  if (!follower) return stress
  const load = loadStiffness(structure, view)
  if (!isConservative(structure, load)) {
    throw new InputError(
      placeOf(follower, 'follower'),
      'The follower loads are not conservative, so the frame may flutter before it buckles, and an eigenvalue would mislead.',
      'Only a pressure on a closed ring or between held ends can follow here. Set "follower" to false.',
    )
  }
  const half = new TripletBuilder(structure.size, stress.symmetry)
  visitEntries(load, structure.size, (i, j, value) => {
    half.add(i, j, value / 2)
    half.add(j, i, value / 2)
  })
  return combine([stress, half.toMatrix()].map((matrix) => ({ matrix, re: 1 })))
}

/** Looks at the free unknowns of the joints, where a pressure that ends or a force that turns leaves its skew part. */
function isConservative({ elements, held, size }: Structure, load: SparseMatrix): boolean {
  const kind = new Int8Array(size)
  for (const { unknowns } of elements) for (let i = 0; i < 6; i++) kind[unknowns[i]] = i % 3 === 2 ? 2 : 1
  const largest = [0, 0, 0, 0, 0]
  visitEntries(load, size, (i, j, value) => {
    if (kind[i] && kind[j]) largest[kind[i] + kind[j]] = Math.max(largest[kind[i] + kind[j]], Math.abs(value))
  })
  for (const unknown of held) kind[unknown] = 0
  const skew = new TripletBuilder(size, 'general')
  visitEntries(load, size, (i, j, value) => {
    if (!kind[i] || !kind[j]) return
    skew.add(i, j, value)
    skew.add(j, i, -value)
  })
  const length = elements.reduce((most, { element }) => Math.max(most, lengthOf(element)), 0)
  let conservative = true
  visitEntries(skew.toMatrix(), size, (i, j, value) => {
    const order = kind[i] + kind[j]
    conservative &&= Math.abs(value) <= SKEWNESS * Math.max(largest[order], largest[2] * length ** (order - 2))
  })
  return conservative
}

function unable({ member }: FrameElement, what: string): InputError {
  return new InputError(
    { ...placeOf(member.part, 'method'), names: [member.name] },
    `The method "${member.part.method.type}" has no ${what}.`,
    'Use the method "exact".',
  )
}
