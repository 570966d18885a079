/** Follows the sections of fibre elements, and shows the most strained one of the most strained members. */
import { formatPoint } from '../../../geometry/plane'
import type { Chart, Inset, Table } from '../../../results/result'
import type { Findings } from '../../discretisation'
import { Corotated } from '../nonlinear/corotated'
import type { Observer, Resistance } from '../nonlinear/resistance'
import { FibreSection } from './fibre-section'
import { SectionedLaw } from './sectioned-law'
import { stressMap } from './stress-map'

const MOST_SHOWN = 3

/** A section, with its state at the start and after each step. */
interface Watched {
  readonly section: FibreSection
  readonly law: SectionedLaw
  readonly curvatures: number[]
  readonly moments: number[]
  readonly forces: number[]
  /** The largest strain that a face has had. */
  peak: number
}

export function observeSections(resistances: readonly Resistance[]): Observer | undefined {
  const laws = resistances.flatMap((one) =>
    one instanceof Corotated && one.law instanceof SectionedLaw ? one.law : [],
  )
  const watched = laws.flatMap((law) =>
    law.points.flatMap(({ section }) =>
      section instanceof FibreSection ? { section, law, curvatures: [0], moments: [0], forces: [0], peak: 0 } : [],
    ),
  )
  return watched.length ? new Sections(watched) : undefined
}

function labelOf({ section: { member, station }, law }: Watched): string {
  const grid = 10 ** Math.floor(Math.log10(law.element.chord.length) - 3)
  const [x, y] = [station.x, station.y].map((value) => Math.round(value / grid) * grid)
  return `"${member.name}" at ${formatPoint([x, y, 0])}`
}

class Sections implements Observer {
  constructor(private readonly watched: readonly Watched[]) {}

  stepEnded(): void {
    for (const one of this.watched) {
      const { strain, force, section } = one.section
      const { top, bottom } = section.properties
      one.curvatures.push(strain[2])
      one.moments.push(force[2])
      one.forces.push(force[0])
      one.peak = Math.max(one.peak, Math.abs(strain[0] - top * strain[2]), Math.abs(strain[0] - bottom * strain[2]))
    }
  }

  extras(): { insets: Inset[] } {
    return { insets: this.worst().map((one) => stressMap(`Fibres of ${labelOf(one)}`, one.section)) }
  }

  findings(): Findings {
    const worst = this.worst()
    const curves: Chart = {
      title: 'Moment against curvature',
      x: { label: 'Curvature', dimension: '1/length' },
      y: { label: 'Moment of the fibres', dimension: 'moment' },
      series: worst.map((one) => ({ label: labelOf(one), x: one.curvatures, y: one.moments })),
    }
    const forces: Chart = {
      title: 'Axial force in the sections of the most strained element',
      x: { label: 'Step' },
      y: { label: 'N', dimension: 'force' },
      series: this.watched
        .filter(({ law }) => law === worst[0].law)
        .map((one) => ({ label: labelOf(one), x: one.forces.map((_, step) => step), y: one.forces })),
    }
    const local = worst.some(({ law }) => law.iterations !== undefined)
    const table: Table = {
      title: 'Most strained sections',
      columns: [
        { label: 'Section' },
        { label: 'Largest strain of a face' },
        { label: 'Last N', dimension: 'force' },
        { label: 'Last moment of the fibres', dimension: 'moment' },
        ...(local ? [{ label: 'Most local iterations' }] : []),
      ],
      rows: worst.map((one) => [
        labelOf(one),
        one.peak,
        one.forces.at(-1)!,
        one.moments.at(-1)!,
        ...(local ? [one.law.iterations ?? null] : []),
      ]),
    }
    return { charts: [curves, forces], tables: [table] }
  }

  private worst(): Watched[] {
    const byMember = new Map<unknown, Watched>()
    for (const one of this.watched) {
      const known = byMember.get(one.section.member)
      if (!known || one.peak > known.peak * (1 + 1e-9)) byMember.set(one.section.member, one)
    }
    return [...byMember.values()].sort((a, b) => b.peak - a.peak).slice(0, MOST_SHOWN)
  }
}
