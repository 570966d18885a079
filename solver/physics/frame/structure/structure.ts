/** A frame that has been cut into elements and numbered. */
import { InputError } from '../../../errors'
import { placeOf } from '../../../model/place'
import type { Varying } from '../../../model/values'
import { valueAt } from '../../../sections/dimensions'
import type { Problem } from '../../physics'
import { ofType } from '../conditions'
import type { FrameElement, Triple } from '../elements/element'
import type { FrameMethod } from '../method'
import { cutsBetween, merged } from '../../../maths/breaks'
import type { Layout } from '../model/layout'
import type { Member } from '../model/member'
import type { FrameInput, FrameModel, FramePart } from '../schema'
import { placeForces, type PlacedForces } from './forces'
import { Numbering, type Hold, type Joint } from './joints'

/** Something with a matrix in global axes, whose first unknowns are three at each of `joints`. */
export interface Placed {
  readonly joints: readonly Joint[]
  readonly unknowns: ArrayLike<number>
}

export interface PlacedElement extends Placed {
  readonly index: number
  readonly element: FrameElement
  readonly joints: readonly [start: Joint, end: Joint]
  /** A hinged end has a rotation of its own. */
  readonly unknowns: readonly number[]
}

/** A spring, dashpot or mass: a 3 × 3 matrix on one joint. */
export interface Attachment extends Placed {
  readonly joints: readonly [Joint]
  readonly matrix: Float64Array
}

export interface Structure extends PlacedForces {
  readonly model: FrameModel
  readonly layout: Layout
  readonly size: number
  /** By vertex of the layout. */
  readonly joints: readonly Joint[]
  readonly elements: readonly PlacedElement[]
  /** The indices of each member's elements, in order along it. */
  readonly elementsOf: ReadonlyMap<Member, readonly number[]>
  readonly cellCounts: ReadonlyMap<Member, number>
  readonly holds: ReadonlyMap<number, Hold>
  /** The rotations of joints on which every member is hinged. They are held, since nothing resists them. */
  readonly idle: ReadonlySet<number>
  /** Those of `holds` and `idle`, ascending. */
  readonly held: Int32Array
  readonly springs: readonly Attachment[]
  readonly dashpots: readonly Attachment[]
  readonly masses: readonly Attachment[]
}

export function buildStructure(
  problem: Problem<FrameInput>,
  layout: Layout,
  methodOf: (part: FramePart) => FrameMethod,
): Structure {
  const { model } = problem
  const numbering = new Numbering(layout, model.physics.conditions)
  const { joints, holds } = numbering
  const nodes = meshNodes(problem)
  const hinged = hingedEnds(layout, !problem.geometry)
  const elements: PlacedElement[] = []
  const elementsOf = new Map<Member, number[]>()
  const cellCounts = new Map<Member, number>()
  for (const member of layout.members) {
    const indices: number[] = []
    const along = merged(nodes.get(member.name) ?? [])
    for (const { from, to, start, end } of member.runs) {
      const cuts = cutsBetween(from, to, along)
      const made = methodOf(member.part).elements(member, cuts, member.part.method, problem)
      let first = joints[start]
      made.forEach((element, i) => {
        const last = i === made.length - 1 ? joints[end] : numbering.innerJoint(member.station(element.to))
        const unknowns = [...first.unknowns, ...last.unknowns]
        if (i === 0 && from === member.runs[0].from && hinged(member, 'from')) unknowns[2] = numbering.take(1)
        if (i === made.length - 1 && to === member.runs.at(-1)!.to && hinged(member, 'to'))
          unknowns[5] = numbering.take(1)
        for (let k = 0; k < element.internal; k++) unknowns.push(numbering.take(1))
        indices.push(elements.length)
        elements.push({ index: elements.length, element, joints: [first, last], unknowns })
        first = last
      })
      cellCounts.set(member, (cellCounts.get(member) ?? 0) + cuts.length - 1)
    }
    elementsOf.set(member, indices)
  }
  const attached = attachments(model, layout, joints)
  const resisted = new Uint8Array(numbering.size)
  for (const { unknowns } of elements) for (const unknown of unknowns) resisted[unknown] = 1
  for (const { unknowns, matrix } of attached.springs) if (matrix[8] > 0) resisted[unknowns[2]] = 1
  const idle = new Set(joints.flatMap(({ unknowns }) => unknowns.filter((i) => !resisted[i] && !holds.has(i))))
  return {
    model,
    layout,
    size: numbering.size,
    joints,
    elements,
    elementsOf,
    cellCounts,
    holds,
    idle,
    held: Int32Array.from([...holds.keys(), ...idle]).sort(),
    ...attached,
    ...placeForces(layout.forces, joints, (member) => elementsOf.get(member)!.map((index) => elements[index])),
  }
}

