/** Γ: the cracks, and the sides of the body that do not lie on the box. No flux crosses them. */
import { InputError, type Place } from '../../errors'
import type { Edge, Geometry } from '../../geometry/geometry'
import { formatPoint } from '../../geometry/plane'
import type { Model } from '../../model/model'
import { placeOf } from '../../model/place'
import type { Point } from '../../model/values'
import { crackEdges } from '../cracks'
import { boxSideOf } from './grid'

/** A straight piece of Γ within one segment of the multiplier. It runs the way of its edge. */
export interface Stretch {
  readonly edge: Edge
  readonly from: Point
  readonly to: Point
  /** The multiplier's nodes at the ends of the segment; −1 at a tip, where the jump is zero. */
  readonly nodes: readonly [number, number]
  /** The share of the second node at `from` and at `to`. */
  readonly shares: readonly [number, number]
  /** −1 if the edge runs against its chain, whose left side less its right is the multiplier. */
  readonly sign: 1 | -1
}

export interface Barriers {
  readonly stretches: readonly Stretch[]
  /** The same, for each crack or rim. */
  readonly chains: readonly (readonly Stretch[])[]
  readonly nodeCount: number
}

interface Chain {
  readonly links: readonly { edge: Edge; reversed: boolean }[]
  readonly start: number
  readonly end: number
}

const placeOfEdge = ({ names }: Edge, at: Point): Place => ({ key: ['geometry'], names, at })

function barrierEdges(model: Model, geometry: Geometry): Edge[] {
  const stray = geometry.edges.find(({ left, right }) => left < 0 && right < 0)
  if (stray) {
    const at = stray.path.point(0.5)
    throw new InputError(
      placeOfEdge(stray, at),
      `The curve "${stray.names[0]}" leaves the body, and is outside it at ${formatPoint(at)}.`,
      'Keep a crack inside; it may end on a side of the bounding box.',
    )
  }
  const offBox = geometry.edges.filter((edge) => boxSideOf(edge, geometry) < 0)
  for (const condition of model.physics.conditions) {
    const name = (condition as { on?: string[] }).on?.find((on) => offBox.some(({ names }) => names.includes(on)))
    if (name === undefined) continue
    throw new InputError(
      { ...placeOf(condition, 'on'), names: [name] },
      `"${name}" does not lie on the bounding box, and "fictitious-domain" takes conditions on curves only there.`,
      'Remove the condition, or use "arlequin" or "lagrange".',
    )
  }
  return [...offBox.filter(({ left, right }) => left < 0 || right < 0), ...crackEdges(model, geometry)]
}

/** Joins the edges end to end. An open chain starts at one of its ends. */
function chainsOf(edges: readonly Edge[], { vertices }: Geometry): Chain[] {
  const meeting = vertices.map((): Edge[] => [])
  for (const edge of edges) for (const vertex of [edge.from, edge.to]) meeting[vertex].push(edge)
  const fork = meeting.findIndex(({ length }) => length > 2)
  if (fork >= 0) {
    const names = [...new Set(meeting[fork].map((edge) => edge.names[0]))]
    throw new InputError(
      { key: ['geometry'], names, at: vertices[fork].point },
      `${names.map((name) => `"${name}"`).join(' and ')} cross or touch at ${formatPoint(vertices[fork].point)}, and at most two ends of cracks or rims may meet.`,
      'Move them apart, or use "arlequin".',
    )
  }
  const left = new Set(edges)
  const ends = meeting.flatMap(({ length }, vertex) => (length === 1 ? [vertex] : []))
  return [...ends, ...edges.map(({ from }) => from)].flatMap((start) => {
    const links: Chain['links'][number][] = []
    let end = start
    for (let edge; (edge = meeting[end].find((next) => left.has(next)));) {
      left.delete(edge)
      const reversed: boolean = edge.from !== end
      links.push({ edge, reversed })
      end = reversed ? edge.from : edge.to
    }
    return links.length ? [{ links, start, end }] : []
  })
}

/** The multiplier is linear on equal lengths of about `segment` along each chain, whatever corners it has. */
export function barriersOf(model: Model, geometry: Geometry, segment: number): Barriers {
  const onBox = geometry.edges.filter((edge) => boxSideOf(edge, geometry) >= 0).flatMap(({ from, to }) => [from, to])
  const chains: Stretch[][] = []
  let nodeCount = 0
  for (const { links, start, end } of chainsOf(barrierEdges(model, geometry), geometry)) {
    const length = links.reduce((sum, { edge }) => sum + edge.path.length, 0)
    const count = Math.round(length / segment)
    const closed = start === end
    requireSegments(links[0].edge, length, segment, closed ? 4 : 2)
    const isTip = (k: number): boolean => !closed && k % count === 0 && !onBox.includes(k ? end : start)
    const nodes = Array.from({ length: count + (closed ? 0 : 1) }, (_, k) => (isTip(k) ? -1 : nodeCount++))
    const stretches: Stretch[] = []
    chains.push(stretches)
    let passed = 0
    for (const { edge, reversed } of links) {
      const span = (count * edge.path.length) / length
      const pointAt = (at: number): Point => edge.path.point(reversed ? 1 - (at - passed) / span : (at - passed) / span)
      for (let k = Math.floor(passed + 1e-9); k < passed + span - 1e-9; k++) {
        const [a, b] = [Math.max(k, passed), Math.min(k + 1, passed + span)].sort((p, q) => (reversed ? q - p : p - q))
        stretches.push({
          edge,
          from: pointAt(a),
          to: pointAt(b),
          nodes: [nodes[k], nodes[(k + 1) % nodes.length]],
          shares: [a - k, b - k],
          sign: reversed ? -1 : 1,
        })
      }
      passed += span
    }
  }
  return { stretches: chains.flat(), chains, nodeCount }
}

function requireSegments(edge: Edge, length: number, segment: number, least: number): void {
  if (Math.round(length / segment) >= least) return
  const [have, need] = [length, least * segment].map((value) => Number(value.toPrecision(3)))
  throw new InputError(
    placeOfEdge(edge, edge.path.point(0.5)),
    `"${edge.names[0]}" is ${have} long, and this grid needs at least ${least} segments on it, or ${need}.`,
    'Use a smaller "mesh.size".',
  )
}
