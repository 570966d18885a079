import { InputError } from '../../../errors'
import { spansOf } from './element'
import type { Member } from '../model/member'
import { integrate } from './quadrature'

/** The angles, in degrees, through which a method's cell may turn without a warning, and at all. */
export interface TurnLimits {
  readonly coarse: number
  readonly widest: number
}

/** For methods that only approximate a curve. */
export function checkTurns(
  member: Member,
  cuts: readonly number[],
  { coarse, widest }: TurnLimits,
  warn: (message: string) => void,
): void {
  let turn = 0
  for (const { from, to } of member.straight ? [] : spansOf(member, cuts)) {
    let angle = 0
    integrate(member, [from, to], 3, ({ curvature }, weight) => (angle += weight * Math.abs(curvature)))
    turn = Math.max(turn, Math.round((angle * 180) / Math.PI))
  }
  const said = `A cell of "${member.name}" turns through ${turn}°, which is`
  const method = `the method "${member.part.method.type}"`
  if (turn > widest) {
    throw new InputError(
      { key: ['mesh'], names: [member.name] },
      `${said} too far for ${method}.`,
      'Use more cells, or the method "exact".',
    )
  }
  if (turn > coarse) warn(`${said} coarse for ${method}. Keep it under ${coarse}°.`)
}
