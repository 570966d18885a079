// The numbers of one sweep, and the absorbing layer's part in it.
import { SPARED } from '../layout'
import { both, get, minus, plus, plusTimes, set, times } from './pairs'

/** Half the step times the length of the edges that a flux along x, or along y, crosses. */
export let reachX: f64 = 0
export let reachY: f64 = 0
/** A slope is multiplied by `keep`, and gains `slopeShare` of its undamped change. */
let keep: f64 = 0
let slopeShare: f64 = 0
export let step: f64 = 0
/** For how long the layers damp. */
let fade: f64 = 0

export function setScheme(span: f64, hx: f64, hy: f64, kept: f64, share: f64, fading: f64): void {
  step = span
  reachX = (span * hy) / 2
  reachY = (span * hx) / 2
  keep = kept
  slopeShare = share
  fade = fading
}

export function keptAt(record: usize): v128 {
  return plusTimes(both(keep), both(1 - keep), get(record, SPARED))
}

/** Twice the share, since the entries of B over those of Mw are twice as large for a slope as for a mean. */
export function slopeGainAt(record: usize): v128 {
  return plusTimes(both(2 * slopeShare), both(2 - 2 * slopeShare), get(record, SPARED))
}

/** d·Δt/(1 + d·Δt/2) for the rate d in a slot of a record: what a field loses in a step, centred in time. */
export function lossAt(record: usize, slot: i32): v128 {
  const damping = times(both(fade), get(record, slot))
  return f64x2.div(damping, plusTimes(both(1), both(0.5), damping))
}

/** The part of a field that a derivative drives obeys ∂/∂t + d. Advances that part, and returns its damped change. */
export function damped(change: v128, parts: usize, slot: i32, loss: v128): v128 {
  const part = get(parts, slot)
  const own = minus(change, times(loss, plusTimes(part, both(0.5), change)))
  set(parts, slot, plus(part, own))
  return own
}

/** What sources and initial fields put into a mean is in neither of its two parts, and fades at the greater rate. */
export function faded(mean: v128, parts: usize, slot: i32, lossX: v128, lossY: v128): v128 {
  const rest = minus(mean, plus(get(parts, slot), get(parts, slot + 1)))
  return minus(mean, times(f64x2.pmax(lossX, lossY), rest))
}
