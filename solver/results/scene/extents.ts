/** How far the values and the displacements reach, so that frames shown in turn share their scales. */
import { spreadIndices } from '../../studies/recorder'
import type { Interval } from '../colours'
import { peakOf } from '../parts'
import { snapshotOf, type SolvedStudy } from '../solved'
import { boxOf, triple, type Box } from '../space'
import { displacementOf, shownField, shownVector, type Showing } from './shown'

export interface Extents {
  readonly span: Interval
  /** The greatest displacement. */
  readonly peak: number
  /** The box round the displacement vectors. */
  readonly travel: Box
}

/** More frames than this are sampled, not all read. */
const SURVEYED_FRAMES = 24

export const NO_EXTENTS: Extents = { span: [Infinity, -Infinity], peak: 0, travel: boxOf([]) }

export function widen(a: Extents, b: Extents): Extents {
  return {
    span: [Math.min(a.span[0], b.span[0]), Math.max(a.span[1], b.span[1])],
    peak: Math.max(a.peak, b.peak),
    travel: {
      min: triple((k) => Math.min(a.travel.min[k], b.travel.min[k])),
      max: triple((k) => Math.max(a.travel.max[k], b.travel.max[k])),
    },
  }
}

function extentsOf(showing: Showing): Extents {
  const vector = displacementOf(showing)
  const moved = vector && shownVector(showing, vector)
  return {
    span: shownField(showing)?.span ?? NO_EXTENTS.span,
    peak: moved?.peak ?? 0,
    travel: boxOf(moved?.values ?? []),
  }
}

/** For frames side by side: those that hold the same fields share their scales, unless they are modes. */
export function sharedExtents(showings: readonly Showing[]): Extents[] {
  if (showings.length < 2 || showings[0].picture.motion === 'mode') return showings.map(() => NO_EXTENTS)
  const kinds = showings.map(({ snapshot }) => Object.keys(snapshot.fields).join())
  const own = showings.map(extentsOf)
  return kinds.map((kind) => own.filter((_, i) => kinds[i] === kind).reduce(widen))
}

/** The short burst at a source is far stronger than the wave that leaves it, and would leave that without colour. */
function waveSpan(each: readonly Extents[], whole: Interval): Interval {
  const peaks = each.map(({ span }) => peakOf(span)).sort((a, b) => a - b)
  const usual = Math.max(peaks[Math.floor(0.75 * (peaks.length - 1))], peakOf(whole) / 10)
  return 3 * usual < peakOf(whole) ? [Math.max(whole[0], -usual), Math.min(whole[1], usual)] : whole
}

/** The extents over a history. Modes and frequencies each keep their own scales, and get none. */
export async function surveyFrames(study: SolvedStudy, asked: Pick<Showing, 'look' | 'display'>): Promise<Extents> {
  const { picture } = study.result
  if (picture?.motion !== 'frames') return NO_EXTENTS
  const each: Extents[] = []
  for (const frame of spreadIndices(picture.frames.length, SURVEYED_FRAMES))
    each.push(extentsOf({ ...asked, picture, snapshot: await snapshotOf(study, frame) }))
  const whole = each.reduce(widen, NO_EXTENTS)
  const isWave =
    picture.canvas.triangles && picture.frames[0].dimension === 'time' && whole.span[0] < 0 && whole.span[1] > 0
  return isWave ? { ...whole, span: waveSpan(each, whole.span) } : whole
}
