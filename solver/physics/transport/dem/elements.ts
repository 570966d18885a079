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

/**
 * Found on smooth solutions that no element holds, with the flow at many angles to the mesh; a flow that runs almost
 * along the sides is the worst. Any other element holds to 100.
 */
const SOUND_PECLET: Record<string, number> = {
  'Q-4-1': 400,
  'Q-5-1+': 400,
  'Q-9-2+': 150,
  'Q-13-3+': 200,
  'Q-17-4+': 80,
}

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
  return {
    name,
    exponentials,
    multipliers,
    bilinear: name.endsWith('+'),
    polynomials: name.includes('('),
    errorFunction: name.includes('*'),
    soundPeclet: SOUND_PECLET[name] ?? 100,
  }
}
