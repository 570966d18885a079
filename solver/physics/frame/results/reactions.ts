import type { AnalysisType } from '../../physics'
import { applyMatrix, gather, placedJoint } from '../structure/assembly'
import { typedTension } from '../structure/geometric'
import type { Joint } from '../structure/joints'
import type { LoadView } from '../structure/loads'
import type { FrameState } from '../structure/state'
import type { Structure } from '../structure/structure'
import { isTotal } from './reading'

/** The joints that a support, a spring or a dashpot ties to the ground. */
export function groundedJoints({ holds, springs, dashpots }: Structure): Set<Joint> {
  return new Set([
    ...[...holds.values()].map(({ joint }) => joint),
    ...[...springs, ...dashpots].map(({ joints }) => joints[0]),
  ])
}

/** (Rx, Ry, Mz) that the ground applies at each grounded joint. */
export function reactionsOf(
  structure: Structure,
  analysis: AnalysisType,
  state: FrameState,
  part: LoadView['part'] = 're',
): Map<Joint, Float64Array> {
  const reactions = new Map([...groundedJoints(structure)].map((joint) => [joint, new Float64Array(3)]))
  const add = (joint: Joint, force: ArrayLike<number>, factor: number): void => {
    const sum = reactions.get(joint)!
    for (let i = 0; i < 3; i++) sum[i] += factor * force[i]
  }
  const residual = state.residual()[part]
  const anchors = isTotal(analysis) && !state.field ? anchorForces(structure) : undefined
  for (const [unknown, { joint, motion }] of structure.holds) {
    const direction = [
      [joint.cos, joint.sin, 0],
      [-joint.sin, joint.cos, 0],
      [0, 0, 1],
    ][motion]
    const [ax, ay] = anchors?.get(joint) ?? [0, 0]
    add(joint, direction, (residual?.[unknown] ?? 0) + ax * direction[0] + ay * direction[1])
  }
  const values = state.values[part]
  for (const { joints, matrix } of values ? structure.springs : []) {
    add(joints[0], applyMatrix(matrix, gather(placedJoint(joints[0]), values!)), -1)
  }
  // In a harmonic study the velocity is −iωu.
  const [rates, scale] =
    state.omega === undefined
      ? [structure.dashpots.length ? state.velocity?.() : undefined, 1]
      : part === 're'
        ? [state.values.im, state.omega]
        : [state.values.re, -state.omega]
  for (const { joints, matrix } of rates ? structure.dashpots : []) {
    add(joints[0], applyMatrix(matrix, gather(placedJoint(joints[0]), rates!)), -scale)
  }
  return reactions
}

/** What holds the ends of members with a typed tension. */
function anchorForces({ model, layout, joints }: Structure): Map<Joint, [number, number]> | undefined {
  if (!model.physics.conditions.some(({ type }) => type === 'prestress')) return undefined
  const anchors = new Map<Joint, [number, number]>()
  for (const member of layout.members) {
    const tension = typedTension(member)
    for (const { from, to, start, end } of tension ? member.runs : []) {
      for (const [s, vertex, sign] of [
        [from, start, -1],
        [to, end, 1],
      ]) {
        const station = member.station(s)
        const [[x, y], pull] = [anchors.get(joints[vertex]) ?? [0, 0], sign * tension!(station)]
        anchors.set(joints[vertex], [x + pull * station.tx, y + pull * station.ty])
      }
    }
  }
  return anchors
}
