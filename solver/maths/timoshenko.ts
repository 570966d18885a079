/** What a beam's waves depend on: stiffnesses, inertias per length, and the axial force. */
export interface BeamMedium {
  readonly EI: number
  /** kGA; Infinity if shear strain is left out. */
  readonly GA: number
  readonly mass: number
  readonly rotary: number
  readonly tension: number
}

/**
 * The two values of k², the larger first, for which e^(ikx) is a free wave of a uniform Timoshenko beam under tension:
 * (1 + T/GA) EI k⁴ + (T − ω²((1 + T/GA) ρI + ρA·EI/GA)) k² + ω²ρA (ω²ρI/GA − 1) = 0.
 * The second is negative below the cut-off ω² = GA/ρI.
 */
export function bendingSquares({ EI, GA, mass, rotary, tension }: BeamMedium, omega: number): [number, number] {
  const [square, stretch] = [omega * omega, 1 + tension / GA]
  const sum = (square * (stretch * rotary + (mass * EI) / GA) - tension) / (stretch * EI)
  const product = (square * mass * ((square * rotary) / GA - 1)) / (stretch * EI)
  const outer = (sum + (sum < 0 ? -1 : 1) * Math.sqrt(Math.max(0, sum * sum - 4 * product))) / 2
  const inner = outer && product / outer
  return sum < 0 ? [inner, outer] : [outer, inner]
}
