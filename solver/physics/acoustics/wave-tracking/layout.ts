/** The unknowns, and the sides across which they meet. None of this changes with the frequency or the angles. */
import { InputError } from '../../../errors'
import { patternOf, type Pattern } from '../../../linalg'
import { requirePressuresOnSides } from '../plane/scope'
import { meshSides, type Side } from '../plane/side'
import { SideConditions } from '../plane/side-conditions'
import type { Port } from '../port'
import type { Acoustics } from '../resolve'
import { beyondOpenSides, beyondPort, type Beyond } from './beyond'
import type { Fan, Fans, Span } from './fans'
import { sourceRing } from './source-ring'

/** Closer to a wall than this share of a side, a source puts a peak on it that its Gauss points would miss. */
const SOURCE_CLEARANCE = 0.1

/** A side with the fan on its left, and on its right a fan, the fluid beyond, or a wall. */
export interface Joint {
  readonly side: Side
  readonly left: Fan
  readonly right?: Fan
  readonly beyond?: Beyond
}

export interface Layout {
  readonly acoustics: Acoustics
  readonly conditions: SideConditions
  readonly fans: Fans
  readonly joints: readonly Joint[]
  readonly size: number
  readonly pattern: Pattern
}

export function layOut(acoustics: Acoustics, fans: Fans): Layout {
  requirePressuresOnSides(acoustics)
  const conditions = new SideConditions(acoustics)
  const sides = meshSides(acoustics.domain)
  let size = fans.size
  const counted = (beyond: Beyond): Beyond => {
    size += beyond.size
    return beyond
  }
  const ports = new Map<Port | undefined, Beyond>(
    acoustics.ports.map((port) => [port, counted(beyondPort(port, size))]),
  )
  const open = acoustics.open.length
    ? counted(beyondOpenSides(acoustics, sourceRing(acoustics, conditions, sides), size))
    : undefined
  const joints = sides.map(({ side, left, right }): Joint => {
    if (right) return { side, left: fans.of(left), right: fans.of(right) }
    const roles = conditions.of(side)
    return { side, left: fans.of(left), beyond: roles.open ? open : ports.get(roles.port) }
  })
  requireClearSources(acoustics, joints)
  const coupled = joints.map(({ left, right, beyond }) => [left, right, beyond].flatMap(unknownsOf))
  const start = new Int32Array(joints.length + 1)
  coupled.forEach(({ length }, i) => (start[i + 1] = start[i] + length))
  const pattern = patternOf(size, 'hermitian', [{ indices: Int32Array.from(coupled.flat()), start }])
  return { acoustics, conditions, fans, joints, size, pattern }
}

function unknownsOf(span?: Span): number[] {
  return span ? Array.from({ length: span.size }, (_, j) => span.first + j) : []
}

/** The field of a point source is taken as in an unbounded fluid, and the fans hold the rest. */
function requireClearSources({ pointSources, fluids }: Acoustics, joints: readonly Joint[]): void {
  const borders = joints.filter(({ left, right }) => left.fluid !== right?.fluid)
  for (const { points, value } of pointSources) {
    for (const { block, positions } of points) {
      const [x, y] = positions
      const place = { ...value.re.place, at: [x, y] }
      if (fluids.get(block)!.lossFactor) {
        const cause = 'With wave tracking a point source needs a fluid without a loss factor.'
        throw new InputError(place, cause, 'Use "lagrange".')
      }
      if (borders.every(({ side }) => side.distanceTo(x, y) > SOURCE_CLEARANCE * side.length)) continue
      throw new InputError(
        place,
        'With wave tracking a point source must stand clear of the walls, by a tenth of a cell.',
        'Move it, refine the mesh there, or use "boundary-element" or "lagrange".',
      )
    }
  }
}
