/** A reinforced-concrete rectangle as fibres. The area of the bars is not taken out of the concrete. */
import { InputError } from '../errors'
import { placeOf } from '../model/place'
import type { Reinforced } from './concrete-schema'
import type { Strip } from './strips'

const COVER_LAYERS = 2
const CORE_LAYERS_A_SIDE_LAYER = 3

/** A rectangle with one fibre at the middle of each layer. */
export interface ConcreteBlock {
  readonly from: number
  readonly to: number
  readonly width: number
  readonly layers: number
}

/** The core, and then the cover at its sides, below it and above it. */
export function concreteBlocks(section: Reinforced): ConcreteBlock[] {
  const { width, depth, cover, layers } = section
  if (2 * cover >= Math.min(width, depth)) {
    throw new InputError(placeOf(section, 'cover'), 'The cover leaves no core.', 'Make it thinner.')
  }
  const [face, core] = [depth / 2, depth / 2 - cover]
  return [
    { from: -core, to: core, width: width - 2 * cover, layers },
    { from: -core, to: core, width: 2 * cover, layers: Math.ceil(layers / CORE_LAYERS_A_SIDE_LAYER) },
    { from: -face, to: -core, width, layers: COVER_LAYERS },
    { from: core, to: face, width, layers: COVER_LAYERS },
  ]
}

/** The concrete as one strip, with the second moment of its fibres, and then each row of bars. */
export function reinforcedStrips(section: Reinforced): Strip[] {
  const { width, depth } = section
  const missed = concreteBlocks(section).reduce(
    (sum, block) => sum + (block.width * (block.to - block.from) ** 3) / (12 * block.layers ** 2),
    0,
  )
  const concrete = { from: -depth / 2, to: depth / 2, area: width * depth, inertia: (width * depth ** 3) / 12 - missed }
  return [concrete, ...barStrips(section)]
}

/** The lateral pressure on the core for each unit of stress in the stirrups: ke·ρ, with the mean ρ of both directions. */
export function confiningRatio({ width, depth, cover, stirrups }: Reinforced): number {
  if (!stirrups) return 0
  const { diameter, spacing, legs, effectiveness } = stirrups
  const ratio = (side: number): number => (legs * discArea(diameter)) / (spacing * (side - 2 * cover - diameter))
  return (effectiveness * (ratio(width) + ratio(depth))) / 2
}

function barStrips({ width, depth, cover, stirrups, rows, steel }: Reinforced): Strip[] {
  const inset = cover + (stirrups?.diameter ?? 0)
  const reach = (diameter: number): number => depth / 2 - inset - diameter / 2
  const [lowest, highest] = [-reach(rows[0].diameter), reach(rows.at(-1)!.diameter)]
  return rows.map((row, i) => {
    const y = row.y ?? lowest + ((highest - lowest) * i) / Math.max(1, rows.length - 1)
    if (highest < lowest || Math.abs(y) > depth / 2 - cover || row.count * row.diameter > width - 2 * inset) {
      throw new InputError(placeOf(row), 'These bars do not fit inside the cover.', 'Check their size and height.')
    }
    return { from: y, to: y, area: row.count * discArea(row.diameter), inertia: 0, material: steel }
  })
}

function discArea(diameter: number): number {
  return (Math.PI * diameter * diameter) / 4
}
