/** What is shown of a result unasked. */
import type { Display } from '../display'
import type { Chart, Frame, Inset, Picture, StudyResult } from '../result'
import { sampleLine } from '../cut-line'
import { heading } from '../format'
import { canvasOf, isNoise, NO_QUANTITY, quantitiesOf, shownField, type Look, type Showing } from './shown'

const OVERVIEW_DIAGRAMS = 3

/** A history opens at its end, but one of sound while the wave is still there; anything else at its start. Counts from 0. */
export function firstFrame({ motion, frames, quantities }: Picture): number {
  if (motion !== 'frames') return 0
  const isSound = frames[0].dimension === 'time' && Object.values(quantities)[0]?.dimension === 'pressure'
  return isSound ? Math.floor(frames.length / 3) : frames.length - 1
}

/** The deformed shape and the diagrams of a structure of members; empty for any other result. */
export function overviewOf(showing: Pick<Showing, 'picture' | 'snapshot'>): string[] {
  const diagrams = quantitiesOf(showing).filter((name) => showing.picture.quantities[name].diagram)
  const isFrame = diagrams.length && !canvasOf(showing).triangles?.length
  const { motion } = showing.picture
  if (!isFrame || motion === 'mode') return []
  // An empty diagram gives up its room, but not in a history, whose panes would then come and go.
  const telling = diagrams.slice(0, OVERVIEW_DIAGRAMS).filter((name) => motion !== 'none' || !isNoise(showing, name))
  return [NO_QUANTITY, ...telling]
}

/** How the frames of a comparison are set side by side: all with the quantity that was compared. */
export function comparisonLook({ type, picture }: StudyResult): Look | undefined {
  return type === 'compare' && picture ? { quantity: Object.keys(picture.quantities)[0], plot: true } : undefined
}

export function frameTitle({ label, value, dimension }: Frame, display: Display): string {
  if (value === undefined) return label
  const figure = display.text(value, dimension, 5)
  // A label that is itself a figure would be in the result's units.
  return /\d/.test(label.replace(/^\D+ \d+$/, '')) ? label : `${label} · ${figure}`
}

export function insetShowing({ canvas, quantities, fields }: Inset, look: Look, display: Display): Showing {
  return { picture: { canvas, quantities, vectors: [], motion: 'none' }, snapshot: { fields }, look, display }
}

export const CUT_TITLE = 'Cut line'

/** The shown field along the view's cut line, with the values already in the units of display. */
export function cutChart(showing: Showing): Chart | undefined {
  const { cut } = showing.look
  const field = cut && shownField(showing)
  if (!field) return undefined
  return {
    title: CUT_TITLE,
    x: { label: 'Distance from A', dimension: 'length' },
    y: { label: heading(field.name, field.unit) },
    series: [
      { label: heading(field.title, field.unit), ...sampleLine(canvasOf(showing), field.values, cut.from, cut.to) },
    ],
  }
}
