/** Finds what an export names. */
import { InputError } from '../../../solver/errors'
import { suggest } from '../../../solver/model/suggest'
import type { Display } from '../../../solver/results/display'
import { showingOf } from '../../../solver/results/figure/view-figures'
import type { Chart } from '../../../solver/results/result'
import { cutChart } from '../../../solver/results/scene/defaults'
import type { Look, Showing } from '../../../solver/results/scene/shown'
import type { ExportRequest, SolvedStudy } from '../../../solver/results/solved'

export interface Order {
  readonly study: SolvedStudy
  readonly request: ExportRequest
  readonly look: Look
  readonly display: Display
}

/** Undefined for a study without a picture. */
export async function shownBy({ study, look, display }: Order): Promise<Showing | undefined> {
  return study.result.picture?.frames.length ? showingOf(study, look, display) : undefined
}

export function chartsOf({ result }: SolvedStudy, showing?: Showing): Chart[] {
  const cut = showing && cutChart(showing)
  return [...result.charts, ...(showing?.snapshot.charts ?? []), ...(cut ? [cut] : [])]
}

/** The one with this title, or the first. */
export function titled<Item extends { readonly title: string }>(
  items: readonly Item[],
  kind: string,
  title?: string,
): Item {
  const found = items.find((item) => title === undefined || item.title === title)
  if (found) return found
  if (!items.length || title === undefined)
    throw new InputError({}, `This study has no ${kind}.`, 'Add an output to the project, or choose another format.')
  throw new InputError(
    {},
    `This study has no ${kind} "${title}".`,
    suggest(
      title,
      items.map((item) => item.title),
    ),
  )
}
