import { InputError } from '../errors'
import { forEachPiece } from '../fem/cell-points'
import { cellPatch, type Patch } from '../fem/domain'
import type { Density } from '../fem/forms'
import type { Space } from '../fem/space'
import { TripletBuilder, diagonalMatrix, type SparseMatrix } from '../linalg'

/** σ at the layer's thickness D, in units of c/D. A wave that goes there and back loses two thirds of this, in nepers. */
const STRENGTH = 10
/** A site lies behind those of the front whose squared distance is within this factor of the least: a cone of 18°. */
const BEHIND = 1.1

/** σ at each site, and the decay ∫σ/c from the front to it. */
interface Grading {
  readonly rates: Float64Array
  readonly decays: Float64Array
}

/**
 * In an absorbing layer ∂/∂t becomes ∂/∂t + σ, which adds 2σM to C and σ²M to K. `mass` is the lumped one, and
 * `coordinates` are those of the unknowns.
 */
export function layerDiagonals(
  space: Space,
  layers: readonly Patch[],
  speedAt: Density,
  coordinates: Float64Array,
  mass: Float64Array,
): { damping: SparseMatrix; stiffness: SparseMatrix } {
  const { rates } = gradingAtNodes(space, layers, speedAt, coordinates)
  const rateOf = (unknown: number): number => rates[Math.floor((unknown - space.offset) / space.components)] ?? 0
  return {
    damping: diagonalMatrix(mass.map((m, i) => 2 * m * rateOf(i))),
    stiffness: diagonalMatrix(mass.map((m, i) => m * rateOf(i) ** 2)),
  }
}

/**
 * For a scalar field, ∇u also becomes ∇u + u∇φ, where φ = ∫σ/c is the decay in nepers. Then e^(−φ) times any wave that
 * enters squarely solves the equation, so none of it is returned at any frequency; and K stays positive. The term u²|∇φ|²
 * takes the place of σ²M.
 */
export function scalarLayer(
  space: Space,
  layers: readonly Patch[],
  { speedAt, stiffnessAt }: Record<'speedAt' | 'stiffnessAt', Density>,
  coordinates: Float64Array,
  mass: Float64Array,
): { damping: SparseMatrix; stiffness: SparseMatrix } {
  const { rates, decays } = gradingAtNodes(space, layers, speedAt, coordinates)
  const atUnknowns = (nodal: Float64Array): Float64Array => mass.map((_, i) => nodal[i - space.offset] ?? 0)
  const decay = atUnknowns(decays)
  const builder = new TripletBuilder(mass.length, 'symmetric')
  forEachPiece(space.domain, layers, 2 * space.order + 2, (points) => {
    const basis = space.at(points)
    const { size, values } = basis
    const gradients = basis.gradients()
    const [slopes, along, matrix] = [3 * points.count, size, size * size].map((length) => new Float64Array(length))
    basis.differentiate(decay, slopes)
    for (let q = 0; q < points.count; q++) {
      const weight = points.weights[q] * stiffnessAt(points, q)
      // ∇φ·(∇N + N∇φ/2) of each function.
      for (let i = 0, at = q * size; i < size; i++, at++) {
        along[i] = 0
        for (let d = 0; d < 3; d++)
          along[i] += slopes[3 * q + d] * (gradients[3 * at + d] + (values[at] * slopes[3 * q + d]) / 2)
      }
      for (let i = 0; i < size; i++)
        for (let j = 0; j < size; j++)
          matrix[i * size + j] += weight * (along[i] * values[q * size + j] + along[j] * values[q * size + i])
    }
    builder.addBlock(basis.unknowns, matrix)
  })
  const damping = diagonalMatrix(atUnknowns(rates).map((rate, i) => 2 * mass[i] * rate))
  return { damping, stiffness: builder.toMatrix() }
}

function gradingAtNodes(space: Space, layers: readonly Patch[], speedAt: Density, coordinates: Float64Array): Grading {
  const speeds = new Float64Array(space.nodeCount)
  space.forEachNode(layers, (node, points, q) => (speeds[node] = speedAt(points, q)))
  const outside = space.domain.blocks.filter((block) => !layers.some((layer) => layer.block === block))
  const front = new Set<number>()
  space.forEachNode(
    outside.map((block) => cellPatch(block)),
    (node) => speeds[node] > 0 && front.add(node),
  )
  const positionOf = (node: number): Float64Array => {
    const first = 3 * (space.offset + space.components * node)
    return coordinates.subarray(first, first + 3)
  }
  return gradingOf(speeds, [...front], positionOf)
}

/**
 * A site is a node or a cell. σ grows with the square of the distance from the `front`, the sites at which
 * waves enter. `speeds` are zero outside the layers.
 */
export function gradingOf(
  speeds: Float64Array,
  front: readonly number[],
  positionOf: (site: number) => ArrayLike<number>,
): Grading {
  if (front.length === 0) {
    throw new InputError(
      { key: ['physics', 'conditions'] },
      'The absorbing layer borders on nothing that waves could come from.',
      'Draw it as a region around the one of interest.',
    )
  }
  const fronts = Float64Array.from(front.flatMap((site) => Array.from(positionOf(site))))
  const gaps = new Float64Array(front.length)
  // The squared depth of the layer straight behind each site of the front.
  const reaches = new Float64Array(front.length)
  const squares = speeds.map((speed, site) => {
    if (speed === 0) return 0
    const { 0: x, 1: y, 2: z } = positionOf(site)
    let least = Infinity
    for (let k = 0, at = 0; k < gaps.length; k++, at += 3) {
      gaps[k] = (fronts[at] - x) ** 2 + (fronts[at + 1] - y) ** 2 + (fronts[at + 2] - z) ** 2
      if (gaps[k] < least) least = gaps[k]
    }
    for (let k = 0; k < gaps.length; k++) if (gaps[k] <= BEHIND * least && least > reaches[k]) reaches[k] = least
    return least
  })
  // The thickness is the median reach, not the greatest: the corners of a frame lie deeper than its sides.
  const reached = reaches.filter((reach) => reach > 0).sort()
  const thickness = Math.sqrt(reached[(reached.length - 1) >> 1])
  return {
    rates: squares.map((square, site) => square && (STRENGTH * speeds[site] * square) / thickness ** 3),
    decays: squares.map((square) => square && (STRENGTH / 3) * (Math.sqrt(square) / thickness) ** 3),
  }
}
