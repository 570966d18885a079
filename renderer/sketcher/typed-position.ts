/** Positions typed while drawing: `3; 4`, `@span/2; 0`, `5 < 30`, `2,5 ft`, or the name of a point. */
import { along, minus, norm, polar, unit, type Vec } from '../../solver/drawing/plane'
import type { Project } from '../../solver/model/project'
import { readTypedValue } from '../../solver/model/typed-input'
import type { UnitSystem } from '../../solver/model/unit-systems'
import { refusal } from '../editing/entities'
import { linearSum, type Term } from '../editing/expressions'
import { valueAt } from '../editing/keys'
import { Ruler, spotAt, type Spot } from '../editing/sketch'

interface TypingContext {
  readonly project: Project
  readonly units: UnitSystem
  /** Where the user's language writes 2,5 a comma never parts coordinates. */
  readonly hasDecimalComma: boolean
  readonly previous?: Spot
  readonly cursor?: Vec
  /** A lone number is an angle about the previous position. */
  readonly wantsAngle?: boolean
}

export const hasDecimalComma = (): boolean => new Intl.NumberFormat(navigator.language).format(0.5).includes(',')

export function splitCoordinates(text: string, decimalComma: boolean): string[] {
  if (text.includes(';')) return text.split(';')
  const outsideBrackets = decimalComma ? /,\s+(?![^(]*\))/ : /,(?![^(]*\))/
  return text.split(outsideBrackets)
}

function read(text: string, dimension: string, { project, units }: TypingContext): Omit<Term, 'factor'> {
  const typed = readTypedValue(text, { kind: 'quantity', dimension }, project, units)
  if (typed.refusal !== undefined) throw refusal(typed.refusal, '')
  return { input: typed.stored, value: typed.value! }
}

/** `offsets` holds the term to add to each coordinate. */
function offsetFrom(previous: Spot | undefined, offsets: readonly Term[]): Spot {
  if (!previous) throw refusal('There is no earlier point to measure from.', 'Type both coordinates, as in 3; 4.')
  const sums = offsets.map((offset, i) =>
    linearSum([{ factor: 1, input: previous.input[i], value: previous.at[i] }, offset], 0),
  )
  return {
    at: along(previous.at, [offsets[0].factor * offsets[0].value, offsets[1].factor * offsets[1].value]),
    input: sums,
  }
}

function atDistance(text: string, direction: Vec, context: TypingContext): Spot {
  const length = read(text, 'length', context)
  const spot = offsetFrom(
    context.previous,
    direction.map((factor) => ({ factor, ...length })),
  )
  return length.value > 0 ? { ...spot, length: length.input } : spot
}

export function readPosition(typed: string, context: TypingContext): Spot {
  const { project, previous, cursor } = context
  const text = typed.trim()
  const directionOf = (angle: string): Vec => polar((read(angle, 'angle', context).value * Math.PI) / 180)
  if (valueAt(project, ['geometry', 'points', text])) {
    const ruler = new Ruler(project)
    return { at: ruler.locate(text), input: ruler.coordinates(text) }
  }
  const parts = splitCoordinates(text.replace(/^@/, ''), context.hasDecimalComma)
  if (parts.length > 2) throw refusal('That is more than two coordinates.', 'Part them with a semicolon, as in 2,5; 4.')
  if (parts.length === 2) {
    const [x, y] = parts.map((part) => ({ factor: 1, ...read(part, 'length', context) }))
    return text.startsWith('@') ? offsetFrom(previous, [x, y]) : { at: [x.value, y.value], input: [x.input, y.input] }
  }
  const [length, angle] = parts[0].split('<')
  if (angle !== undefined) return atDistance(length, directionOf(angle), context)
  if (context.wantsAngle && previous) return spotAt(along(previous.at, directionOf(length), 1 + norm(previous.at)))
  const towards = previous && cursor ? minus(cursor, previous.at) : ([0, 0] as const)
  return atDistance(length, norm(towards) ? unit(towards) : [1, 0], context)
}
