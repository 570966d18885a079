import { Ints, Span } from '../runtime/span'
import { Graph } from './graph'

export const LEFT: u8 = 0
export const RIGHT: u8 = 1
export const SEPARATOR: u8 = 2
/** In an earlier separator. Those fence each part in, so threads that cut different parts never write to the same vertex. */
export const OUTSIDE: u8 = 3

/** What is kept for each vertex during a dissection. */
@unmanaged
export class Dissection {
  graph: Graph
  /** The vertices; each part is a range of it. */
  order: Ints
  side: Span<u8>
  /** Three a vertex: its position if `placed`, else scratch. */
  coordinates: Span<f32>
  placed: bool
  /** Bit k is set left of trial cut k, bit 16 + k right of it; 0 outside. */
  trialSides: Span<u32>
  scratch: Ints
  /** The ranges of the first levels, two numbers each, stored as a binary heap. */
  ranges: Ints
  firstRange: i32
}

/** What a cut costs: a small separator is worth some imbalance. */
export function costOfCut(left: i32, right: i32, separator: i32): f64 {
  if (left <= 0 || right <= 0) return Infinity
  const total = f64(left + right)
  const imbalance = f64(left - right) / total
  return (f64(separator) + 0.5) / (1 - imbalance * imbalance)
}
