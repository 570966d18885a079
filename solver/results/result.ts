/** A result has one form for every method. It is plain data and typed arrays, so it crosses threads and is saved as is. */
import type { Fault } from '../errors'
import type { UnitSystem } from '../model/unit-systems'
import type { Complex, Dimension, Point } from '../model/values'

export interface QuantityInfo {
  readonly label: string
  readonly dimension: Dimension
  /**
   * Drawn beside the members and not as a colour. Positive values go to the left or right of the member's direction,
   * or, where the sign does not depend on that direction, 'up' to its upper or left side.
   */
  readonly diagram?: 'left' | 'right' | 'up'
  /** The sign convention in a sentence, shown under the picture. */
  readonly convention?: string
  /** Has no field, and serves as an output only: a reaction, a flow, a transmission coefficient. */
  readonly outputOnly?: boolean
  /** Belongs to the whole model, so its output takes neither `at` nor `over`. */
  readonly global?: boolean
}

/** Quantities that form a vector in x, y, z; null stands for a zero component. */
export interface VectorInfo {
  readonly label: string
  readonly components: readonly [string | null, string | null, string | null]
  /** Adding it to the points gives the deformed shape. */
  readonly displaces?: boolean
}

/** The points and small cells on which fields are sampled. A point is repeated wherever a field may jump. */
export interface Canvas {
  readonly dimension: 2 | 3
  /** In 3D y points up, and not z: the body is a beam along z. */
  readonly yUp?: boolean
  /** x, y, z of each point. */
  readonly points: Float32Array
  /** Members and ducts: each is a run of consecutive points, from the member's start to its end. */
  readonly strips?: readonly { readonly name: string; readonly first: number; readonly count: number }[]
  /** Plane fields, and the outer faces of 3D ones. */
  readonly triangles?: Uint32Array
  /** The inside of 3D fields, for clipping and slicing. */
  readonly tetrahedra?: Uint32Array
  /** Pairs of points that draw the edges of the mesh that was solved. */
  readonly edges?: Uint32Array
  /** Further line work, as pairs of x, y, z: cracks, interfaces, a patch and its bands. */
  readonly overlays?: readonly { readonly label: string; readonly segments: Float32Array }[]
}

/** Values at the points of the canvas. NaN marks a point where the quantity does not exist. */
export interface FieldValues {
  readonly re: Float32Array
  readonly im?: Float32Array
}

/** A symbol on the picture. */
export interface Marker {
  readonly kind: 'force' | 'moment' | 'hinge' | 'direction' | 'note'
  readonly at: Point
  /** A force's components, a direction, or a moment about z in the last place. */
  readonly vector?: Point
  readonly dimension?: Dimension
  readonly label?: string
}

export interface Column {
  readonly label: string
  readonly dimension?: Dimension
}

export interface Table {
  readonly title: string
  readonly columns: readonly Column[]
  readonly rows: readonly (readonly (number | string | null)[])[]
}

export interface Axis extends Column {
  readonly log?: boolean
}

export interface Series {
  readonly label: string
  readonly x: ArrayLike<number>
  readonly y: ArrayLike<number>
  readonly style?: 'line' | 'points' | 'line-points' | 'dashed'
}

export interface Chart {
  readonly title: string
  /** A polar chart has the angle in degrees as x. */
  readonly kind?: 'polar'
  readonly x: Axis
  readonly y: Axis
  readonly series: readonly Series[]
  /** Stretches of x to shade, or lines where `from` equals `to`: stop bands, cut-offs. */
  readonly bands?: readonly { readonly label: string; readonly from: number; readonly to: number }[]
  /** The series are histories at equal steps, which can be played and saved as sound. */
  readonly audible?: boolean
}

/** A further picture with a canvas of its own: a section's stresses, a basis function. */
export interface Inset {
  readonly title: string
  readonly canvas: Canvas
  readonly quantities: Readonly<Record<string, QuantityInfo>>
  readonly fields: Readonly<Record<string, FieldValues>>
}

/** All that can be shown of one state: a load case, a mode, a frequency, an instant, a load step. */
export interface Snapshot {
  readonly fields: Readonly<Record<string, FieldValues>>
  readonly markers?: readonly Marker[]
  readonly tables?: readonly Table[]
  readonly charts?: readonly Chart[]
  readonly insets?: readonly Inset[]
  /** Replaces the picture's canvas for this state, as when each run of a comparison has its own mesh. */
  readonly canvas?: Canvas
}

export interface Frame {
  readonly label: string
  /** Its frequency, time or load factor. */
  readonly value?: number
  readonly dimension?: Dimension
  /** The step or frequency that it shows, as an index into the lists of the result. */
  readonly index?: number
  /** Absent when the run handed its snapshots to a store. */
  readonly snapshot?: Snapshot
}

export interface Picture {
  readonly canvas: Canvas
  /** The first is the one to show unasked. */
  readonly quantities: Readonly<Record<string, QuantityInfo>>
  readonly vectors: readonly VectorInfo[]
  /** What moves in an animation: each frame's amplitude, each frame's phase, or the frames in turn. */
  readonly motion: 'none' | 'mode' | 'phase' | 'frames'
  readonly frames: readonly Frame[]
}

/** A figure that shows whether to trust the result: an equilibrium residual, an energy drift. */
export interface Check {
  readonly label: string
  readonly value: number
  readonly dimension?: Dimension
  /** The largest sound magnitude, where one is known. */
  readonly limit?: number
  /** What to do if it is above that. */
  readonly remedy?: string
}

export interface MeshSummary {
  readonly mesher: 'built-in' | 'gmsh' | 'file'
  readonly vertices: number
  readonly cells: Readonly<Record<string, number>>
  /** From 0 (flat) to 1 (regular); absent for a mesh of lines. */
  readonly worstQuality?: number
}

/** One number (static), one for each step (transient, nonlinear), or one pair for each frequency (harmonic). */
export type OutputValue = number | readonly number[] | readonly Complex[]

export interface StudyResult {
  readonly type: string
  readonly unknowns: number
  readonly seconds: number
  readonly warnings: readonly string[]
  readonly outputs: Readonly<Record<string, OutputValue>>
  readonly frequencies?: readonly number[]
  readonly factors?: readonly number[]
  readonly times?: readonly number[]
  readonly limits?: readonly number[]
  /** Further keys of this type of study, which the JSON output holds beside the ones above. */
  readonly details?: Readonly<Record<string, unknown>>
  readonly units: UnitSystem
  readonly outputDimensions: Readonly<Record<string, Dimension>>
  /** The `method.type` of each method that ran. */
  readonly methods: readonly string[]
  readonly mesh?: MeshSummary
  readonly checks: readonly Check[]
  readonly tables: readonly Table[]
  readonly charts: readonly Chart[]
  readonly picture?: Picture
  /**
   * Why the study ended early. The rest is what there is to show: the steps that converged, or the free motion of a
   * mechanism. The command exits with 3.
   */
  readonly failure?: Fault
}
