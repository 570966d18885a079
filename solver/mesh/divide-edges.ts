import { InputError } from '../errors'
import { indexBoxes } from '../geometry/box-index'
import type { Edge } from '../geometry/geometry'
import { distance } from '../geometry/plane'
import type { Grid } from './grid'
import type { MeshPlan } from './plan'
import { separateEdges } from './separate-edges'
import { SizeField, type SizeSource } from './size-field'
import { cellsIn, evenSteps, gaps, gradedSteps, stepsBetween } from './spacing'

export interface DividedEdges {
  /** For each edge the s of its nodes, from 0 to 1; empty for an edge that is not in the mesh. */
  readonly steps: readonly (readonly number[])[]
  /** The sizes that the divided edges and the local settings spread into the faces. */
  readonly field: SizeField
}

/** A piece this much shorter than its edge's size makes its neighbours smaller too. */
const SHORT_PIECE = 0.7
/** A chord that turns by more than this no longer outlines an area. */
const WIDEST_TURN = (2 * Math.PI) / 3

export function divideEdges(plan: MeshPlan, grids: readonly Grid[]): DividedEdges {
  const { geometry, cells, local, growth } = plan
  const { edges, vertices } = geometry
  const gridded = new Set(grids.flatMap(({ faces }) => faces))
  const isFree = (face: number): boolean => face >= 0 && !gridded.has(face)
  // Free quadrilaterals come from halving every side of coarser cells, so their edges are divided in pairs of pieces.
  const strides = edges.map(({ left, right }) =>
    (cells === 'quad' || cells === 'hex') && (isFree(left) || isFree(right)) ? 2 : 1,
  )
  const fewest = fewestPieces(plan)
  const fixed = fixedSteps(plan, grids, strides, fewest)
  const divide = (field: SizeField): number[][] =>
    edges.map(({ left, right }, edge) => {
      if (cells !== 'line' && left < 0 && right < 0) return []
      return (
        fixed.get(edge)?.filter((_, i) => i % strides[edge] === 0) ??
        freeSteps(plan, edge, field, strides[edge], fewest[edge])
      )
    })
  const atPoints = [...plan.vertexSizes].map(([vertex, size]): SizeSource => ({ at: vertices[vertex].point, size }))
  const alone = divide(new SizeField(atPoints, growth))
  if (cells === 'line' || gridded.size === geometry.faces.length)
    return { steps: alone, field: new SizeField([], growth) }

  const movable = (edge: number): boolean => !fixed.has(edge)
  const largest = [...plan.faceSizes, ...local.sizes.edge.values()].reduce((a, b) => Math.max(a, b))
  const spread = (steps: number[][]): SizeField => {
    const sources = steps.flatMap((own, edge) => pieceSources(edges[edge], own, strides[edge], plan.edgeSizes[edge]))
    return new SizeField([...atPoints, ...crowdedPoints(plan), ...sources.filter(({ size }) => size < largest)], growth)
  }
  const coarse = separateEdges(
    geometry,
    divide(spread(separateEdges(geometry, alone, movable, 'shape'))),
    movable,
    'overlap',
  )
  const steps = coarse.map(
    (own, edge) =>
      fixed.get(edge) ??
      (own.length && strides[edge] === 2
        ? stepsBetween(
            own,
            gaps(own).map(() => 2),
          )
        : own),
  )
  return { steps, field: spread(coarse) }
}

function freeSteps(plan: MeshPlan, edge: number, field: SizeField, stride: number, fewest: number): number[] {
  const { path } = plan.geometry.edges[edge]
  const sizeAt = (s: number): number =>
    Math.min(plan.edgeSizes[edge], plan.edgeTurns[edge] / Math.abs(path.curvature(s)))
  if (field.isEmpty && (path.kind === 'line' || path.kind === 'arc'))
    return evenSteps(Math.max(fewest, cellsIn(path.length, stride * sizeAt(0))))
  const smallest = path.length * 1e-4
  const graded = (s: number): number =>
    field.at(Math.max(sizeAt(s), Math.min(smallest, plan.edgeSizes[edge])), ...path.point(s))
  return gradedSteps((s) => (stride * graded(s)) / path.length, fewest, path.samples())
}

