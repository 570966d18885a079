import { between, distance, type Vec } from '../../solver/drawing/plane'
import type { KeyPath } from '../../solver/errors'
import { evaluateNumber } from '../../solver/model/field-value'
import type { CoordinatesInput, NumberInput } from '../../solver/model/fields'
import type { Project } from '../../solver/model/project'
import { atPlace, createScope } from '../../solver/model/scope'
import type { Fields } from '../schema/node'
import { entityKey, namer, refusal } from './entities'
import { isExpression, linearSum, tidy, type Term } from './expressions'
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

const endsKey = (from: unknown, to: unknown): string => [from, to].sort().join('#')

export function spotAt(at: Vec): Spot {
  return { at, input: [...at] }
}

/** Of a position that has been worked out. */
export function tidySpot([x, y]: Vec): Spot {
  return spotAt([tidy(x, Math.abs(y)), tidy(y, Math.abs(x))])
}

/** Works out positions as the project writes them. */
export class Ruler {
  private readonly scope

  constructor(readonly project: Project) {
    this.scope = createScope(Object.fromEntries(entriesAt<NumberInput>(project, ['parameters'])), project.units ?? 'SI')
  }

  measure(input: NumberInput, dimension = 'length'): number {
    if (typeof input === 'number') return input
    return atPlace({}, () => evaluateNumber(input, { kind: 'quantity', dimension }, this.scope))
  }

  /** For `linearSum`, which needs no value of an expression. */
  term(factor: number, input: NumberInput, dimension: string): Term {
    return { factor, input, value: isExpression(input) ? 0 : this.measure(input, dimension) }
  }

  /** The fraction s of the way, written so that it follows the parameters of both ends. */
  between(from: unknown, to: unknown, s: number): Spot {
    const [start, end] = [this.coordinates(from), this.coordinates(to)]
    const input = [0, 1].map((i) =>
      start[i] === end[i]
        ? start[i]
        : linearSum([this.term(1 - s, start[i], 'length'), this.term(s, end[i], 'length')], 0),
    )
    return { at: between(this.locate(from), this.locate(to), s), input }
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
  private tolerance = 0
  private lines?: Map<string, string>

  private get points(): [name: string, at: Vec][] {
    if (this.located) return this.located
    this.located = []
    for (const [name, input] of entriesAt<unknown[] | null>(this.project, ['geometry', 'points'])) {
      const at = input?.[2] ? undefined : this.tryLocate(input)
      if (at) this.note(name, at)
    }
    return this.located
  }

  private note(name: string, at: Vec): void {
    this.points.push([name, at])
    this.tolerance = Math.max(this.tolerance, SAME_PLACE * Math.abs(at[0]), SAME_PLACE * Math.abs(at[1]))
  }

  pointNear(at: Vec): string | undefined {
    const { points, tolerance } = this
    const x = at[0]
    for (let i = 0; i < points.length; i++) {
      const other = points[i][1]
      if (Math.abs(other[0] - x) <= tolerance && distance(other, at) <= tolerance) return points[i][0]
    }
  }

  /** The named point there, which is made if there is none. */
  point({ at, input }: Spot): string {
    const existing = input[2] ? undefined : this.pointNear(at)
    if (existing) return existing
    const name = this.freshName('P')
    if (!input[2]) this.note(name, at)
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
  lineBetween(from: string, to: string): string | undefined {
    this.lines ??= new Map(
      entriesAt<Fields | null>(this.project, ['geometry', 'curves']).flatMap(([name, curve]) =>
        curve?.type === 'line' ? [[endsKey(curve.from, curve.to), name]] : [],
      ),
    )
    return this.lines.get(endsKey(from, to))
  }

  /** Lines from each spot to the next; one that is there already is not doubled. */
  chain(spots: readonly Spot[]): string[] {
    const points = spots.map((spot) => this.point(spot))
    return points.slice(1).flatMap((to, i) => {
      const from = points[i]
      if (from === to) return []
      const name = this.lineBetween(from, to) ?? this.add('curves', 'line', { type: 'line', from, to })
      this.lines!.set(endsKey(from, to), name)
      return [name]
    })
  }

  entry(name: string): { key: KeyPath; fields: Fields } | undefined {
    const key = entityKey(this.project, name)
    return key && { key, fields: valueAt(this.project, key) as Fields }
  }
}