/** The same structure with other elements, which must have the same unknowns. */
export function withElements(structure: Structure, change: (element: FrameElement) => FrameElement): Structure {
  return {
    ...structure,
    elements: structure.elements.map((placed) => ({ ...placed, element: change(placed.element) })),
  }
}

/** The values of s at the mesh nodes of each drawn curve. */
function meshNodes({ mesh, geometry }: Problem<FrameInput>): Map<string, number[]> {
  const nodes = new Map<string, number[]>()
  for (const { spans = [] } of geometry ? mesh.blocks : []) {
    for (const { curve, s } of spans) {
      const known = nodes.get(curve) ?? nodes.set(curve, []).get(curve)!
      for (const value of s) known.push(value)
    }
  }
  return nodes
}

/** The members of a mesh file are single cells, so there a hinge goes at the ends of each chain of them. */
function hingedEnds(layout: Layout, chained: boolean): (member: Member, end: 'from' | 'to') => boolean {
  const chains = new Map<readonly string[], { starts: Set<number>; ends: Set<number> }>()
  for (const { names, runs } of chained ? layout.members : []) {
    const chain = chains.get(names) ?? chains.set(names, { starts: new Set(), ends: new Set() }).get(names)!
    chain.starts.add(runs[0].start)
    chain.ends.add(runs[0].end)
  }
  return ({ conditions, names, runs }, end) => {
    const chain = chains.get(names)
    if (end === 'from' ? chain?.ends.has(runs[0].start) : chain?.starts.has(runs[0].end)) return false
    return conditions.some((condition) => condition.type === 'hinge' && [end, 'both'].includes(condition.end))
  }
}

function attachments(
  model: FrameModel,
  layout: Layout,
  joints: readonly Joint[],
): Pick<Structure, 'springs' | 'dashpots' | 'masses'> {
  const lists = { spring: [] as Attachment[], dashpot: [] as Attachment[], mass: [] as Attachment[] }
  for (const condition of ofType(model.physics.conditions, 'spring', 'dashpot', 'mass')) {
    for (const vertex of layout.verticesNamed(condition.on, placeOf(condition, 'on'))) {
      const joint = joints[vertex]
      const read = (value?: Varying): number => {
        if (value?.uses.s) throw new InputError(value.place, 'A point has no s.', 'Write it in x and y.')
        return value ? valueAt(value, joint) : 0
      }
      const [a, b, r]: Triple =
        condition.type === 'spring'
          ? [read(condition.kx), read(condition.ky), read(condition.kr)]
          : condition.type === 'dashpot'
            ? [read(condition.cx), read(condition.cy), read(condition.cr)]
            : [read(condition.m) + read(condition.mx), read(condition.m) + read(condition.my), read(condition.j)]
      const angle = condition.type === 'mass' ? 0 : ((condition.angle ?? 0) * Math.PI) / 180
      const [c, s] = [Math.cos(angle), Math.sin(angle)]
      const cross = (a - b) * c * s
      const matrix = Float64Array.of(a * c * c + b * s * s, cross, 0, cross, a * s * s + b * c * c, 0, 0, 0, r)
      lists[condition.type].push({ joints: [joint], unknowns: joint.unknowns, matrix })
    }
  }
  return { springs: lists.spring, dashpots: lists.dashpot, masses: lists.mass }
}
