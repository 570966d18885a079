/** The forces on the joints in one stage. */
import { axpy, type Assembler } from '../../../linalg'
import { addMatrix, placedJoint, scatter } from '../structure/assembly'
import { followers, jointLoads, type JointLoad, type LoadView } from '../structure/loads'
import { loadVector } from '../structure/operators'
import type { Structure } from '../structure/structure'
import { rotated } from './chord'

export class JointLoads {
  private readonly dead: Float64Array
  private readonly following: JointLoad[]

  constructor(structure: Structure, view: LoadView, large: boolean) {
    const withoutMembers = { ...structure, elementsOf: new Map() }
    this.dead = loadVector(withoutMembers, large ? followers(view, false) : view)
    this.following = large ? jointLoads(structure, followers(view)) : []
    // Only for its refusal of a moment on a joint that nothing holds.
    if (this.following.length) loadVector(withoutMembers, followers(view))
  }

  /** Adds `weight` times the forces at the displacements u, and their derivative. */
  add(weight: number, u: Float64Array, forces: Float64Array, tangent?: Assembler): void {
    axpy(weight, this.dead, forces)
    for (const { joint, force } of this.following) {
      const [fx, fy] = rotated(u[joint.unknowns[2]], weight * force[0], weight * force[1])
      scatter(placedJoint(joint), [fx, fy, weight * force[2]], forces)
      if (tangent) addMatrix(tangent, placedJoint(joint), Float64Array.of(0, 0, -fy, 0, 0, fx, 0, 0, 0))
    }
  }
}
