/** A drawing as plain vector shapes, in pixels with y downwards. The window paints them and the report prints them. */

export type Pixel = readonly [x: number, y: number]

/** What a shape stands for; whoever paints it chooses the colour. `paper` hides what lies beneath. */
export type Ink = 'outline' | 'region' | 'support' | 'load' | 'boundary' | 'label' | 'paper'

export interface Stroke {
  readonly kind: 'stroke'
  /** Several runs make one shape, filled by the even-odd rule. */
  readonly runs: readonly (readonly Pixel[])[]
  readonly closed?: boolean
  readonly ink?: Ink
  readonly fill?: Ink
  /** 1 unless set. */
  readonly width?: number
  readonly dashed?: boolean
}

export interface Disc {
  readonly kind: 'disc'
  readonly at: Pixel
  readonly radius: number
  readonly ink?: Ink
  readonly fill?: Ink
}

export interface Label {
  readonly kind: 'label'
  /** The text is centred vertically on this. */
  readonly at: Pixel
  readonly text: string
  readonly ink: Ink
  readonly anchor: 'start' | 'middle' | 'end'
}

export type Primitive = Stroke | Disc | Label

export const LABEL_SIZE = 11

/** The lengths of a dash and of the gap after it. */
export function dashesOf({ width = 1 }: Stroke): [dash: number, gap: number] {
  return [3 + 2 * width, 3 + width / 2]
}
