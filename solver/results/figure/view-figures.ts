/** The figures of a view of a study. */
import { InputError } from '../../errors'
import { suggest } from '../../model/suggest'
import type { Display } from '../display'
import type { Picture } from '../result'
import { buildScene } from '../scene/build'
import { firstFrame, frameTitle, overviewOf } from '../scene/defaults'
import { surveyFrames, type Extents } from '../scene/extents'
import { canvasOf, NO_QUANTITY, quantitiesOf, vectorsOf, type Look, type Showing } from '../scene/shown'
import { snapshotOf, type SolvedStudy } from '../solved'
import { sceneFigure, type Figure, type FigureOptions } from './figure'
import { element, svgDocument } from './svg'

export function pictureOf({ name, result }: SolvedStudy): Picture {
  if (result.picture?.frames.length) return result.picture
  throw new InputError({ key: ['studies', name] }, 'This study has no fields to show.', 'Take a chart or a table.')
}

/** The view's frame, counted from 0. */
function frameOf(study: SolvedStudy, look: Look): number {
  const picture = pictureOf(study)
  const { length } = picture.frames
  if (look.frame === undefined) return firstFrame(picture)
  if (look.frame >= 1 && look.frame <= length) return look.frame - 1
  throw new InputError({}, `Study "${study.name}" has no frame ${look.frame}.`, `Choose one from 1 to ${length}.`)
}

/** Refuses a view that names what the result does not hold. */
export async function showingOf(study: SolvedStudy, look: Look, display: Display): Promise<Showing> {
  const showing = {
    picture: pictureOf(study),
    snapshot: await snapshotOf(study, frameOf(study, look)),
    look,
    display,
    symbols: study.symbols,
  }
  const require = (kind: string, name: string | undefined, known: string[]): void => {
    if (name === undefined || known.includes(name)) return
    throw new InputError({}, `Study "${study.name}" has no ${kind} "${name}" to show.`, suggest(name, known))
  }
  require('quantity', look.quantity, [...quantitiesOf(showing), NO_QUANTITY])
  require('vector', look.arrows, vectorsOf(showing).map(({ label }) => label))
  const { dimension, triangles, tetrahedra } = canvasOf(showing)
  if (look.clip && dimension === 2)
    throw new InputError({}, 'A plane model cannot be clipped.', 'Take "clip" out of the view.')
  if (look.cut && !(dimension === 2 ? triangles : tetrahedra)?.length)
    throw new InputError({}, 'A cut line needs a plane or solid field.', 'Take "cut" out of the view.')
  if ((look.min ?? -Infinity) >= (look.max ?? Infinity))
    throw new InputError({}, "The view's max is not above its min.", 'Correct the range, or leave it out.')
  return showing
}

/** One pane of a view, with the scales that it shares with the other frames. */
export interface Pane {
  readonly quantity?: string
  readonly shared: Extents
}

/** One, or those of the overview where the view names no quantity. */
export async function panesOf(study: SolvedStudy, showing: Showing): Promise<Pane[]> {
  const { look, display } = showing
  const overview = look.quantity ? [] : overviewOf(showing)
  const panes: Pane[] = []
  for (const quantity of overview.length ? overview : [look.quantity])
    panes.push({ quantity, shared: await surveyFrames(study, { look: { ...look, quantity }, display }) })
  return panes
}

export function paneFigure(study: SolvedStudy, showing: Showing, pane: Pane, options: FigureOptions): Figure {
  const { look, display } = showing
  const { frames, motion } = pictureOf(study)
  const subtitle =
    frames.length > 1 || motion !== 'none' ? frameTitle(frames[frameOf(study, look)], display) : undefined
  const scene = buildScene({ ...showing, look: { ...look, quantity: pane.quantity } }, pane.shared)
  return sceneFigure(scene, { ...options, camera: look.camera, subtitle })
}

/** Figures of one width, in rows. */
export function tile(figures: readonly Figure[], columns: number): Figure {
  if (figures.length === 1 && columns === 1) return figures[0]
  const gap = 12
  const [across, down] = [figures[0].width + gap, Math.max(...figures.map(({ height }) => height)) + gap]
  const size = { width: columns * across - gap, height: Math.ceil(figures.length / columns) * down - gap }
  const cells = figures.map(({ svg }, i) => {
    const transform = `translate(${(i % columns) * across} ${Math.floor(i / columns) * down})`
    return element('g', { transform }, svg.replace(/^<svg[^>]*>|<\/svg>$/g, ''))
  })
  return { ...size, svg: svgDocument(size, element('rect', { ...size, fill: '#ffffff' }) + cells.join('')) }
}