/** Enough pieces on each edge that no cell starts where it ends and, round a face, no two chords coincide. */
function fewestPieces({ geometry: { edges, vertices }, cells }: MeshPlan): number[] {
  if (cells === 'line') return edges.map(({ from, to }) => (from === to ? 2 : 1))
  const key = ({ from, to }: Edge): number => Math.min(from, to) * vertices.length + Math.max(from, to)
  const sharing = new Map<number, number>()
  for (const edge of edges) sharing.set(key(edge), (sharing.get(key(edge)) ?? 0) + 1)
  return edges.map((edge) => {
    const { path } = edge
    if (path.kind === 'line') return 1
    const least = edge.from === edge.to ? 3 : sharing.get(key(edge))! > 1 ? 2 : 1
    return Math.max(least, path.kind === 'spline' ? 1 : cellsIn(Math.abs(path.sweep), WIDEST_TURN))
  })
}

/** The steps that grids and counts dictate. */
function fixedSteps(
  plan: MeshPlan,
  grids: readonly Grid[],
  strides: number[],
  fewest: number[],
): Map<number, number[]> {
  const { geometry, local, warnings } = plan
  const fixed = new Map<number, number[]>()
  const owners = new Map<number, string>()
  for (const [edge, { count, name }] of local.edgeCounts) {
    const possible = strides[edge] * Math.max(fewest[edge], Math.ceil(count / strides[edge]))
    const reason =
      count > fewest[edge] * strides[edge] || fewest[edge] === 1
        ? 'free quadrilaterals need an even count'
        : 'it is too curved for fewer'
    if (possible !== count && plan.cells !== 'line')
      warnings.push(`"${name}" has more divisions than were asked: ${reason}.`)
    fixed.set(edge, evenSteps(possible))
    owners.set(edge, name)
  }
  for (const { name, place, lines } of grids)
    for (const [edge, { steps }] of lines) {
      const { path, names } = geometry.edges[edge]
      const earlier = fixed.get(edge)
      const here = { ...place, names: [name, ...names], at: path.point(0.5) }
      if (
        earlier &&
        (earlier.length !== steps.length ||
          earlier.some((s, i) => Math.abs(s - steps[i]) * path.length > 4 * geometry.tolerance))
      )
        throw new InputError(
          here,
          `"${owners.get(edge)}" has ${earlier.length - 1} cells along "${names[0]}", and they do not match the ${steps.length - 1} of the grid of "${name}".`,
          'Choose divisions that give both the same nodes there.',
        )
      if ((steps.length - 1) % strides[edge])
        throw new InputError(
          here,
          `The grid of "${name}" has ${steps.length - 1} cells along "${names[0]}", where it meets free quadrilaterals.`,
          'Make that count even, or give the neighbour a grid too.',
        )
      if (local.sizes.edge.has(edge))
        warnings.push(`The local size on "${names[0]}" has no effect: the grid of "${name}" divides it.`)
      fixed.set(edge, steps)
      owners.set(edge, name)
    }
  return fixed
}

function pieceSources({ path }: Edge, steps: readonly number[], stride: number, edgeSize: number): SizeSource[] {
  return gaps(steps).map((gap, i) => {
    const size = (gap * path.length) / stride
    return {
      at: path.point(steps[i] + gap / 2),
      size: size < SHORT_PIECE * edgeSize ? size : edgeSize,
      radius: (gap * path.length) / 2,
    }
  })
}

/** An embedded point close to another vertex needs cells as small as the gap. */
function crowdedPoints({ geometry: { faces, vertices }, faceSizes }: MeshPlan): SizeSource[] {
  const near = indexBoxes(vertices.map(({ point }) => ({ min: point, max: point })))
  return faces.flatMap(({ embeddedVertices }, face) =>
    embeddedVertices.flatMap((vertex) => {
      const at = vertices[vertex].point
      const others = near({ min: at, max: at }, SHORT_PIECE * faceSizes[face]).filter((other) => other !== vertex)
      return others.length
        ? [
            {
              at,
              size: others.reduce((least, other) => Math.min(least, distance(at, vertices[other].point)), Infinity),
            },
          ]
        : []
    }),
  )
}
