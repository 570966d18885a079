/** Functions on the skeleton. */
import { valueAt } from '../../../fem/coefficient'
import { gaussLegendre } from '../../../maths/gauss'
import type { Transport } from '../resolve'
import type { FineMesh } from './partition'
import type { Edge, Segment, Skeleton } from './skeleton'

/** Its values at the nodes where it is not zero; those given for one node add up. */
export interface Trace {
  readonly nodes: ArrayLike<number>
  readonly values: ArrayLike<number>
}

/** How far a Gauss point is moved from a side towards the centre, so that a formula that jumps there is read inside. */
const INWARDS = 1e-9

/**
 * The trace of each vertex, fixed or free: 1 there, and along each of its edges the solution of (κ u′)′ = 0 that falls
 * to 0 at the far end, or else a straight line.
 */
export function vertexTraces(
  fine: FineMesh,
  { edges, vertices }: Skeleton,
  transport: Transport,
  linear: boolean,
): Map<number, Trace> {
  const ends = edges.flatMap(({ nodes }) => [nodes[0], nodes.at(-1)!])
  const traces = new Map([...vertices, ...ends].map((vertex) => [vertex, { nodes: [vertex], values: [1] }]))
  for (const edge of edges) {
    const shares = sharesAlong(edge, (segment) => resistance(fine, segment, linear ? undefined : transport))
    const [first, last] = [traces.get(edge.nodes[0])!, traces.get(edge.nodes.at(-1)!)!]
    shares.forEach((share, i) => {
      for (const { nodes } of [first, last]) nodes.push(edge.nodes[i + 1])
      first.values.push(1 - share)
      last.values.push(share)
    })
  }
  return traces
}

/** The share of the whole edge that lies before each inner node. */
function sharesAlong({ segments }: Edge, measure: (segment: Segment) => number): number[] {
  let total = 0
  const sums = segments.map((segment) => (total += measure(segment)))
  return sums.slice(0, -1).map((sum) => sum / total)
}

/** ∫ ds/(t·κt), with the mean κ of the two sides; without materials, the length. */
function resistance(fine: FineMesh, { element, beyond, ends }: Segment, transport?: Transport): number {
  const [x, y] = fine.coordinates.subarray(3 * ends[0])
  const [dx, dy] = [fine.coordinates[3 * ends[1]] - x, fine.coordinates[3 * ends[1] + 1] - y]
  const length = Math.hypot(dx, dy)
  if (!transport) return length
  const sides = (beyond < 0 ? [element] : [element, beyond]).map((side) => {
    const [xx, yy, , xy] = transport.media.get(fine.blockOf(side))!.conductivity
    const [cx, cy] = [fine.centre(side, 0), fine.centre(side, 1)]
    return (t: number): number => {
      const [u, v] = [(1 - INWARDS) * (x + t * dx) + INWARDS * cx, (1 - INWARDS) * (y + t * dy) + INWARDS * cy]
      const [a, b, c] = [xx, xy, yy].map((entry) => valueAt(entry, u, v, 0, NaN))
      return (a * dx * dx + 2 * b * dx * dy + c * dy * dy) / length ** 2
    }
  })
  const { points, weights } = gaussLegendre(3)
  const mean = (t: number): number => sides.reduce((sum, along) => sum + along(t), 0) / sides.length
  return length * points.reduce((sum, t, q) => sum + weights[q] / mean(t), 0)
}

export function onTrace({ nodes, values }: Trace, vector: Float64Array): number {
  let sum = 0
  for (let i = 0; i < nodes.length; i++) sum += values[i] * vector[nodes[i]]
  return sum
}

export function addTrace(factor: number, { nodes, values }: Trace, vector: Float64Array): void {
  for (let i = 0; i < nodes.length; i++) vector[nodes[i]] += factor * values[i]
}
