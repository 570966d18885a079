/** The supports, connections and loads of a frame. */
import { z } from 'zod'
import {
  NOT_NEGATIVE,
  choice,
  complexVarying,
  flag,
  loadKeys,
  names,
  position,
  quantity,
  reference,
  timeVarying,
  variant,
  varying,
} from '../../model/fields'
import type { Dimension } from '../../model/values'

const points = names(['point'])
const members = names(['curve'])
const membersOrAll = names(['curve'], 'On', 'The members; all of them unless set.').optional()
const angle = quantity('angle', 'Angle', 'Turns its x and y axes anticlockwise.').optional()
const follower = flag('Follower', 'Turns with the structure in buckling and large displacement.').optional()

const value = (dimension: Dimension, title: string, help: string): z.ZodOptional<ReturnType<typeof complexVarying>> =>
  complexVarying(dimension, title, help).optional()

const constant = (dimension: Dimension, title: string, help: string): z.ZodOptional<ReturnType<typeof varying>> =>
  varying(dimension, title, help, NOT_NEGATIVE).optional()

const support = variant('support', 'Support', 'Holds each motion that has a value; 0 fixes it.', {
  on: points,
  ux: value('length', 'ux', 'The prescribed displacement along x.'),
  uy: value('length', 'uy', 'The prescribed displacement along y.'),
  rz: value('rotation', 'rz', 'The prescribed rotation, anticlockwise.'),
  angle,
  ...loadKeys,
})

const spring = variant('spring', 'Spring', 'An elastic support.', {
  on: points,
  kx: constant('force/length', 'kx', 'Stiffness along x.'),
  ky: constant('force/length', 'ky', 'Stiffness along y.'),
  kr: constant('force*length', 'kr', 'Moment per radian.'),
  angle,
})

const dashpot = variant('dashpot', 'Dashpot', 'A viscous damper to the ground.', {
  on: points,
  cx: constant('force/velocity', 'cx', 'Force per velocity along x.'),
  cy: constant('force/velocity', 'cy', 'Force per velocity along y.'),
  cr: constant('force*length*time', 'cr', 'Moment per angular velocity.'),
  angle,
})

const mass = variant('mass', 'Point mass', 'Adds inertia, and weight under gravity.', {
  on: points,
  m: constant('mass', 'Mass', 'Acts in both directions.'),
  mx: constant('mass', 'mx', 'A further mass that acts along x only.'),
  my: constant('mass', 'my', 'A further mass that acts along y only.'),
  j: constant('mass*length^2', 'Rotary inertia', 'About z.'),
})

const force = variant('force', 'Force', 'A force and a moment at a point.', {
  on: names(['point', 'curve'], 'On', 'The points; or, with a position, the member to load.').optional(),
  at: position('At', 'Any position on a member.').optional(),
  fx: value('force', 'fx', 'Along x.'),
  fy: value('force', 'fy', 'Along y; negative is downward.'),
  mz: value('force*length', 'mz', 'Anticlockwise.'),
  follower,
  ...loadKeys,
})

const lineLoad = variant('line-load', 'Line load', 'A load per unit length of the member.', {
  on: members,
  qx: value('force/length', 'qx', 'Along x.'),
  qy: value('force/length', 'qy', 'Along y; negative is downward.'),
  qt: value('force/length', 'qt', 'Along the member.'),
  qn: value('force/length', 'qn', 'Towards the left of the member.'),
  m: value('force', 'm', 'Anticlockwise moment per length.'),
  follower,
  ...loadKeys,
})

const gravity = variant('gravity', 'Self-weight', 'Standard gravity along −y, unless a component is set.', {
  on: names(['curve', 'point'], 'On', 'The members and point masses; all of them unless set.').optional(),
  gx: value('acceleration', 'gx', 'Along x.'),
  gy: value('acceleration', 'gy', 'Along y; negative is downward.'),
  ...loadKeys,
})

const perPly = (dimension: Dimension): z.ZodOptional<z.ZodArray<ReturnType<typeof timeVarying>>> =>
  z
    .array(timeVarying(dimension, 'Change', 'In this ply.'))
    .optional()
    .meta({ title: 'By ply', description: 'A further change in each ply of a laminate, from the first.' })

const temperature = variant('temperature', 'Temperature change', 'From the state that is free of stress.', {
  on: membersOrAll,
  value: value('temperature', 'Change', 'At the axis of the member.'),
  gradient: value('temperature/length', 'Gradient', 'Through the depth; positive if the top (+n) is warmer.'),
  plies: perPly('temperature'),
  ...loadKeys,
})

const moisture = variant('moisture', 'Moisture change', 'From the state that is free of stress.', {
  on: membersOrAll,
  value: value('none', 'Change', 'At the axis of the member.'),
  gradient: value('1/length', 'Gradient', 'Through the depth; positive if the top (+n) is wetter.'),
  plies: perPly('none'),
  ...loadKeys,
})

const hinge = variant('hinge', 'Hinge', 'Lets the end of a member turn freely on its joint.', {
  on: members,
  end: choice(['from', 'to', 'both'], 'End', 'Which end of each member.'),
})

const motion = choice(['ux', 'uy', 'rz'], 'Motion', 'What the points share.')

const tie = variant('tie', 'Tie', 'Makes points share a motion, as a stiff floor does.', {
  on: points,
  dof: z.union([motion, z.array(motion).min(1)]).meta({ title: 'Motion', description: 'What the points share.' }),
})

const prestress = variant('prestress', 'Prestress', 'An axial force that stiffens or softens the members.', {
  on: membersOrAll,
  tension: varying('force', 'Tension', 'Negative for compression.').optional(),
  study: reference('studies', 'From study', 'The static study whose axial forces act in vibration.').optional(),
})

const initial = variant('initial', 'Initial state', 'Where a transient study starts.', {
  on: names(['curve', 'point'], 'On', 'The members or points; every member unless set.').optional(),
  ux: varying('length', 'ux', 'Displacement along x.').optional(),
  uy: varying('length', 'uy', 'Displacement along y.').optional(),
  rz: varying('rotation', 'rz', 'Rotation; on a member it follows the slope unless set.').optional(),
  vx: varying('velocity', 'vx', 'Velocity along x.').optional(),
  vy: varying('velocity', 'vy', 'Velocity along y.').optional(),
  vr: varying('1/time', 'vr', 'Radians a second; on a member it follows the slope unless set.').optional(),
})

export const conditionSchema = z.discriminatedUnion('type', [
  support,
  force,
  lineLoad,
  gravity,
  hinge,
  spring,
  mass,
  tie,
  temperature,
  moisture,
  prestress,
  dashpot,
  initial,
])

export type Condition = z.output<typeof conditionSchema>

export type ConditionOf<Type extends Condition['type']> = Extract<Condition, { type: Type }>

export function ofType<Type extends Condition['type']>(
  conditions: readonly Condition[],
  ...types: Type[]
): ConditionOf<Type>[] {
  return conditions.filter((condition): condition is ConditionOf<Type> => types.includes(condition.type as Type))
}
