import type { Component } from 'vue'
import type { Vec } from '../../../solver/drawing/plane'
import type { Scene } from '../../../solver/drawing/scene'
import type { Tell } from '../../editing/adapt'
import type { Sketch, Spot } from '../../editing/sketch'

export interface ToolOptions {
  /** The region cuts a hole. */
  isVoid: boolean
  /** The original stays, and a copy is turned or mirrored. */
  keepsOriginal: boolean
  /** What is given in x and y is turned or mirrored with the shapes. */
  turnsLoads: boolean
  /** Of a pattern, the original included. */
  count: number
}

export interface ToolContext {
  readonly options: Readonly<ToolOptions>
  readonly selected: readonly string[]
  readonly scene: Scene
  readonly tell: Tell
}

/** A tool takes positions, by click or typed, and makes one edit of them. */
export interface Tool {
  readonly id: string
  readonly label: string
  readonly icon: Component
  readonly shortcut?: string
  /** What it asks for at each step. An open-ended tool repeats the last until Enter is pressed. */
  readonly prompts: readonly string[]
  /** The fewest positions that an open-ended tool takes. */
  readonly least?: number
  readonly options?: readonly (keyof ToolOptions)[]
  readonly needsSelection?: boolean
  /** At this step a lone number is an angle about the first position, and not a length. */
  readonly angleStep?: number
  /** Lines to show for the positions so far, the cursor being the last. After the first, they are the selection's images. */
  preview(points: readonly Vec[], context: ToolContext): (readonly Vec[])[]
  /** Gives the names to select. */
  apply(sketch: Sketch, spots: readonly Spot[], context: ToolContext): string[]
}

export function voidKey({ options }: ToolContext): { void?: true } {
  return options.isVoid ? { void: true } : {}
}
