/** One cycle of a mode or a harmonic field, or the frames in turn. */
import { applyPalette, GIFEncoder, quantize } from 'gifenc/dist/gifenc.esm.js'
import { InputError } from '../../../solver/errors'
import { panesOf, pictureOf, showingOf } from '../../../solver/results/figure/view-figures'
import type { Showing } from '../../../solver/results/scene/shown'
import { spreadIndices } from '../../../solver/studies/recorder'
import type { Fonts } from './fonts'
import { viewFigure } from './pictures'
import { rasterise } from './rasterise'
import type { Order } from './subject'

const PHASES = 24
const MOST_FRAMES = 100
const WIDTH = 800
const CYCLE_MS = 1700
const HISTORY_MS = 6000

async function* instants({ study, look, display }: Order, cycles: boolean): AsyncGenerator<Showing> {
  if (cycles) {
    const showing = await showingOf(study, look, display)
    for (let i = 0; i < PHASES; i++) yield { ...showing, phase: (2 * Math.PI * i) / PHASES }
  } else
    for (const frame of spreadIndices(pictureOf(study).frames.length, MOST_FRAMES))
      yield showingOf(study, { ...look, frame: frame + 1 }, display)
}

export async function gifOf(order: Order, fonts: Fonts): Promise<Uint8Array> {
  const { study, look, display, request } = order
  const { motion, frames } = pictureOf(study)
  const cycles = motion === 'mode' || motion === 'phase'
  if (!cycles && frames.length < 2)
    throw new InputError(
      {},
      `Nothing moves in study "${study.name}".`,
      'Export a PNG, or a modal, harmonic or stepped study.',
    )
  const still = await showingOf(study, look, display)
  const panes = await panesOf(study, still)
  const width = request.width ?? WIDTH
  // Every frame gets the height of the first pane at rest.
  const { height } = viewFigure(study, still, panes.slice(0, 1), {
    width: panes.length > 1 ? 480 : WIDTH,
    density: 0.1,
  })
  const delay = cycles ? CYCLE_MS / PHASES : Math.min(700, HISTORY_MS / Math.min(frames.length, MOST_FRAMES))
  const gif = GIFEncoder()
  for await (const showing of instants(order, cycles)) {
    const { svg } = viewFigure(study, showing, panes, { height, density: (1.5 * width) / WIDTH })
    const picture = await rasterise(svg, width, fonts)
    const palette = quantize(picture.rgba, 256)
    gif.writeFrame(applyPalette(picture.rgba, palette), picture.width, picture.height, { palette, delay })
  }
  gif.finish()
  return gif.bytes()
}
