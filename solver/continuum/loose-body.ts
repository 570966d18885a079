import type { LinearState } from '../algorithms/operators'
import type { Space } from '../fem/space'
import { length, minus, plus, scaled, vectorAt, type Vector3 } from '../fem/vector3'
import { MechanismError } from '../physics/discretisation'
import { describeMotions, freeMotions, type RigidMotion, type Wrench } from './free-motions'
import type { Hold, Restraint } from './holds'
import type { Supports } from './supports'

/** How the components of a field stand to the rigid motions of its bodies. */
export interface RigidKinematics {
  /** See `RigidBody.motions`. */
  readonly motions: readonly number[]
  wrenchOf(hold: Hold): Wrench
  componentsOf(motion: RigidMotion, at: Vector3): Vector3
}

const PLACE = { key: ['physics', 'conditions'] }

/** The nodes of each connected body, with a name that it answers to. */
function bodiesOf(space: Space): { nodes: number[]; name?: string }[] {
  const parent = new Int32Array(space.nodeCount).map((_, node) => node)
  const root = (start: number): number => {
    let node = start
    while (parent[node] !== node) node = parent[node] = parent[parent[node]]
    return node
  }
  const { blocks } = space.domain
  space.connectivity().forEach(({ width }, b) => {
    const nodes = space.nodesOf(blocks[b])
    const size = width / space.components
    for (let i = 0; i < nodes.length; i++) parent[root(nodes[i])] = root(nodes[i - (i % size)])
  })
  const bodies = new Map<number, { nodes: number[]; name?: string }>()
  for (const block of blocks) {
    for (const node of space.nodesOf(block)) {
      if (!bodies.has(root(node))) bodies.set(root(node), { nodes: [], name: block.names[0] })
    }
  }
  for (let node = 0; node < space.nodeCount; node++) bodies.get(root(node))!.nodes.push(node)
  return [...bodies.values()]
}

/** Refuses a model in which a body can move as a whole, and names how. `coordinates` are those of the unknowns. */
export function requireSupported(
  space: Space,
  supports: Supports<Restraint>,
  coordinates: Float64Array,
  kinematics: RigidKinematics,
): void {
  const { components, offset, domain } = space
  const size = coordinates.length / 3
  const positionOf = (node: number): Vector3 => vectorAt(coordinates, offset + components * node)
  const holds = supports.independentHolds().filter(({ node }) => node < space.nodeCount)
  const bodies = bodiesOf(space)
  for (const { nodes, name } of bodies) {
    const centre = scaled(
      nodes.reduce<Vector3>((sum, node) => plus(sum, positionOf(node)), [0, 0, 0]),
      1 / nodes.length,
    )
    const reach = nodes.reduce((most, node) => Math.max(most, length(minus(positionOf(node), centre))), 0)
    const own = bodies.length > 1 ? new Set(nodes) : undefined
    const wrenches = holds
      .filter(({ node }) => own?.has(node) ?? true)
      .map((hold) => ({ ...kinematics.wrenchOf(hold), rough: hold.rough }))
    const free = freeMotions({ centre, size: reach, motions: kinematics.motions }, wrenches)
    if (free.length === 0) continue
    const shape = new Float64Array(size)
    for (const node of nodes) {
      shape.set(kinematics.componentsOf(free[0], positionOf(node)).slice(0, components), offset + components * node)
    }
    const residual = { re: new Float64Array(size) }
    throw new MechanismError<LinearState>(
      { ...PLACE, names: name === undefined ? [] : [name] },
      `${name === undefined ? 'A body' : `The body "${name}"`} is a mechanism: it is free to ${describeMotions(free, reach, domain.mesh.dimension === 3 ? 3 : 2)}.`,
      'Add supports that hold these motions.',
      { loads: {}, values: { re: supports.toLocal(shape) }, residual: () => residual },
    )
  }
}

/** For a singular stiffness although every connected body is held. */
export function hingeError(motion: LinearState): MechanismError<LinearState> {
  return new MechanismError(
    PLACE,
    'The model is a mechanism: a piece of it is free to turn about a point or an edge, where alone it is joined or held.',
    'Join the pieces along a side, or support each of them.',
    motion,
  )
}
