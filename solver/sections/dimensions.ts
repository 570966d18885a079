import { InputError } from '../errors'
import { placeOf } from '../model/place'
import { varyingValuesIn, type Varying } from '../model/values'
import type { SectionOf } from './schema'

/** Where along a member a section is taken. */
export interface Where {
  readonly x: number
  readonly y: number
  readonly s: number
}

export const ORIGIN: Where = { x: 0, y: 0, s: 0 }

export function valueAt(value: Varying, { x, y, s }: Where, time = 0): number {
  return value.constant ?? value.at(x, y, 0, time, s)
}

/** Every value of a section or material that is not a constant. */
export function varyingValues(entry: unknown): Varying[] {
  return varyingValuesIn(entry).filter(({ constant }) => constant === undefined)
}

export interface Walls {
  readonly width: number
  readonly depth: number
  readonly flange: number
  /** Of all the webs together. */
  readonly web: number
  readonly radius: number
}

export function wallsOf(section: SectionOf<'box' | 'i' | 't' | 'channel'>, where: Where): Walls {
  const [width, depth] = [valueAt(section.width, where), valueAt(section.depth, where)]
  const walls =
    section.shape === 'box'
      ? {
          flange: valueAt(section.thickness, where),
          web: 2 * valueAt(section.webThickness ?? section.thickness, where),
          radius: 0,
        }
      : {
          flange: valueAt(section.flangeThickness, where),
          web: valueAt(section.webThickness, where),
          radius: section.rootRadius ? valueAt(section.rootRadius, where) : 0,
        }
  if ((section.shape === 't' ? 1 : 2) * (walls.flange + walls.radius) >= depth) {
    throw new InputError(placeOf(section, 'depth'), 'The flanges fill the whole depth.', 'Make them thinner.')
  }
  if (walls.web + (section.shape === 'channel' ? 1 : 2) * walls.radius > width) {
    throw new InputError(placeOf(section, 'width'), 'The web is wider than the section.', 'Make it thinner.')
  }
  return { width, depth, ...walls }
}

export function radiiOf(section: SectionOf<'circle' | 'tube'>, where: Where): { outer: number; inner: number } {
  const outer = valueAt(section.diameter, where) / 2
  const inner = section.shape === 'tube' ? outer - valueAt(section.thickness, where) : 0
  if (inner < 0) {
    throw new InputError(placeOf(section, 'thickness'), 'The wall is thicker than the radius.', 'Make it thinner.')
  }
  return { outer, inner }
}
