/** The named elements. The last number of a name is that of the multipliers on each edge. */
export const ELEMENT_NAMES = [
  'Q-5-1+',
  'Q-9-2+',
  'Q-13-3+',
  'Q-17-4+',
  'Q-4-1',
  'Q-8-2',
  'Q-12-3',
  'Q-16-4',
  'Q-(4,0)-1',
  'Q-(4,5)-2',
  'Q-(4,9)-3',
  'Q-(4,13)-4',
  'Q-(4,0)*-1',
  'Q-(4,5)*-2',
  'Q-(4,9)*-3',
  'Q-(4,13)*-4',
] as const

export interface DemElement {
  readonly name: string
  readonly exponentials: number
  readonly multipliers: number
  /** It holds the continuous bilinear field too. */
  readonly bilinear: boolean
  readonly polynomials: boolean
  readonly errorFunction: boolean
  /** Above this |a|h/κ too few of its functions reach an inflow edge to answer the multipliers there. */
  readonly soundPeclet: number
}

export function elementNamed(name: (typeof ELEMENT_NAMES)[number]): DemElement {
  const [exponentials, multipliers] = name.match(/\d+/g)!.slice(-2).map(Number)
  const bilinear = name.endsWith('+')
  return {
    name,
    exponentials,
    multipliers,
    bilinear,
    polynomials: name.includes('('),
    errorFunction: name.includes('*'),
    soundPeclet: bilinear || name === 'Q-4-1' ? 400 : 100,
  }
}
