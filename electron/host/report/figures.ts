/** The pictures and charts of one study. */
import type { Display } from '../../../solver/results/display'
import { sceneFigure, type Figure } from '../../../solver/results/figure/figure'
import { paneFigure, panesOf, showingOf, tile, type Pane } from '../../../solver/results/figure/view-figures'
import type { Chart, Picture } from '../../../solver/results/result'
import { buildScene } from '../../../solver/results/scene/build'
import { comparisonLook, cutChart, frameTitle, insetShowing } from '../../../solver/results/scene/defaults'
import { NO_EXTENTS, sharedExtents } from '../../../solver/results/scene/extents'
import {
  canvasOf,
  shownField,
  quantitiesOf,
  quantityOf,
  type Look,
  type Showing,
} from '../../../solver/results/scene/shown'
import type { SolvedStudy } from '../../../solver/results/solved'
import { spreadIndices } from '../../../solver/studies/recorder'
import { suitsColumns } from '../export/pictures'
import { FIGURE_WIDTH, paragraph, type Block } from './document'

const WHOLE = { width: FIGURE_WIDTH, maxHeight: 350 }
const HALF = { width: FIGURE_WIDTH / 2 - 6, maxHeight: 290 }
const TALL = { width: FIGURE_WIDTH, maxHeight: 440 }
/** The diagrams of more members than this each get the width of the page. */
const FEW_MEMBERS = 16
const PLATE_HEIGHT = 800
const MOST_MODES = 6
const MOST_CASES = 8
const INSTANTS = 4

const figureBlock = (figure: Figure, caption: string): Block => ({ kind: 'figure', figure, caption })

export async function chartBlocks(charts: readonly Chart[], display: Display, context = ''): Promise<Block[]> {
  if (!charts.length) return []
  const { chartFigure } = await import('../export/chart-figure')
  return charts.map((chart) =>
    figureBlock(
      chartFigure(chart, display, { width: FIGURE_WIDTH, height: chart.kind ? 310 : 260 }),
      `${chart.title}${context}.`,
    ),
  )
}

interface Shot {
  readonly showing: Showing
  readonly pane: Pane
}

/** Several pictures under one caption, in two columns where the model's shape allows. */
function plate(study: SolvedStudy, shots: readonly Shot[], caption: string): Block[] {
  const { picture } = shots[0].showing
  const isIntricate = picture.motion !== 'mode' && (canvasOf(shots[0].showing).strips?.length ?? 0) > FEW_MEMBERS
  const columns = shots.length > 1 && !isIntricate && suitsColumns(shots[0].showing) ? 2 : 1
  const size = columns > 1 ? HALF : isIntricate ? TALL : WHOLE
  const figures = shots.map(({ showing, pane }) => paneFigure(study, showing, pane, size))
  const rows = Math.max(1, Math.floor(PLATE_HEIGHT / Math.max(...figures.map(({ height }) => height))))
  const each = rows * columns
  return Array.from({ length: Math.ceil(figures.length / each) }, (_, i) =>
    figureBlock(tile(figures.slice(i * each, (i + 1) * each), columns), i ? `${caption}, continued.` : `${caption}.`),
  )
}

export async function viewBlocks(study: SolvedStudy, look: Look, display: Display, caption: string): Promise<Block[]> {
  const showing = await showingOf(study, look, display)
  const shots = (await panesOf(study, showing)).map((pane) => ({ showing, pane }))
  const cut = cutChart(showing)
  return [...plate(study, shots, caption), ...(await chartBlocks(cut ? [cut] : [], display))]
}

function subjectOf(showing: Showing, panes: number): string {
  return panes > 1 ? 'Deformed shape, reactions and section forces' : (shownField(showing)?.title ?? 'Deformed shape')
}

/** The first quantity, a complex one also as its modulus, a solid also cut open, and an equivalent stress if any. */
function looksAt(showing: Showing): [Look, string][] {
  const name = quantityOf(showing)
  const { dimension, tetrahedra } = canvasOf(showing)
  const looks: [Look, string][] = [[{}, '']]
  if (showing.snapshot.fields[name]?.im) looks.push([{ part: 'modulus' }, ''])
  if (dimension === 3 && tetrahedra) looks.push([{ clip: { axis: 'y', at: 0.5 } }, ', cut open at the middle of y'])
  if (name !== 'mises' && quantitiesOf(showing).includes('mises')) looks.push([{ quantity: 'mises' }, ''])
  return looks
}

