import type { Point } from '../model/values'
import type { Bounds, Path } from './path'

interface Named {
  /** Every name that it answers to: its own, its pattern's and its groups'. */
  readonly names: readonly string[]
}

export interface Vertex extends Named {
  /** In the plane z = 0. */
  readonly point: Point
}

/** The stretch of a named curve that an edge is: s on that curve at the edge's start and at its end. */
export interface EdgeSpan {
  readonly curve: string
  readonly from: number
  readonly to: number
}

/** A stretch of curve between two vertices (the same one, for a whole circle) with no vertex between them. */
export interface Edge extends Named {
  readonly from: number
  readonly to: number
  readonly path: Path
  /** One for each curve that runs here. The edge runs the way of the first; a later one may run against it. */
  readonly spans: readonly EdgeSpan[]
  /** The face on each side, or −1. An embedded curve has the same face on both. */
  readonly left: number
  readonly right: number
}

export interface DirectedEdge {
  readonly edge: number
  readonly reversed: boolean
}

/** A connected area that is not void. */
export interface Face extends Named {
  /** The outer loop, then the holes; the face is on the left of each. */
  readonly loops: readonly (readonly DirectedEdge[])[]
  /** Edges that have this face on both sides. */
  readonly embeddedEdges: readonly number[]
  /** Named points inside it that lie on no edge. */
  readonly embeddedVertices: readonly number[]
  readonly area: number
}

/** A face drawn out from `levels[layer]` to `levels[layer + 1]`. */
export interface Volume extends Named {
  readonly face: number
  readonly layer: number
}

/** An edge drawn out through a layer, with a volume on at least one side. */
export interface Wall extends Named {
  readonly edge: number
  readonly layer: number
}

/** A face at the height `levels[level]`, with a volume on at least one side. */
export interface Cap extends Named {
  readonly face: number
  readonly level: number
}

/** A vertex at the height `levels[level]`: a named point of a solid model. */
export interface SolidPoint extends Named {
  readonly vertex: number
  readonly level: number
}

/** Boxes and extrusions are all prisms along z, so they are the plane's faces, stacked in layers. */
export interface Solids {
  /** Every z at which a solid starts or ends, or a named point lies; ascending. */
  readonly levels: readonly number[]
  readonly volumes: readonly Volume[]
  readonly walls: readonly Wall[]
  readonly caps: readonly Cap[]
  readonly points: readonly SolidPoint[]
}

/** A region as it was drawn, before others cut it; one for each copy of a pattern. A box has one for its footprint. */
export interface Outline extends Named {
  /** `R`, or `R#2` in a pattern. */
  readonly name: string
  readonly type: 'rectangle' | 'disc' | 'ellipse' | 'polygon' | 'loop' | 'box'
  readonly void: boolean
  /** Head to tail; each path is turned to run that way. A rectangle starts with its bottom, a polygon with side 1. */
  readonly sides: readonly { readonly curve: string; readonly path: Path; readonly reversed: boolean }[]
  readonly clockwise: boolean
}

export interface Entity {
  readonly kind: 'vertex' | 'edge' | 'face' | 'volume' | 'wall' | 'cap' | 'solid-point'
  readonly index: number
}

/** The drawing with its curves joined and its regions cut against each other. */
export interface Geometry {
  /** 3 with solids, else 2 with regions, else 1. */
  readonly dimension: 1 | 2 | 3
  readonly bounds: Bounds
  /** Points closer than this are one. */
  readonly tolerance: number
  readonly points: ReadonlyMap<string, Point>
  /** The whole of each drawn curve and of each side (`R.left`); a pattern's are under `c#1`, `R#1.rim`, …. */
  readonly curves: ReadonlyMap<string, Path>
  /** What each group and each pattern's name stands for in the end: points, curves, sides, regions and solids. */
  readonly members: ReadonlyMap<string, readonly string[]>
  readonly outlines: readonly Outline[]
  readonly vertices: readonly Vertex[]
  readonly edges: readonly Edge[]
  readonly faces: readonly Face[]
  readonly solids?: Solids
  /** Every name of the drawing. The list is empty for a void, and for a region that later ones cover. */
  readonly names: ReadonlyMap<string, readonly Entity[]>
}

/** Twice the area of the regions over the length of their outline: the width of a strip, or the wall of a ring. */
export function meanWidth({ faces, edges }: Geometry): number {
  const outline = edges.reduce((sum, { path, left, right }) => sum + (left < 0 !== right < 0 ? path.length : 0), 0)
  return (2 * faces.reduce((sum, { area }) => sum + area, 0)) / outline
}
