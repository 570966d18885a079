/** Finds the turning points of the load factor along a path. */

/** The factor must fall back by this share for an extreme to count, since a plastic plateau is level to round-off. */
const RETREAT = 1e-6
const BISECTIONS = 40

/** One stretch of the path: the factor at its ends, and the changes that the tangents there foretell. */
export interface Stretch {
  readonly from: number
  readonly to: number
  readonly startSlope: number
  readonly endSlope: number
}

export class Limits {
  readonly found: number[] = []
  private sense = 0
  private extreme = 0
  private largest = 0

  /** The path starts anew, or is turned back on purpose. */
  restart(): void {
    this.sense = this.largest = 0
  }

  pass(stretch: Stretch): void {
    const { from, to, startSlope, endSlope } = stretch
    if (this.sense === 0) [this.sense, this.extreme] = [Math.sign(startSlope), from]
    const turns = this.sense * startSlope > 0 && this.sense * endSlope < 0
    for (const factor of turns ? [turningValue(stretch), to] : [to]) {
      this.largest = Math.max(this.largest, Math.abs(factor))
      const gain = this.sense * (factor - this.extreme)
      if (gain < -RETREAT * this.largest) {
        this.found.push(this.extreme)
        this.sense = -this.sense
      } else if (gain < 0) continue
      this.extreme = factor
    }
  }
}

/** The extreme of the cubic that has the stretch's values and slopes. */
function turningValue({ from, to, startSlope, endSlope }: Stretch): number {
  const square = 3 * (to - from) - 2 * startSlope - endSlope
  const cube = startSlope + endSlope - 2 * (to - from)
  let [low, high] = [0, 1]
  for (let i = 0; i < BISECTIONS; i++) {
    const x = (low + high) / 2
    if (startSlope * (startSlope + x * (2 * square + 3 * cube * x)) > 0) low = x
    else high = x
  }
  return from + low * (startSlope + low * (square + low * cube))
}
