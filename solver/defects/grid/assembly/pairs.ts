// Arithmetic on the values of two neighbouring sites at once.

export const SLOT: usize = 16

export function get(pair: usize, slot: i32): v128 {
  return v128.load(pair + SLOT * slot)
}

export function set(pair: usize, slot: i32, value: v128): void {
  v128.store(pair + SLOT * slot, value)
}

/** The second site of one pair with the first of the next. */
export function between(pair: v128, next: v128): v128 {
  return v128.shuffle<f64>(pair, next, 1, 2)
}

/** The values one site to the left of those of `pair`, where a site has `width` slots. */
export function west(pair: usize, width: i32, slot: i32): v128 {
  return between(get(pair, slot - width), get(pair, slot))
}

export function both(value: f64): v128 {
  return f64x2.splat(value)
}

export function plus(a: v128, b: v128): v128 {
  return f64x2.add(a, b)
}

export function minus(a: v128, b: v128): v128 {
  return f64x2.sub(a, b)
}

export function times(a: v128, b: v128): v128 {
  return f64x2.mul(a, b)
}

/** a + b·c */
export function plusTimes(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(a, f64x2.mul(b, c))
}

/** A component's mean with a sixth of one of its slopes: what B pairs with the flux at one end of an edge. */
export function leaning(cell: usize, mean: i32, slope: i32, sixth: v128): v128 {
  return plusTimes(get(cell, mean), sixth, get(cell, slope))
}

/** The same, at the other end. */
export function leaningBack(cell: usize, mean: i32, slope: i32, sixth: v128): v128 {
  return minus(get(cell, mean), times(sixth, get(cell, slope)))
}

export function rise(south: usize, north: usize, slot: i32): v128 {
  return minus(get(north, slot), get(south, slot))
}

/** The mean square over a cell of the component whose mean and slopes start at `slot`. */
export function meanSquare(cell: usize, slot: i32): v128 {
  const mean = get(cell, slot)
  const alongX = get(cell, slot + 1)
  const alongY = get(cell, slot + 2)
  return plusTimes(times(mean, mean), both(1.0 / 12), plusTimes(times(alongX, alongX), alongY, alongY))
}
