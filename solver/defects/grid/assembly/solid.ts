// As fluid.ts, for two components. A bubble has the mean 1, so its entry of B, on the slope along its own axis, is
// minus the length of the edge across that axis.
import {
  BUBBLE,
  CELL_RATES,
  DISPLACEMENT,
  HEAVINESS,
  INVERSES,
  LIGHTNESS,
  SOLID_BLOCK,
  SOLID_CELL,
  SOLID_FLUX,
  SOLID_PARTS,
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
import { damped, faded, keptAt, lossAt, reachX, reachY, slopeGainAt, step } from './scheme'

const SHEAR = 4

/** Sets the mean of a component, adds it to the displacement, and advances its slopes. */
function advance(cell: usize, component: i32, mean: v128, tiltX: v128, tiltY: v128, kept: v128, slopeGain: v128): void {
  const slot = 3 * component
  set(cell, slot, mean)
  set(cell, slot + 1, plusTimes(times(kept, get(cell, slot + 1)), slopeGain, tiltX))
  set(cell, slot + 2, plusTimes(times(kept, get(cell, slot + 2)), slopeGain, tiltY))
  set(cell, DISPLACEMENT + component, plusTimes(get(cell, DISPLACEMENT + component), both(step), mean))
}

export function solidCells(pairs: i32, record: usize, parts: usize, cell: usize, top: usize, bottom: usize): void {
  const gainX = times(both(reachX), get(record, LIGHTNESS))
  const gainY = times(both(reachY), get(record, LIGHTNESS))
  const kept = keptAt(record)
  const slopeGain = slopeGainAt(record)
  do {
    const rising = minus(get(top, SHEAR), west(bottom, SOLID_FLUX, SHEAR))
    const falling = minus(get(bottom, SHEAR), west(top, SOLID_FLUX, SHEAR))
    const hourglass = minus(
      minus(get(top, SHEAR), get(bottom, SHEAR)),
      minus(west(top, SOLID_FLUX, SHEAR), west(bottom, SOLID_FLUX, SHEAR)),
    )
    const lossX = parts ? lossAt(record, CELL_RATES) : both(0)
    const lossY = parts ? lossAt(record, CELL_RATES + 1) : both(0)

    const upper = minus(get(top, 1), west(top, SOLID_FLUX, 1))
    const lower = minus(get(bottom, 0), west(bottom, SOLID_FLUX, 0))
    let mean = get(cell, 0)
    let byX = times(gainX, plus(upper, lower))
    let byY = times(gainY, minus(rising, falling))
    let across = times(gainX, minus(upper, lower))
    let twist = times(gainY, hourglass)
    let spring = times(gainX, times(both(-6), get(top, BUBBLE)))
    if (parts) {
      mean = faded(mean, parts, 0, lossX, lossY)
      byX = damped(byX, parts, 0, lossX)
      byY = damped(byY, parts, 1, lossY)
      across = damped(across, parts, 2, lossX)
      twist = damped(twist, parts, 3, lossY)
      spring = damped(spring, parts, 4, lossX)
    }
    advance(cell, 0, plus(mean, plus(byX, byY)), plus(twist, plus(spring, spring)), across, kept, slopeGain)

    const right = minus(get(top, 3), get(bottom, 3))
    const left = minus(west(top, SOLID_FLUX, 2), west(bottom, SOLID_FLUX, 2))
    mean = get(cell, 3)
    byX = times(gainX, plus(rising, falling))
    byY = times(gainY, plus(right, left))
    across = times(gainY, minus(right, left))
    twist = times(gainX, hourglass)
    spring = times(gainY, times(both(-6), get(top, BUBBLE + 1)))
    if (parts) {
      mean = faded(mean, parts, 5, lossX, lossY)
      byX = damped(byX, parts, 5, lossX)
      byY = damped(byY, parts, 6, lossY)
      across = damped(across, parts, 7, lossY)
      twist = damped(twist, parts, 8, lossX)
      spring = damped(spring, parts, 9, lossY)
      parts += SLOT * SOLID_PARTS
    }
    advance(cell, 1, plus(mean, plus(byX, byY)), across, plus(twist, plus(spring, spring)), kept, slopeGain)
    cell += SLOT * SOLID_CELL
    top += SLOT * SOLID_FLUX
    bottom += SLOT * SOLID_FLUX
  } while (--pairs)
}

/** What drives the shear stress through ∂/∂x, from the two cells above one another. */
function sliding(south: usize, north: usize, sixth: v128): v128 {
  return plus(leaning(south, 3, 5, sixth), leaningBack(north, 3, 5, sixth))
}

/** The rise of a component from one cell to that above, towards their west end. */
function riseAtWest(south: usize, north: usize, mean: i32, sixth: v128): v128 {
  return minus(rise(south, north, mean), times(sixth, rise(south, north, mean + 1)))
}

function riseAtEast(south: usize, north: usize, mean: i32, sixth: v128): v128 {
  return plusTimes(rise(south, north, mean), sixth, rise(south, north, mean + 1))
}

/** A row of a 5 × 5 block times five values. */
function rowTimes(row: usize, a: v128, b: v128, c: v128, d: v128, e: v128): v128 {
  const first = plusTimes(times(get(row, 0), a), get(row, 1), b)
  return plusTimes(plus(first, plusTimes(times(get(row, 2), c), get(row, 3), d)), get(row, 4), e)
}

export function solidVertices(
  pairs: i32,
  record: usize,
  parts: usize,
  south: usize,
  north: usize,
  before: usize,
  after: usize,
): void {
  const alongX = both(reachX)
  const alongY = both(reachY)
  const sixth = both(1.0 / 6)
  const block = record + SLOT * INVERSES
  let upper = leaningBack(north, 0, 2, sixth)
  let lower = leaning(south, 0, 2, sixth)
  let slide = sliding(south, north, sixth)
  let westX = riseAtWest(south, north, 0, sixth)
  let westY = riseAtWest(south, north, 3, sixth)
  do {
    const eastX = riseAtEast(south, north, 0, sixth)
    let left = times(alongY, riseAtEast(south, north, 3, sixth))
    let bulgeX = times(plus(alongX, alongX), get(south, 1))
    let bulgeY = times(plus(alongY, alongY), get(south, 5))
    south += SLOT * SOLID_CELL
    north += SLOT * SOLID_CELL
    const nextUpper = leaningBack(north, 0, 2, sixth)
    const nextLower = leaning(south, 0, 2, sixth)
    const nextSlide = sliding(south, north, sixth)
    const nextWestX = riseAtWest(south, north, 0, sixth)
    const nextWestY = riseAtWest(south, north, 3, sixth)
    let above = times(alongX, minus(between(upper, nextUpper), upper))
    let below = times(alongX, minus(between(lower, nextLower), lower))
    let shearX = times(alongX, minus(between(slide, nextSlide), slide))
    let shearY = times(alongY, plus(between(westX, nextWestX), eastX))
    let right = times(alongY, between(westY, nextWestY))
    upper = nextUpper
    lower = nextLower
    slide = nextSlide
    westX = nextWestX
    westY = nextWestY
    if (parts) {
      const lossX = lossAt(record, VERTEX_RATES)
      const lossY = lossAt(record, VERTEX_RATES + 1)
      above = damped(above, parts, 10, lossX)
      below = damped(below, parts, 11, lossX)
      shearX = damped(shearX, parts, 12, lossX)
      right = damped(right, parts, 13, lossY)
      left = damped(left, parts, 14, lossY)
      shearY = damped(shearY, parts, 15, lossY)
      bulgeX = damped(bulgeX, parts, 16, lossAt(record, CELL_RATES))
      bulgeY = damped(bulgeY, parts, 17, lossAt(record, CELL_RATES + 1))
      parts += SLOT * SOLID_PARTS
    }
    const shear = plus(shearX, shearY)
    for (let slot = 0; slot < BUBBLE; slot++)
      set(after, slot, plus(get(before, slot), rowTimes(block + SLOT * 5 * slot, above, below, right, left, shear)))
    set(after, BUBBLE, plusTimes(get(before, BUBBLE), get(block, SOLID_BLOCK - 2), bulgeX))
    set(after, BUBBLE + 1, plusTimes(get(before, BUBBLE + 1), get(block, SOLID_BLOCK - 1), bulgeY))
    before += SLOT * SOLID_FLUX
    after += SLOT * SOLID_FLUX
  } while (--pairs)
}

export function solidEnergy(record: usize, cell: usize, before: usize, after: usize): v128 {
  const block = record + SLOT * (INVERSES + SOLID_BLOCK)
  let sum = times(get(record, HEAVINESS), plus(meanSquare(cell, 0), meanSquare(cell, 3)))
  for (let slot = 0; slot < BUBBLE; slot++) {
    const row = block + SLOT * 5 * slot
    const strain = rowTimes(row, get(after, 0), get(after, 1), get(after, 2), get(after, 3), get(after, 4))
    sum = plusTimes(sum, get(before, slot), strain)
  }
  for (let slot = BUBBLE; slot < SOLID_FLUX; slot++)
    sum = plusTimes(sum, get(block, SOLID_BLOCK - SOLID_FLUX + slot), times(get(before, slot), get(after, slot)))
  return sum
}
