import { forEachPiece } from '../../../fem/cell-points'
import type { Domain, Patch } from '../../../fem/domain'
import type { CellBlock } from '../../../mesh/mesh'

/** A Gauss point of the section, or of one of its sides. */
export interface SectionPoint {
  readonly x: number
  readonly y: number
  readonly s: number
  readonly weight: number
  readonly block: CellBlock
  /** On a side. */
  readonly normal?: readonly number[]
  readonly inner?: boolean
}

/** For an integrand of this degree in x and y, with room for cells that are not parallelograms. */
export function sectionPoints(domain: Domain, patches: readonly Patch[], degree: number): SectionPoint[] {
  const found: SectionPoint[] = []
  forEachPiece(domain, patches, degree + 1, ({ count, positions, weights, normals, s, block, patch }) => {
    for (let q = 0; q < count; q++) {
      const normal = patch.corners && [normals[3 * q], normals[3 * q + 1], 0]
      const [x, y] = [positions[3 * q], positions[3 * q + 1]]
      found.push({ x, y, s: s[q], weight: weights[q], block, normal, inner: patch.inner })
    }
  })
  return found
}

export function areaOf(points: readonly SectionPoint[]): number {
  return points.reduce((sum, { weight }) => sum + weight, 0)
}
