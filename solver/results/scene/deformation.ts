import { formatNumber } from '../format'
import { boxOf, diagonalOf, triple, type Box } from '../space'
import { widen, NO_EXTENTS, type Extents } from './extents'
import { displacementOf, shownVector, type Showing } from './shown'

export interface Deformation {
  readonly points: Float32Array
  /** Holds the shape at every instant. */
  readonly box: Box
  readonly notes: readonly string[]
}

/** The greatest displacement is drawn as this share of the model's diagonal. */
export const VISIBLE_SHARE = 0.07

/** Two digits, so that the note reads "× 250" and is exact. */
const rounded = (scale: number): number => Number(scale.toPrecision(2))

/** `size` is 1 for a clearly visible deformation. Undefined if nothing moves. */
export function deform(
  showing: Showing,
  rest: Float32Array,
  box: Box,
  size: number,
  shared: Extents,
): Deformation | undefined {
  const vector = displacementOf(showing)
  if (!vector || !size) return undefined
  const { motion } = showing.picture
  const moved = shownVector(showing, vector)
  const { peak, travel } = widen(shared, { ...NO_EXTENTS, peak: moved.peak, travel: boxOf(moved.values) })
  if (!peak) return undefined

  const visible = (VISIBLE_SHARE * diagonalOf(box)) / peak
  // Displacements that can be seen as they are are not shrunk, unless their size means nothing.
  const usual = motion === 'frames' ? Math.max(1, visible) : visible
  const scale = showing.look.trueScale && motion !== 'mode' ? 1 : rounded(size * usual)
  const points = new Float32Array(rest.length)
  for (let i = 0; i < rest.length; i++) points[i] = rest[i] + scale * moved.values[i]

  const swing = (axis: number): number => (vector.components[axis] ? peak : 0)
  const cycles = motion === 'mode' || motion === 'phase'
  const largest = showing.display.text(moved.peak, 'length')
  return {
    points,
    box: {
      min: triple((k) => box.min[k] + scale * (cycles ? -swing(k) : Math.min(0, travel.min[k]))),
      max: triple((k) => box.max[k] + scale * (cycles ? swing(k) : Math.max(0, travel.max[k]))),
    },
    notes:
      motion === 'mode'
        ? []
        : [`Displacements ${scale === 1 ? 'to scale' : `× ${formatNumber(scale)}`}, largest ${largest}.`],
  }
}
