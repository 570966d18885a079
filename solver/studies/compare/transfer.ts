import Flatbush from 'flatbush'
import type { Canvas, FieldValues } from '../../results/result'
import { Simplices } from './simplices'

/** A point looks for its cell from a little inside its own, so that it finds the right side of a jump. */
const INSET = 0.02
/** How far outside a cell, as a share of its size, a point on a curved side may lie. */
const REACH = 0.3

/** Indexes x and y; in 3D, z is left to the test of each candidate. */
function indexOf(cells: Simplices): { index: Flatbush; sizes: Float64Array } {
  const [index, sizes] = [new Flatbush(cells.count), new Float64Array(cells.count)]
  for (let cell = 0; cell < cells.count; cell++) {
    const [x, y, z] = [0, 1, 2].map((axis) =>
      Array.from({ length: cells.corners }, (_, corner) => cells.coordinate(cell, corner, axis)),
    )
    const margin =
      REACH * (sizes[cell] = Math.hypot(...[x, y, z].map((values) => Math.max(...values) - Math.min(...values))))
    index.add(Math.min(...x) - margin, Math.min(...y) - margin, Math.max(...x) + margin, Math.max(...y) + margin)
  }
  index.finish()
  return { index, sizes }
}

/** Reads fields of one canvas at the points of another; NaN where the first does not reach. */
export function transferBetween(from: Canvas, to: Canvas): (values: FieldValues) => FieldValues {
  const [source, target] = [new Simplices(from), new Simplices(to)]
  const { corners } = source
  const { index, sizes } = indexOf(source)
  const count = to.points.length / 3
  const cellOf = new Int32Array(count).fill(-1)
  const weights = new Float64Array(count * corners).fill(NaN)
  const trial = new Float64Array(corners)

  /** How far the point is from the cell, as a share of the cell's size. */
  const miss = (cell: number, point: number[]): number => {
    if (Math.abs(point[2] - source.coordinate(cell, 0, 2)) > 2 * sizes[cell] || !source.barycentric(cell, point, trial))
      return Infinity
    const off = point.map((value, axis) =>
      trial.reduce((rest, weight, corner) => rest - weight * source.coordinate(cell, corner, axis), value),
    )
    return Math.max(0, -Math.min(...trial)) + Math.hypot(...off) / sizes[cell]
  }

  target.indices.forEach((point, k) => {
    if (cellOf[point] >= 0) return
    const at = Array.from(to.points.subarray(3 * point, 3 * point + 3))
    const inside = target
      .centre(Math.floor(k / target.corners))
      .map((centre, axis) => at[axis] + INSET * (centre - at[axis]))
    let least = 2 * REACH
    for (const cell of index.search(inside[0], inside[1], inside[0], inside[1])) {
      const distance = miss(cell, inside)
      if (distance < least) [least, cellOf[point]] = [distance, cell]
    }
    if (cellOf[point] >= 0)
      source.barycentric(cellOf[point], at, weights.subarray(point * corners, (point + 1) * corners))
  })

  const read = (values: Float32Array): Float32Array =>
    Float32Array.from(cellOf, (cell, point) => {
      let sum = 0
      for (let corner = 0; corner < corners; corner++)
        sum += weights[point * corners + corner] * values[source.indices[cell * corners + corner]]
      return sum
    })
  return ({ re, im }) => (im ? { re: read(re), im: read(im) } : { re: read(re) })
}
