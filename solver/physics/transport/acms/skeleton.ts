/** Where the coarse cells meet each other and the outside: chains of fine sides, and the vertices at their ends. */
import { cellOf } from '../../../fem/domain'
import type { Transport } from '../resolve'
import type { Partition } from './partition'

/** A side of a fine element that bounds its coarse cell. */
export interface Segment {
  readonly element: number
  /** The element beyond it, or −1. */
  readonly beyond: number
  readonly facet: number
  readonly ends: readonly [number, number]
}

export interface Edge {
  /** From one vertex to another, or round to the same. The nodes between are free. */
  readonly nodes: readonly number[]
  readonly segments: readonly Segment[]
}

export interface Skeleton {
  readonly segments: readonly Segment[]
  readonly edges: readonly Edge[]
  /** Those that are free. */
  readonly vertices: readonly number[]
  /** 1 for each node that is fixed or lies on an edge; the others are inside a cell. */
  readonly onRim: Uint8Array
}

export function skeletonOf(partition: Partition, transport: Transport, held: Int32Array): Skeleton {
  const { fine, owner } = partition
  const isHeld = new Uint8Array(fine.space.size)
  for (const node of held) isHeld[node] = 1
  const segments = segmentsOf(partition)
  const meeting = new Map<number, Segment[]>()
  for (const segment of segments) {
    for (const node of segment.ends) meeting.set(node, [...(meeting.get(node) ?? []), segment])
  }
  const conditions = conditionsOnSides(partition, transport)
  const label = ({ element, beyond, facet }: Segment): string =>
    beyond < 0
      ? `${owner[element]} ${conditions.get(fine.start[element] + facet) ?? ''}`
      : `${owner[element]}|${owner[beyond]}`
  const corners = partition.regular ? cornersOf(partition) : new Set<number>()
  const ends = new Set<number>()
  for (const [node, here] of meeting) {
    if (isHeld[node] || corners.has(node) || here.length !== 2 || label(here[0]) !== label(here[1])) ends.add(node)
  }

  const walked = new Set<Segment>()
  const walk = (from: number, first: Segment): Edge => {
    const edge = { nodes: [from], segments: [] as Segment[] }
    for (let segment = first, node = from; ; segment = meeting.get(node)!.find((other) => other !== segment)!) {
      node = segment.ends[0] === node ? segment.ends[1] : segment.ends[0]
      walked.add(segment)
      edge.nodes.push(node)
      edge.segments.push(segment)
      if (ends.has(node) || node === from) return edge
    }
  }
  const edges: Edge[] = []
  for (const vertex of ends)
    for (const first of meeting.get(vertex)!) if (!walked.has(first)) edges.push(walk(vertex, first))
  const bounded = new Set(edges.flatMap(({ segments: [{ element, beyond }] }) => [owner[element], owner[beyond]]))
  for (const first of segments) {
    if (walked.has(first)) continue
    const loop = walk(first.ends[0], first)
    // The rim of a hole that lies wholly in one cell is part of that cell's own problem.
    if (first.beyond < 0 && bounded.has(owner[first.element])) continue
    edges.push(loop)
    ends.add(first.ends[0])
  }
  const onRim = isHeld.slice()
  for (const { nodes } of edges) for (const node of nodes) onRim[node] = 1
  const vertices = [...ends].filter((node) => !isHeld[node])
  return { segments, edges: edges.filter(({ nodes }) => nodes.some((node) => !isHeld[node])), vertices, onRim }
}

/** Each is seen from the lower of its two cells. */
function segmentsOf({ fine, owner }: Partition): Segment[] {
  const segments: Segment[] = []
  for (let element = 0; element < fine.count; element++) {
    for (let at = fine.start[element]; at < fine.start[element + 1]; at++) {
      const beyond = fine.beyond[at]
      if (beyond >= 0 && owner[beyond] <= owner[element]) continue
      const ends = [fine.nodes[at], fine.nodes[fine.next(element, at)]] as const
      segments.push({ element, beyond, facet: at - fine.start[element], ends })
    }
  }
  return segments
}

/** A corner of a regular cell is a node of just one of its elements. */
function cornersOf({ fine, members }: Partition): Set<number> {
  const corners = new Set<number>()
  const uses = new Uint8Array(fine.space.size)
  for (const elements of members) {
    const nodes = fine.nodes.subarray(fine.start[elements[0]], fine.start[elements.at(-1)! + 1])
    for (let i = 0; i < nodes.length; i++) uses[nodes[i]]++
    for (let i = 0; i < nodes.length; i++) {
      if (uses[nodes[i]] === 1) corners.add(nodes[i])
      uses[nodes[i]] = 0
    }
  }
  return corners
}

/** For each side with a flux or convection, by its place in `FineMesh.nodes`: the block that names it. */
function conditionsOnSides({ fine }: Partition, { domain, fluxes, convections }: Transport): Map<number, string> {
  const labels = new Map<number, string>()
  for (const patch of [...fluxes, ...convections].flatMap(({ patches }) => patches)) {
    const [from, to] = patch.corners!
    const facet = Math.abs(from - to) === 1 ? Math.min(from, to) : Math.max(from, to)
    for (let piece = 0; piece < patch.count; piece++) {
      const at = fine.start[fine.elementOf(patch.block, cellOf(patch, piece))] + facet
      labels.set(at, String(domain.mesh.blocks.indexOf(patch.named!)))
    }
  }
  return labels
}