/** The frames that are printed in full, counted from 0: each load case, the ends of a band, the end of a history. */
export function printedFrames({ motion, frames }: Picture): number[] {
  const most = motion === 'mode' ? 0 : motion === 'frames' ? 1 : motion === 'phase' ? 2 : MOST_CASES
  return [...spreadIndices(frames.length, most)]
}

async function frameBlocks(study: SolvedStudy, picture: Picture, frame: number, display: Display): Promise<Block[]> {
  const context =
    picture.frames.length > 1 || picture.motion !== 'none' ? `, ${frameTitle(picture.frames[frame], display)}` : ''
  const first = await showingOf(study, { frame: frame + 1 }, display)
  const blocks: Block[] = []
  for (const [look, remark] of looksAt(first)) {
    const showing = { ...first, look: { ...first.look, ...look } }
    const shots = (await panesOf(study, showing)).map((pane) => ({ showing, pane: { ...pane, shared: NO_EXTENTS } }))
    blocks.push(...plate(study, shots, subjectOf(showing, shots.length) + remark + context))
  }
  const insets = (first.snapshot.insets ?? []).map((inset) =>
    figureBlock(
      sceneFigure(buildScene(insetShowing(inset, {}, display)), { ...WHOLE, maxHeight: 280 }),
      `${inset.title}${context}.`,
    ),
  )
  return [...blocks, ...insets, ...(await chartBlocks(first.snapshot.charts ?? [], display, context))]
}

/** The first modes, or instants along a history, side by side. */
async function seriesBlocks(study: SolvedStudy, { motion, frames }: Picture, display: Display): Promise<Block[]> {
  const { length } = frames
  if (motion !== 'mode' && (motion !== 'frames' || length <= INSTANTS)) return []
  const chosen =
    motion === 'mode' ? [...frames.keys()].slice(0, MOST_MODES) : [...spreadIndices(length, INSTANTS + 2)].slice(1, -1)
  const showings = await Promise.all(chosen.map((frame) => showingOf(study, { frame: frame + 1 }, display)))
  const [pane] = await panesOf(study, showings[0])
  const modes = study.result.failure
    ? 'The free motion'
    : length > MOST_MODES
      ? `The first ${MOST_MODES} of ${length} modes`
      : 'Mode shapes'
  const caption =
    motion === 'mode' ? `${modes}, to an arbitrary scale` : `${subjectOf(showings[0], 1)} along the way, to one scale`
  return plate(
    study,
    showings.map((showing) => ({ showing, pane })),
    caption,
  )
}

async function comparisonBlocks(
  study: SolvedStudy,
  { frames }: Picture,
  look: Look,
  display: Display,
): Promise<Block[]> {
  const showings = await Promise.all(frames.map((_, i) => showingOf(study, { ...look, frame: i + 1 }, display)))
  const shots = sharedExtents(showings).map((shared, i) => ({ showing: showings[i], pane: { ...look, shared } }))
  return plate(study, shots, `${subjectOf(showings[0], 1)} under each method, and its difference from the reference`)
}

/** What is printed of a study unasked. */
export async function figureBlocks(study: SolvedStudy, display: Display): Promise<Block[]> {
  const { picture, charts } = study.result
  const blocks: Block[] = []
  const comparing = comparisonLook(study.result)
  if (picture && comparing) blocks.push(...(await comparisonBlocks(study, picture, comparing, display)))
  else if (picture?.frames.length) {
    const printed = printedFrames(picture)
    blocks.push(...(await seriesBlocks(study, picture, display)))
    for (const frame of printed) blocks.push(...(await frameBlocks(study, picture, frame, display)))
    if (picture.motion === 'none' && printed.length < picture.frames.length)
      blocks.push(
        paragraph(`${printed.length} of ${picture.frames.length} cases are pictured; save a view to print another.`),
      )
  }
  return [...blocks, ...(await chartBlocks(charts, display))]
}
