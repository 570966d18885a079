import { scaledValue } from '../../../continuum/loads'
import type { Check } from '../../../results/result'
import { moveAlong, type Layout, type Side } from './layout'
import type { DemState } from './results'

/**
 * The typical jump, over the range of u, above which a result is not to be trusted. Without the bilinear field, elements
 * of higher order have spurious modes that jump by a tenth of their size.
 */
const SOUND_JUMP = { usual: 0.08, delicate: 0.01 }

/** The cells meet each other and the fixed values only in the mean, so what u still jumps by shows its error. */
export function jumpChecks(layout: Layout, state: DemState): Check[] {
  const valuesOn = (side: Side): Float64Array =>
    side.multipliers.rule.weights.map((_, q) => {
      moveAlong(side, q)
      return layout.combine(state.values, side.cell)
    })
  let [largest, squares, total, lowest, highest] = [0, 0, 0, Infinity, -Infinity]
  const compare = (side: Side, beyond: Float64Array): void => {
    const { weights } = side.multipliers.rule
    let mean = 0
    valuesOn(side).forEach((value, q) => {
      largest = Math.max(largest, Math.abs(value - beyond[q]))
      squares += side.length * weights[q] * (value - beyond[q]) ** 2
      mean += weights[q] * beyond[q]
    })
    total += side.length
    lowest = Math.min(lowest, mean)
    highest = Math.max(highest, mean)
  }
  for (const [near, far] of layout.joints) compare(near, valuesOn(far))
  const between = largest
  for (const side of layout.fixed)
    compare(side, layout.valuesAlong(side, scaledValue(side.condition, side.condition.value, state)))
  // A field that is all but constant has no range to speak of.
  const scale = total > 0 ? Math.max(highest - lowest, 1e-3 * Math.abs(highest)) : 0
  return [
    { label: 'Largest jump of u between cells', value: between, dimension: 'temperature' },
    {
      label: 'Typical jump of u between cells and at fixed sides, relative',
      value: scale > 0 ? Math.sqrt(squares / total) / scale : 0,
      limit: SOUND_JUMP[layout.element.bilinear || layout.element.multipliers === 1 ? 'usual' : 'delicate'],
    },
  ]
}
