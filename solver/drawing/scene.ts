/** What there is to draw of a model, as plain data in the model's own coordinates. It does not depend on the zoom. */
import type { Box, Vec } from './plane'
import type { Ink } from './primitives'

export interface Shape {
  /** A `face` is a side of a solid. */
  readonly kind: 'point' | 'curve' | 'region' | 'face'
  /** What a click on it selects; every copy of a pattern has the same. */
  readonly name: string
  /** Every name that it answers to. */
  readonly names: readonly string[]
  /** One point, a polyline, or the outline of an area. */
  readonly run: readonly Vec[]
  readonly center?: Vec
  /** Of a point: the diagonal on which its name stands. */
  readonly labelSide?: Vec
  /** A void, or a face that looks away. */
  readonly hidden?: boolean
}

/** A direction at a position. */
export interface Station {
  readonly at: Vec
  readonly direction: Vec
}

type Sign =
  /** `direction` leads from the point to the ground. `holds` counts the translations that are held. */
  | ({ readonly kind: 'support'; readonly holds: number; readonly clamped: boolean } & Station)
  | ({ readonly kind: 'spring' | 'dashpot' | 'hinge' | 'force' } & Station)
  | { readonly kind: 'coil' | 'mass' | 'source' | 'probe'; readonly at: Vec }
  | { readonly kind: 'moment'; readonly at: Vec; readonly anticlockwise: boolean }
  /** Arrows along a curve; the longest direction of a condition has length 1. */
  | { readonly kind: 'spread'; readonly stations: readonly Station[] }
  /** A strip beside a curve, on the side that the directions point to. */
  | { readonly kind: 'band'; readonly stations: readonly Station[]; readonly style: BandStyle }
  | { readonly kind: 'link'; readonly run: readonly Vec[] }
  /** What acts on the whole model is noted in a corner. */
  | { readonly kind: 'note'; readonly direction?: Vec }

export type BandStyle = 'solid' | 'dashed' | 'hatched' | 'rollers'

export type Glyph = Sign & {
  readonly ink: Ink
  readonly label?: string
  /** Its place in the list of conditions; absent for an output. */
  readonly condition?: number
}

export interface Scene {
  /** Absent while nothing is drawn. */
  readonly box?: Box
  /** The loops of each area that holds material. */
  readonly fills: readonly (readonly (readonly Vec[])[])[]
  readonly shapes: readonly Shape[]
  readonly glyphs: readonly Glyph[]
  /** Where curves end, meet or cross. */
  readonly joints: readonly Vec[]
  /** The positions are those of a picture of solids, and not the model's. */
  readonly projected?: boolean
}

export const EMPTY_SCENE: Scene = { fills: [], shapes: [], glyphs: [], joints: [] }
