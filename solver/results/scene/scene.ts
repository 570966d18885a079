/** One picture as plain shapes in the model's space. The window paints it with WebGL and a figure with SVG. */
import type { Glyph as Support } from '../../drawing/scene'
import type { Point } from '../../model/values'
import type { Subject } from '../camera'
import type { ColourScale, Interval } from '../colours'
import type { Canvas } from '../result'

export type Ink =
  'line' | 'muted' | 'mesh' | 'neutral' | 'paper' | 'accent' | 'positive' | 'negative' | 'reaction' | 'overlay'

/** `#rrggbb` for each ink. */
export type Palette = Readonly<Record<Ink, string>>

export const PRINT_PALETTE: Palette = {
  line: '#1b2130',
  muted: '#596273',
  mesh: '#141822',
  neutral: '#d5deeb',
  paper: '#ffffff',
  accent: '#1d5fd1',
  positive: '#1d5fd1',
  negative: '#c9401a',
  reaction: '#0f766e',
  overlay: '#c2188f',
}

export const FILL_OPACITY = 0.22

/** Points as they are drawn, with what a probe tells of each. */
export interface Sampled {
  readonly points: Float32Array
  /** Where the points are in the undeformed model. */
  readonly rest: Float32Array
  /** In the units of display. */
  readonly values?: Float32Array
}

export interface Surface extends Sampled {
  readonly triangles: Uint32Array
}

export interface Members extends Sampled {
  readonly strips: NonNullable<Canvas['strips']>
}

export interface Lines {
  /** Pairs of x, y, z. */
  readonly segments: Float32Array
  readonly ink: Ink
  /** In pixels. */
  readonly width: number
  readonly opacity?: number
  /** A value for each end, to colour the lines by the scale. */
  readonly values?: Float32Array
  /** Lies under the surface of a plan, so that only what sticks out is seen. */
  readonly beneath?: boolean
}

/** A translucent area: three x, y, z for each triangle. */
export interface Fill {
  readonly corners: Float32Array
  readonly ink: Ink
}

/** A label beside a point. Earlier ones win when there is no room for all. */
export interface Tag {
  readonly at: Point
  /** The direction in which it stands off. */
  readonly away: Point
  readonly text: string
  readonly ink: Ink
  readonly strong?: boolean
}

/** A sign of fixed size on the page. */
export interface Glyph {
  readonly kind: 'force' | 'moment' | 'hinge' | 'direction' | 'sense' | 'spot' | 'node'
  readonly at: Point
  readonly vector: Point
  readonly text?: string
}

export interface Legend extends ColourScale {
  /** The least and the greatest of the values shown. */
  readonly extremes: Interval
}

export interface Scene extends Subject {
  readonly title: string
  /** Of the values. */
  readonly unit: string
  /** The scale of the deformation, the sign convention, what further lines mean. */
  readonly notes: readonly string[]
  readonly legend?: Legend
  readonly surface?: Surface
  readonly members?: Members
  readonly lines: readonly Lines[]
  readonly fills: readonly Fill[]
  readonly tags: readonly Tag[]
  readonly glyphs: readonly Glyph[]
  readonly supports: readonly Support[]
}

/** What one layer adds to a scene. */
export type Layer = Partial<Pick<Scene, 'notes' | 'lines' | 'fills' | 'tags' | 'glyphs'>>

/** How much light a face gets, from its unit normal in the camera's right, up and towards. */
export const LIGHT = { direction: [-0.2, 0.45, 0.87], ambient: 0.74 } as const
