/** The order and places in which hinges form. */
import type { Chart, Marker, Table } from '../../../results/result'
import type { Findings } from '../../discretisation'
import type { Observer, Resistance } from '../nonlinear/resistance'
import { SpringResistance } from './resistance'

const MOST_CURVES = 8

/** One spring, or the two beside a node that joins nothing else. */
interface Hinge {
  readonly springs: readonly SpringResistance[]
  readonly step: number
  readonly factor: number
  readonly force: readonly number[]
  /** At the end of each step since it formed. */
  readonly rotations: number[]
  readonly moments: number[]
}

export function observeHinges(resistances: readonly Resistance[]): Observer | undefined {
  const springs = resistances.filter((one): one is SpringResistance => one instanceof SpringResistance && one.inelastic)
  return springs.length ? new Hinges(springs) : undefined
}

class Hinges implements Observer {
  private readonly hinges: Hinge[] = []
  private readonly known = new Set<SpringResistance>()

  constructor(private readonly springs: readonly SpringResistance[]) {}

  committed(step: number, factor: number): void {
    const fresh = this.springs.filter((spring) => spring.yielded && !this.known.has(spring))
    for (const spring of fresh.sort((a, b) => b.excess - a.excess)) {
      if (this.known.has(spring)) continue
      const { station, halves } = spring.element.spring
      const others = this.springs.filter((other) => {
        const { x, y } = other.element.spring.station
        return other !== spring && Math.hypot(x - station.x, y - station.y) < 1e-4 * halves[0].length
      })
      const twins = others.length === 1 && Math.abs(Math.abs(others[0].force[2] / spring.force[2]) - 1) < 1e-4
      const springs = twins ? [spring, others[0]] : [spring]
      for (const one of springs) this.known.add(one)
      this.hinges.push({ springs, step, factor, force: spring.force, rotations: [0], moments: [spring.force[2]] })
    }
  }

  stepEnded(): void {
    for (const hinge of this.hinges) {
      hinge.rotations.push(rotationOf(hinge))
      hinge.moments.push(hinge.springs[0].force[2])
    }
  }

  extras(): { markers: Marker[] } {
    const markers = this.hinges.map(({ springs }, i): Marker => {
      const { x, y } = springs[0].element.spring.station
      return { kind: 'hinge', at: [x, y, 0], label: `${i + 1}` }
    })
    return { markers }
  }

  findings(): Findings {
    const { hinges } = this
    if (hinges.length === 0) return {}
    const [rotation, moment] = [
      { label: 'Plastic rotation', dimension: 'rotation' },
      { label: 'M', dimension: 'moment' },
    ]
    const table: Table = {
      title: 'Plastic hinges, in the order of forming',
      columns: [
        { label: 'Hinge' },
        { label: 'Member' },
        ...['x', 'y'].map((label) => ({ label, dimension: 'length' })),
        { label: 'Step' },
        { label: 'Load factor' },
        { label: 'N', dimension: 'force' },
        moment,
        { ...rotation, label: 'Last plastic rotation' },
      ],
      rows: hinges.map(({ springs: [{ element }], step, factor, force, rotations }, i) => {
        const { x, y } = element.spring.station
        return [i + 1, element.member.name, x, y, step + 1, factor, force[0], force[2], rotations.at(-1)!]
      }),
    }
    const chart: Chart = {
      title: 'Moment against rotation at the hinges',
      x: rotation,
      y: moment,
      series: hinges
        .slice(0, MOST_CURVES)
        .map((one, i) => ({ label: `Hinge ${i + 1}`, x: one.rotations, y: one.moments })),
    }
    return { tables: [table], charts: [chart] }
  }
}

/** In the sense of the first spring, whichever way the other's member is drawn. */
function rotationOf({ springs }: Hinge): number {
  return springs.reduce(
    (sum, { plastic, force }) => sum + plastic[2] * (force[2] * springs[0].force[2] < 0 ? -1 : 1),
    0,
  )
}
