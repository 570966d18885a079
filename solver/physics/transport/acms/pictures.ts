/** The coarse cells on the picture of the fine field, and pictures of the basis functions. */
import type { CanvasLayout } from '../../../fem/canvas'
import type { Inset } from '../../../results/result'
import type { CoarseSystem } from './coarse-system'
import type { CellNodes, Partition } from './partition'
import type { Skeleton } from './skeleton'
import { peakedAtOne, type NamedSpace } from './spaces'

const MOST_INSETS = 24

export interface Coarsening {
  readonly partition: Partition
  readonly skeleton: Skeleton
  readonly cells: readonly CellNodes[]
  readonly space: NamedSpace
  readonly system: CoarseSystem
}

/** The sides of the coarse cells, as pairs of points of a canvas of the fine elements. */
export function coarseEdges({ partition: { fine }, skeleton }: Coarsening, { indices }: CanvasLayout): Uint32Array {
  return Uint32Array.from(
    skeleton.segments.flatMap(({ element, ends }) => {
      const block = fine.blockOf(element)
      const first = fine.start[element] - fine.start[fine.elementOf(block, 0)]
      return ends.map((node) => indices.get(block)![fine.space.nodesOf(block).indexOf(node, first)])
    }),
  )
}

/** Of the cells with the most functions, the one nearest to the middle of the model. */
export function centralCell({ partition: { fine, members }, system }: Coarsening): number {
  const centres = members.map((elements) =>
    [0, 1].map((axis) => elements.reduce((sum, element) => sum + fine.centre(element, axis), 0) / elements.length),
  )
  const [x, y] = [0, 1].map((axis) => centres.reduce((sum, centre) => sum + centre[axis], 0) / centres.length)
  const distance = (cell: number): number => Math.hypot(centres[cell][0] - x, centres[cell][1] - y)
  const count = (cell: number): number => system.functions[cell].unknowns.length
  return [...members.keys()].sort((a, b) => count(b) - count(a) || distance(a) - distance(b))[0]
}

/** The functions that reach into a cell: all of them, or the first of each kind. */
export function basisInsets(coarsening: Coarsening, cell: number, all: boolean): Inset[] {
  const { partition, cells, space, system } = coarsening
  const kindOf = (unknown: number): string => space.traces[unknown].kind
  const unknowns = system.functions[cell].unknowns
    .toSorted((a, b) => a - b)
    .filter((unknown, i, sorted) => all || i === 0 || kindOf(unknown) !== kindOf(sorted[i - 1]))
  const coupled = unknowns.slice(0, MOST_INSETS).map((unknown) => {
    const { kind, mode, nodes } = space.traces[unknown]
    const values = new Map<number, number>()
    const support = [...cells.keys()].filter((other) => system.functions[other].unknowns.includes(unknown))
    for (const other of support) {
      const { unknowns: own, rims, extensions } = system.functions[other]
      const j = own.indexOf(unknown)
      cells[other].rim.forEach((node, i) => values.set(node, rims[j][i]))
      cells[other].inner.forEach((node, i) => values.set(node, extensions[j].inside[i]))
    }
    const middle = 3 * nodes[mode ? nodes.length >> 1 : 0]
    const place = [...partition.fine.coordinates.subarray(middle, middle + 2)].map((x) => Number(x.toPrecision(4)))
    const title = `${kind}${mode ? ` ${mode.number}` : ''}${kind === 'Coupling mode' ? '' : ` at (${place.join(', ')})`}`
    return insetOf(title, partition, support, values)
  })
  const modes = space.cellModes[cell].vectors.slice(0, all ? MOST_INSETS : 1).map((mode, j) => {
    const values = new Map(Array.from(peakedAtOne(mode), (value, i) => [cells[cell].inner[i], value]))
    return insetOf(`Cell mode ${j + 1}`, partition, [cell], values)
  })
  return [...coupled, ...modes]
}

function insetOf(
  title: string,
  { fine, members, owner }: Partition,
  support: readonly number[],
  values: ReadonlyMap<number, number>,
): Inset {
  const points = new Map<number, number>()
  const pointAt = (at: number): number => {
    if (!points.has(fine.nodes[at])) points.set(fine.nodes[at], points.size)
    return points.get(fine.nodes[at])!
  }
  const [triangles, edges]: number[][] = [[], []]
  for (const element of support.flatMap((cell) => [...members[cell]])) {
    const [first, end] = [fine.start[element], fine.start[element + 1]]
    for (let at = first; at < end; at++) {
      if (at > first + 1) triangles.push(pointAt(first), pointAt(at - 1), pointAt(at))
      if (owner[fine.beyond[at]] !== owner[element]) edges.push(pointAt(at), pointAt(fine.next(element, at)))
    }
  }
  const nodes = [...points.keys()]
  return {
    title,
    canvas: {
      dimension: 2,
      points: Float32Array.from(nodes.flatMap((node) => [...fine.coordinates.subarray(3 * node, 3 * node + 3)])),
      triangles: Uint32Array.from(triangles),
      edges: Uint32Array.from(edges),
    },
    quantities: { basis: { label: 'Basis function', dimension: 'none' } },
    fields: { basis: { re: Float32Array.from(nodes, (node) => values.get(node) ?? 0) } },
  }
}
