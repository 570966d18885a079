import { distance, type Vec } from '../../solver/drawing/plane'
import type { KeyPath } from '../../solver/errors'
import { evaluateNumber } from '../../solver/model/field-value'
import type { CoordinatesInput, NumberInput } from '../../solver/model/fields'
import type { Project } from '../../solver/model/project'
import { atPlace, createScope } from '../../solver/model/scope'
import { fieldsIn } from '../schema/fields-in'
import type { Fields } from '../schema/node'
import { entityKey, namer, refusal } from './entities'
import { entriesAt, setAt, valueAt } from './keys'
import { joinFirstPart } from './parts'

/** A position that the user gave: where it is, and how to write it. */
export interface Spot {
  readonly at: Vec
  readonly input: CoordinatesInput
  /** Its distance from the position before, if that is what was typed. */
  readonly length?: NumberInput
}

export type PositionInput = string | CoordinatesInput

/** Of the largest coordinate of a point. */
const SAME_PLACE = 1e-9

export function spotAt(at: Vec): Spot {
  return { at, input: [...at] }
}

/** Works out positions as the project writes them. */
export class Ruler {
  private readonly scope

  constructor(readonly project: Project) {
    this.scope = createScope(Object.fromEntries(entriesAt<NumberInput>(project, ['parameters'])), project.units ?? 'SI')
  }

  measure(input: NumberInput, dimension = 'length'): number {
    return atPlace({}, () => evaluateNumber(input, { kind: 'quantity', dimension }, this.scope))
  }

  coordinates(position: unknown): CoordinatesInput {
    const found = typeof position === 'string' ? valueAt(this.project, ['geometry', 'points', position]) : position
    if (Array.isArray(found) && found.length >= 2) return [...found]
    throw refusal(`${JSON.stringify(position)} is not a position.`, 'Put it right first.')
  }

  locate(position: unknown): Vec {
    const [x, y] = this.coordinates(position)
    return [this.measure(x), this.measure(y)]
  }

  /** Undefined for a position that has a fault; the problem strip reports that. */
  tryLocate(position: unknown): Vec | undefined {
    try {
      return this.locate(position)
    } catch {
      return undefined
    }
  }
}

/** Adds to the drawing of a project. */
export class Sketch extends Ruler {
  readonly freshName = namer((name) => entityKey(this.project, name) !== undefined)
  private located?: [name: string, at: Vec][]

  private get points(): [name: string, at: Vec][] {
    return (this.located ??= fieldsIn(this.project, ['coordinates'], ['geometry', 'points']).flatMap(
      ({ key, value }) => {
        const at = (value as unknown[])[2] ? undefined : this.tryLocate(value)
        return at ? [[key[2] as string, at] as [string, Vec]] : []
      },
    ))
  }

  pointNear(at: Vec): string | undefined {
    const tolerance = SAME_PLACE * this.points.reduce((most, [, [x, y]]) => Math.max(most, Math.abs(x), Math.abs(y)), 0)
    return this.points.find(
      ([, other]) => Math.abs(other[0] - at[0]) <= tolerance && distance(other, at) <= tolerance,
    )?.[0]
  }

  /** The named point there, which is made if there is none. */
  point({ at, input }: Spot): string {
    const existing = input[2] ? undefined : this.pointNear(at)
    if (existing) return existing
    const name = this.freshName('P')
    if (!input[2]) this.points.push([name, at])
    setAt(this.project, ['geometry', 'points', name], [...input])
    return name
  }

  /** The named point there if there is one, and else the coordinates. */
  position({ at, input }: Spot): PositionInput {
    return this.pointNear(at) ?? [...input]
  }

  /** Adds the entry under a name of its own, and to no part. */
  insert(table: 'curves' | 'regions' | 'solids' | 'groups', stem: string, entry: unknown): string {
    const name = this.freshName(stem)
    setAt(this.project, ['geometry', table, name], entry)
    return name
  }

  add(table: 'curves' | 'regions' | 'solids', stem: string, entry: Fields): string {
    const name = this.insert(table, entry.void ? 'hole' : stem, entry)
    if (!entry.void) joinFirstPart(this.project, [name])
    return name
  }

  /** The line that joins these two points already. */
  lineBetween(from: unknown, to: unknown): string | undefined {
    return entriesAt<Fields | null>(this.project, ['geometry', 'curves']).find(
      ([, curve]) =>
        curve?.type === 'line' &&
        ((curve.from === from && curve.to === to) || (curve.from === to && curve.to === from)),
    )?.[0]
  }

  /** Lines from each spot to the next; one that is there already is not doubled. */
  chain(spots: readonly Spot[]): string[] {
    const points = spots.map((spot) => this.point(spot))
    return points.slice(1).flatMap((to, i) => {
      const from = points[i]
      return from === to ? [] : [this.lineBetween(from, to) ?? this.add('curves', 'line', { type: 'line', from, to })]
    })
  }

  entry(name: string): { key: KeyPath; fields: Fields } | undefined {
    const key = entityKey(this.project, name)
    return key && { key, fields: valueAt(this.project, key) as Fields }
  }
}
