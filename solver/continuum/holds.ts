/** What supports hold at the nodes of a field of vectors. */
import type { CellPoints } from '../fem/cell-points'
import type { Patch } from '../fem/domain'
import type { Space } from '../fem/space'
import { dot, plus, scaled, unit, vectorAt, type Vector3 } from '../fem/vector3'
import type { CellBlock } from '../mesh/mesh'
import type { Scaling } from './loads'

/** A support of one motion on some pieces. */
export interface Restraint {
  readonly patches: readonly Patch[]
  /** Among the components of the field: a unit vector, or one that follows from the side's outward normal. */
  readonly direction: Vector3 | ((normal: Vector3) => Vector3)
  readonly scaling?: Scaling
}

/** One restraint at one node. */
export interface Hold<Source extends Restraint = Restraint> {
  readonly source: Source
  readonly node: number
  readonly direction: Vector3
  readonly at: Vector3
  readonly s: number
  /** The block of the mesh that the restraint was named by, if it was. */
  readonly named?: CellBlock
  /** The direction follows a curved side, so it is only as right as the mesh. */
  readonly rough?: boolean
}

/** Sides whose normals differ by less than 20° meet smoothly; the chords of one drawn curve may differ by up to 80°. */
const SMOOTH = Math.cos(Math.PI / 9)
const SMOOTH_ON_CURVE = Math.cos((4 * Math.PI) / 9)

interface Facing {
  readonly normal: Vector3
  readonly named: CellBlock
  /** On a curve inside the body the normal may point either way. */
  readonly inner?: boolean
}

/** One hold for each restraint, named block and node; at a corner of a side, one for each normal. */
export function findHolds<Source extends Restraint>(space: Space, restraints: readonly Source[]): Hold<Source>[] {
  const facings = new Map<number, Facing[]>()
  const facingAt = (points: CellPoints, q: number): Facing => ({
    normal: vectorAt(points.normals, q),
    named: points.patch.named!,
    inner: points.patch.inner,
  })
  for (const { patches, direction } of restraints) {
    if (typeof direction !== 'function') continue
    space.forEachNode(patches, (node, points, q) =>
      facings.set(node, [...(facings.get(node) ?? []), facingAt(points, q)]),
    )
  }
  return restraints.flatMap((source) => {
    const found = new Map<number, Hold<Source>[]>()
    space.forEachNode(source.patches, (node, points, q) => {
      const { named } = points.patch
      const direction =
        typeof source.direction === 'function'
          ? source.direction(meanNormal(facingAt(points, q), facings.get(node)!))
          : source.direction
      const rough =
        typeof source.direction === 'function' &&
        (named?.curved !== undefined || dot(direction, source.direction(vectorAt(points.normals, q))) < 1 - 1e-12)
      const here = found.get(node) ?? []
      if (here.some((hold) => hold.named === named && dot(hold.direction, direction) > 1 - 1e-12)) return
      found.set(node, [
        ...here,
        { source, node, direction, named, rough, at: vectorAt(points.positions, q), s: points.s[q] },
      ])
    })
    return [...found.values()].flat()
  })
}

function meanNormal({ normal, named }: Facing, all: readonly Facing[]): Vector3 {
  const onOneCurve = (other: Facing): boolean => other.named === named && named.spans !== undefined
  const aligned = all.map((other) =>
    other.inner && dot(other.normal, normal) < 0 ? { ...other, normal: scaled(other.normal, -1) } : other,
  )
  const alike = aligned.filter((other) => dot(other.normal, normal) > (onOneCurve(other) ? SMOOTH_ON_CURVE : SMOOTH))
  return unit(alike.reduce<Vector3>((sum, other) => plus(sum, other.normal), [0, 0, 0]))
}
