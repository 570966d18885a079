import { PLY_STRESSES, STRESSES } from '../../../continuum/quantities'
import { InputError, type Place } from '../../../errors'
import { length, minus, plus, type Vector3 } from '../../../fem/vector3'
import type { Point } from '../../../model/values'
import type { Chart } from '../../../results/result'
import type { Beam } from '../beam'
import { sliceFields, type Slices } from './slice'

const STEPS = 200

export interface Line {
  readonly from: Vector3
  readonly to: Vector3
  readonly place: Place
}

type Site = ReturnType<Beam['locate']> & { readonly distance: number }

/** The points of a line that lie in the body. */
export function sitesAlong(beam: Beam, { from, to, place }: Line): Site[] {
  const span = minus(to, from)
  return Array.from({ length: STEPS + 1 }, (_, k) => k / STEPS).flatMap((t) => {
    try {
      return [{ ...beam.locate(plus(from, span, t) as Point, place), distance: t * length(span) }]
    } catch (error) {
      if (error instanceof InputError) return []
      throw error
    }
  })
}

/** The stresses along a line: in x, y, z, and with `plies` also in the axes of the materials. */
export function lineCharts(line: Line, sites: readonly Site[], state: Slices, plies: boolean): Chart[] {
  const fields = new Map(
    [...new Set(sites.map(({ segment }) => segment))].map((segment) => [segment, sliceFields(segment)]),
  )
  const slices = sites.map(({ z, segment }) => state.sliceAt(z, segment))
  const [re, im] = [new Float64Array(1), new Float64Array(1)]
  const x = sites.map(({ distance }) => distance)
  const unbroken = x.at(-1)! - x[0] < ((sites.length - 0.5) * length(minus(line.to, line.from))) / STEPS
  const shown = (point: Vector3): string => `(${point.map((value) => Number(value.toPrecision(4))).join(', ')})`
  const chart = (title: string, names: readonly string[]): Chart => ({
    title: `${title} from ${shown(line.from)} to ${shown(line.to)}`,
    x: { label: 'Distance', dimension: 'length' },
    y: { label: 'Stress', dimension: 'pressure' },
    series: names.map((name) => ({
      label: `σ${name.slice(1)}`,
      style: unbroken ? 'line' : 'points',
      x,
      y: sites.map(({ segment, point }, k) => {
        fields.get(segment)![name].evaluate(slices[k], point, re, im)
        return re[0]
      }),
    })),
  })
  return [chart('Stresses', STRESSES), ...(plies ? [chart('Ply stresses', PLY_STRESSES)] : [])]
}
