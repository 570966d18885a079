import type { Point } from '../model/values'

/** The drawing with its curves joined and its regions cut against each other. */
export interface Geometry {
  readonly dimension: 1 | 2 | 3
  readonly bounds: { readonly min: Point; readonly max: Point }
  readonly points: ReadonlyMap<string, Point>
}
