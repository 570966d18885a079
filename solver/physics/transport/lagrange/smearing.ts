/**
 * SUPG spreads a layer that is thinner than the spacing of the nodes and keeps the rest smooth, so the result looks sound.
 * The layer shows as a kink: u at a node is far from what the value and the mean gradient at the next node foretell.
 */
import type { LinearState } from '../../../algorithms/operators'
import { CellPoints } from '../../../fem/cell-points'
import { asDrawn, cellPatch } from '../../../fem/domain'
import { lagrangeElement, type Element } from '../../../fem/element'
import { gaussRule, isTensorCell } from '../../../fem/quadrature'
import type { Space } from '../../../fem/space'
import type { CellBlock } from '../../../mesh/mesh'
import type { Check } from '../../../results/result'
import type { TransportOperators } from './operators'

/**
 * For orders 1, 2 and above: the cell Péclet number and the kink from which u is about 5% of its range off within a layer.
 * A step from one node to the next has a kink of 0.5.
 */
const BOUNDS = [
  { peclet: 0.4, limit: 0.12 },
  { peclet: 0.7, limit: 0.15 },
  { peclet: 1, limit: 0.2 },
]
/**
 * A layer runs along this many cells in each of its directions, or else across this share of the model. Less is a
 * singular point, such as the start of a heated wall, which no mesh resolves.
 */
const LAYER = { cells: 6, share: 0.4 }

interface Kink {
  readonly size: number
  /** The cell's measure over its least thickness. */
  readonly breadth: number
  readonly at: readonly number[]
}

/** Nothing if diffusion rules in every cell. */
export function smearingChecks(space: Space, operators: TransportOperators, { values, time }: LinearState): Check[] {
  const { peclet, limit } = BOUNDS[Math.min(space.order, BOUNDS.length) - 1]
  const surveys = [...operators.upwindedPeclets()]
    .filter(([, peclets]) => peclets.some((own) => own > peclet))
    .map(([block, peclets]) => survey(space, operators.coordinates, block, (cell) => peclets[cell] > peclet, values.re))
  if (surveys.length === 0) return []
  const { dimension } = space.domain.mesh
  const span = Math.max(...[0, 1, 2].map((axis) => rangeOf(operators.coordinates, axis, 3)))
  const width = surveys.reduce((sum, { measure }) => sum + measure, 0) / span
  const kinks = surveys.flatMap((own) => own.kinks).sort((a, b) => b.size - a.size)
  let extent = 0
  const layer = kinks.find(
    ({ breadth }) => (extent += Math.max(LAYER.cells ** (1 - dimension), breadth / (LAYER.share * width))) > 0.999,
  )
  // What is left when a pulse has gone by is measured against the pulse, and a uniform field against its level.
  const before = time === undefined ? 0 : rangeOf(operators.initial().values)
  const range = Math.max(rangeOf(values.re), before, 1e-6 * Math.abs(values.re[0]))
  const where = kinks[0].at.slice(0, Math.max(2, dimension)).map((x) => Number(x.toPrecision(3)))
  const cure = dimension === 2 && time === undefined && !space.domain.axisymmetric ? ', or use the method "dem"' : ''
  return [
    {
      label: 'Kink of u between nodes in a fast flow, over its range',
      value: layer?.size ? layer.size / range : 0,
      limit,
      remedy: `A layer near (${where.join(', ')}) is too thin for the cells, so it is smeared and u is wrong within it. Refine the mesh along it${cure}.`,
    },
  ]
}

/** Gradients are averaged within a block only, since they truly jump between materials. */
function survey(
  space: Space,
  coordinates: Float64Array,
  block: CellBlock,
  isFast: (cell: number) => boolean,
  u: Float64Array,
): { kinks: Kink[]; measure: number } {
  const element = lagrangeElement(block.shape, space.order)
  const [domain, patch, nodes] = [asDrawn(space.domain), cellPatch(block), space.nodesOf(block)]
  const [atNodes, centre] = [element.nodes, gaussRule(block.shape, 0)].map(
    (rule) => new CellPoints(domain, patch, rule),
  )
  const [sums, uses, own] = [3 * space.size, space.size, 3 * element.size].map((length) => new Float64Array(length))
  for (let cell = 0; cell < patch.count; cell++) {
    space.at(atNodes.moveTo(cell)).differentiate(u, own)
    for (let i = 0; i < element.size; i++) {
      const node = nodes[cell * element.size + i]
      uses[node]++
      for (let d = 0; d < 3; d++) sums[3 * node + d] += own[3 * i + d]
    }
  }
  const pairs = neighbours(element)
  const kinks: Kink[] = []
  let measure = 0
  for (let cell = 0; cell < patch.count; cell++) {
    const { weights, inverses, positions } = centre.moveTo(cell)
    measure += weights[0]
    if (!isFast(cell)) continue
    let size = 0
    for (let k = 0; k < pairs.length; k += 2) {
      const from = nodes[cell * element.size + pairs[k]]
      const to = nodes[cell * element.size + pairs[k + 1]]
      let miss = u[to] - u[from]
      for (let d = 0; d < 3; d++)
        miss -= ((coordinates[3 * to + d] - coordinates[3 * from + d]) * sums[3 * from + d]) / uses[from]
      size = Math.max(size, Math.abs(miss))
    }
    const thinness = Math.max(...[0, 3, 6].map((j) => Math.hypot(inverses[j], inverses[j + 1], inverses[j + 2])))
    kinks.push({ size, breadth: weights[0] * thinness, at: [...positions] })
  }
  return { kinks, measure }
}

/** The pairs of nodes that are one step apart along an edge, both ways, end to end. */
function neighbours({ shape, lattice: { points } }: Element): number[] {
  return points.flatMap((from, i) =>
    points.flatMap((to, j) => {
      const [x, y, z] = to.map((index, d) => index - from[d])
      const steps = Math.abs(x) + Math.abs(y) + Math.abs(z)
      return steps === 1 || (steps === 2 && x + y + z === 0 && !isTensorCell(shape)) ? [i, j] : []
    }),
  )
}

function rangeOf(values: Float64Array, first = 0, stride = 1): number {
  let [low, high] = [Infinity, -Infinity]
  for (let i = first; i < values.length; i += stride) {
    low = Math.min(low, values[i])
    high = Math.max(high, values[i])
  }
  return high - low
}
