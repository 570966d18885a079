import type { Field } from '../../../fem/field'
import type { Chart, Check, Marker, Table } from '../../../results/result'
import type { Pressure } from '../fields'
import { pointwisePressure } from '../plane/results'
import { MOST_NEWTON_GROUPS } from './descent'
import { addFanField, directionOf, type Fan } from './fans'
import type { Layout } from './layout'
import { realProduct } from './least-squares'
import { flowOf, type WaveState } from './track'

const MOST_ARROWS = 400
/** In a fuller fan the waves are nearly dependent, so the size of one says little. */
const SPARSE_FAN = 6
/** Small misfits add up along a chain of N cells to an error of about √N times the residual. */
const TOLERATED_ERROR = 0.05

export function wavePressure({ fans }: Layout): Pressure<WaveState> {
  return pointwisePressure(({ media, fit }, points, q) => {
    const fan = fans.of(points)
    const { k, free } = media.get(fan.fluid)!
    const [x, y] = [points.positions[3 * q], points.positions[3 * q + 1]]
    const sums = new Float64Array(6)
    free(x, y, sums)
    addFanField(fan, fit.turns[fan.index], k, fit.amplitudes, [x, y], sums)
    return sums
  })
}

/** In each cell, the greatest root-mean-square misfit on one of its sides. */
export function residualField({ fans, joints }: Layout): Field<WaveState> {
  const known = new WeakMap<WaveState, Float64Array>()
  const misfitsOf = ({ fit }: WaveState): Float64Array => {
    const misfits = new Float64Array(fans.all.length)
    joints.forEach(({ left, right = left }, i) => {
      const misfit = Math.sqrt(realProduct(fit.residuals[i], fit.residuals[i]))
      for (const { index } of [left, right]) misfits[index] = Math.max(misfits[index], misfit)
    })
    return misfits
  }
  return {
    complex: false,
    evaluate(state, points, re) {
      if (!known.has(state)) known.set(state, misfitsOf(state))
      re.fill(known.get(state)![fans.of(points).index], 0, points.count)
    },
  }
}

export function residualCheck({ fans }: Layout, { fit, drive, media }: WaveState): Check & { readonly limit: number } {
  const [first] = fans.all
  const reach = fans.all.reduce((most, { x, y }) => Math.max(most, Math.hypot(x - first.x, y - first.y)), 0)
  const diameter = fans.all.reduce((sum, fan) => sum + fan.diameter, 0) / fans.all.length
  // In a model much smaller than a wavelength, a jump of p that the cost hardly sees still spoils the velocity.
  const smallness = Math.min(1, (media.get(first.fluid)!.k[0] * (reach + diameter)) / 2)
  return {
    label: 'Least-squares residual, relative',
    value: drive && Math.sqrt(2 * fit.cost) / drive,
    limit: (smallness * TOLERATED_ERROR) / Math.sqrt(1 + reach / diameter),
  }
}

export function directionMarkers({ fans }: Layout, state: WaveState): Marker[] {
  const stride = Math.ceil(fans.all.length / MOST_ARROWS)
  return fans.all.flatMap((fan): Marker[] => {
    const angle = fan.index % stride ? undefined : leadingAngle(fan, state)
    if (angle === undefined) return []
    return [{ kind: 'direction', at: [fan.x, fan.y, 0], vector: [Math.cos(angle), Math.sin(angle), 0] }]
  })
}

/** That of the strongest wave of a sparse fan, and that of the flow of energy in a full one. */
function leadingAngle(fan: Fan, { fit, media }: WaveState): number | undefined {
  const { re, im } = fit.amplitudes
  const sizes = Array.from({ length: fan.size }, (_, j) => Math.hypot(re[fan.first + j], im[fan.first + j]))
  if (!sizes.some(Boolean)) return undefined
  if (fan.size <= SPARSE_FAN) return directionOf(fan, fit.turns[fan.index], sizes.indexOf(Math.max(...sizes)))
  const [x, y] = flowOf(fan, fit, media)
  return Math.atan2(y, x)
}

export function costChart({ history }: WaveState): Chart[] {
  if (history.length < 2) return []
  const series = [{ label: 'Cost', x: history.map((_, i) => i), y: history, style: 'line-points' as const }]
  const y = { label: 'Cost', dimension: 'pressure^2', log: history.every(Boolean) }
  return [{ title: 'Cost while tracking', x: { label: 'Step' }, y, series }]
}

export const ANGLE_COLUMNS: Table['columns'] = [
  { label: 'Frequency', dimension: 'frequency' },
  { label: 'Group' },
  { label: 'Least angle of a wave', dimension: 'angle' },
]

export function angleRows({ fans }: Layout, { omega, groups, fit }: WaveState): Table['rows'] {
  if (groups.count > MOST_NEWTON_GROUPS) return []
  return Array.from({ length: groups.count }, (_, group) => {
    const fan = fans.all[groups.of.indexOf(group)]
    const [degrees, period] = [(directionOf(fan, fit.turns[fan.index], 0) * 180) / Math.PI, 360 / fan.size]
    return [omega! / (2 * Math.PI), group + 1, degrees - period * Math.floor(degrees / period)]
  })
}
