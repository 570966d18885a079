// One run of a row, for a scalar w. With corner signs s and t, B = ∫ q div z has the entries s·hy/2 (mean) and
// s·t·hy/12 (slope along y) for a value that is differentiated along x, and likewise along y.
import {
  CELL_RATES,
  FLUID_BLOCK,
  FLUID_CELL,
  FLUID_FLUX,
  FLUID_PARTS,
  HEAVINESS,
  INVERSES,
  LIGHTNESS,
  VERTEX_RATES,
} from '../layout'
import {
  SLOT,
  both,
  between,
  get,
  leaning,
  leaningBack,
  meanSquare,
  minus,
  plus,
  plusTimes,
  rise,
  set,
  times,
  west,
} from './pairs'
import { damped, faded, keptAt, lossAt, reachX, reachY, slopeGainAt } from './scheme'

/** w gains Δt·Mw⁻¹ B σ. `top` and `bottom` are the vertices above and below the cells; `parts` is 0 outside layers. */
export function fluidCells(pairs: i32, record: usize, parts: usize, cell: usize, top: usize, bottom: usize): void {
  const gainX = times(both(reachX), get(record, LIGHTNESS))
  const gainY = times(both(reachY), get(record, LIGHTNESS))
  const kept = keptAt(record)
  const slopeGain = slopeGainAt(record)
  do {
    const upper = minus(get(top, 1), west(top, FLUID_FLUX, 1))
    const lower = minus(get(bottom, 0), west(bottom, FLUID_FLUX, 0))
    const right = minus(get(top, 3), get(bottom, 3))
    const left = minus(west(top, FLUID_FLUX, 2), west(bottom, FLUID_FLUX, 2))
    let mean = get(cell, 0)
    let byX = times(gainX, plus(upper, lower))
    let byY = times(gainY, plus(right, left))
    let tiltX = times(gainY, minus(right, left))
    let tiltY = times(gainX, minus(upper, lower))
    if (parts) {
      const lossX = lossAt(record, CELL_RATES)
      const lossY = lossAt(record, CELL_RATES + 1)
      mean = faded(mean, parts, 0, lossX, lossY)
      byX = damped(byX, parts, 0, lossX)
      byY = damped(byY, parts, 1, lossY)
      tiltX = damped(tiltX, parts, 2, lossY)
      tiltY = damped(tiltY, parts, 3, lossX)
      parts += SLOT * FLUID_PARTS
    }
    set(cell, 0, plus(mean, plus(byX, byY)))
    set(cell, 1, plusTimes(times(kept, get(cell, 1)), slopeGain, tiltX))
    set(cell, 2, plusTimes(times(kept, get(cell, 2)), slopeGain, tiltY))
    cell += SLOT * FLUID_CELL
    top += SLOT * FLUID_FLUX
    bottom += SLOT * FLUID_FLUX
  } while (--pairs)
}

/** after = before − Δt·Mσ⁻¹ Bᵀ w. `south` and `north` are the cells below and above the vertices. */
export function fluidVertices(
  pairs: i32,
  record: usize,
  parts: usize,
  south: usize,
  north: usize,
  before: usize,
  after: usize,
): void {
  const gainAbove = times(both(reachX), get(record, INVERSES))
  const gainBelow = times(both(reachX), get(record, INVERSES + 1))
  const gainRight = times(both(reachY), get(record, INVERSES + 2))
  const gainLeft = times(both(reachY), get(record, INVERSES + 3))
  const sixth = both(1.0 / 6)
  let upper = leaningBack(north, 0, 2, sixth)
  let lower = leaning(south, 0, 2, sixth)
  let climb = rise(south, north, 0)
  let tilt = times(sixth, rise(south, north, 1))
  do {
    let left = plus(climb, tilt)
    const atWest = minus(climb, tilt)
    south += SLOT * FLUID_CELL
    north += SLOT * FLUID_CELL
    const nextUpper = leaningBack(north, 0, 2, sixth)
    const nextLower = leaning(south, 0, 2, sixth)
    climb = rise(south, north, 0)
    tilt = times(sixth, rise(south, north, 1))
    let above = minus(between(upper, nextUpper), upper)
    let below = minus(between(lower, nextLower), lower)
    let right = between(atWest, minus(climb, tilt))
    upper = nextUpper
    lower = nextLower
    if (parts) {
      const lossX = lossAt(record, VERTEX_RATES)
      const lossY = lossAt(record, VERTEX_RATES + 1)
      above = damped(above, parts, 4, lossX)
      below = damped(below, parts, 5, lossX)
      right = damped(right, parts, 6, lossY)
      left = damped(left, parts, 7, lossY)
      parts += SLOT * FLUID_PARTS
    }
    set(after, 0, plusTimes(get(before, 0), gainAbove, above))
    set(after, 1, plusTimes(get(before, 1), gainBelow, below))
    set(after, 2, plusTimes(get(before, 2), gainRight, right))
    set(after, 3, plusTimes(get(before, 3), gainLeft, left))
    before += SLOT * FLUID_FLUX
    after += SLOT * FLUID_FLUX
  } while (--pairs)
}

/** w·Mw w + before·Mσ after, of one pair. */
export function fluidEnergy(record: usize, cell: usize, before: usize, after: usize): v128 {
  let sum = times(get(record, HEAVINESS), meanSquare(cell, 0))
  for (let slot = 0; slot < FLUID_FLUX; slot++)
    sum = plusTimes(sum, get(record, INVERSES + FLUID_BLOCK + slot), times(get(before, slot), get(after, slot)))
  return sum
}
