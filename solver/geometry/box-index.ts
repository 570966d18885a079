import Flatbush from 'flatbush'
import type { Bounds } from './path'

/** A search for the numbers, ascending, of those boxes that come within `margin` of a box in the plane. */
export function indexBoxes(boxes: readonly Bounds[]): (box: Bounds, margin: number) => number[] {
  if (!boxes.length) return () => []
  const tree = new Flatbush(boxes.length)
  for (const { min, max } of boxes) tree.add(min[0], min[1], max[0], max[1])
  tree.finish()
  return ({ min, max }, margin) =>
    tree.search(min[0] - margin, min[1] - margin, max[0] + margin, max[1] + margin).sort((a, b) => a - b)
}
