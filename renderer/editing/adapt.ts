/** Keeping true what parts, conditions and mesh sizes say of shapes that have been cut, reversed or moved. */
import { withoutCopyNumber } from '../../solver/drawing/plan-shapes'
import type { KeyPath } from '../../solver/errors'
import type { Project } from '../../solver/model/project'
import { fieldsIn, fieldsOf, isPosition } from '../schema/fields-in'
import { isFields, nodeAt, resolved, type Fields, type SchemaNode } from '../schema/node'
import { freeName, leavesOf, ownerOf } from './entities'
import { tidy } from './expressions'
import { FORMULAS, carriedField, usesPosition } from './formulas'
import { PLACED_LISTS, copyOf, entriesAt, isSame, itemsAt, namesOf, namesValue, setAt } from './keys'
import { mirrors, type Motion } from './motions'
import { bodyTarget } from './parts'
import { renameEntry } from './rename'
import { Ruler, type PositionInput } from './sketch'
import { endsOnStretch, onStretch, type Stretch } from './stretch'
import { negate, turnEntry } from './turn'

/** Says to the user what an edit has done that cannot be seen at once. */
export type Tell = (remark: string) => void

/** What has happened to a point, curve, side, region or solid. */
export interface Change {
  readonly stretch?: Stretch
  readonly move?: {
    readonly motion: Motion
    /** Whether what is given in x and y is turned along. */
    readonly turns: boolean
    imageOf(position: unknown): PositionInput
  }
}

const FIELDS_STAY = 'Formulas and tables of x and y are as they were, so they now give their values at the new place.'

/** The positions in a method's options follow the shapes that they lie on, and not the part. */
export const movesWithPart = (key: KeyPath): boolean => key[0] === 'zones' || key[0] === 'velocityNodes'

export class Adapter extends Ruler {
  /** The copies that materials and sections have needed, with the key of each original. */
  private readonly variants: [original: KeyPath, name: string][] = []

  constructor(
    project: Project,
    private readonly tell: Tell,
  ) {
    super(project)
  }

  /** The entry as it applies after the change; undefined if it no longer does. */
  adapted(declared: SchemaNode, original: Fields, change: Change): Fields | undefined {
    const { stretch, move } = change
    const [entry, node] = [copyOf(original), resolved(declared, original)]
    if (move?.turns) turnEntry(this, entry, node, move.motion)
    for (const field of fieldsOf(this.project, node, entry)) {
      const { kind, table } = field.node
      const set = (value: unknown): void => setAt(entry as Project, field.key, value)
      if (FORMULAS.includes(kind!)) set(this.formula(field.value, change))
      else if (table === 'materials' || table === 'sections') set(this.variant([table, field.value as string], change))
      else if (move && movesWithPart(field.key) && isPosition(field)) set(move.imageOf(field.value))
    }
    for (const zone of move && mirrors(move.motion) && Array.isArray(entry.zones) ? entry.zones : [])
      if (zone?.type === 'line') [zone.from, zone.to] = [zone.to, zone.from]
    return stretch ? this.along(entry, node, stretch) : entry
  }

  /** Gives the entries that say different things of different shapes one entry for each. */
  divide(changes: ReadonlyMap<string, Change>): void {
    const changeOf = (name: string): Change | undefined => {
      const plain = withoutCopyNumber(name)
      const ofLoop = plain.slice(plain.indexOf('.') + 1)
      return changes.get(plain) ?? changes.get(ownerOf(this.project, plain)) ?? changes.get(ofLoop)
    }
    for (const list of PLACED_LISTS) {
      const node = nodeAt(this.project, [...list, 0])
      const entries = itemsAt(this.project, list).flatMap((entry) =>
        node && isFields(entry) && entry.at === undefined ? this.divided(node, entry, changeOf) : [entry],
      )
      if (entries.length) setAt(this.project, list, entries)
    }
    this.dropReplaced()
  }

  private divided(node: SchemaNode, entry: Fields, changeOf: (name: string) => Change | undefined): Fields[] {
    if (!resolved(node, entry).properties?.on) return [entry]
    const bodies = (): string[] =>
      entriesAt<Fields>(this.project, ['geometry', `${bodyTarget(this.project)}s`]).flatMap(([name, shape]) =>
        shape?.void ? [] : [name],
      )
    const named = namesOf(entry.on ?? '*').flatMap((name) => (name === '*' ? bodies() : [name]))
    const [leaves, plain] = [leavesOf(this.project, named), { ...entry, on: [] }]
    if (entry.type === 'tie' && !leaves.every(changeOf)) return [entry]
    const texts = new Map<Change | undefined, string | undefined>([[undefined, JSON.stringify(plain)]])
    const groups = new Map<string | undefined, string[]>()
    for (const leaf of leaves) {
      const change = changeOf(leaf)
      if (!texts.has(change)) texts.set(change, JSON.stringify(this.adapted(node, plain, change!)))
      const text = texts.get(change)
      if (!groups.get(text)?.push(leaf)) groups.set(text, [leaf])
    }
    if (!groups.size) return [entry]
    return [...groups].flatMap(([text, names]) =>
      text ? [copyOf({ ...JSON.parse(text), on: groups.size > 1 ? namesValue(names) : entry.on })] : [],
    )
  }

  private formula(value: unknown, { stretch, move }: Change): unknown {
    if (move && !move.turns && usesPosition(value)) this.tell(FIELDS_STAY)
    const carried = move?.turns ? carriedField(this, value, move.motion) : value
    return stretch ? onStretch(this, carried, stretch) : carried
  }

  private along(entry: Fields, { properties = {} }: SchemaNode, stretch: Stretch): Fields | undefined {
    const { divisions } = entry
    const share = tidy(Math.abs(stretch.to - stretch.from))
    if (stretch.to < stretch.from && properties.qt) negate(this, entry, 'qt', properties.qt)
    if (typeof divisions === 'number') entry.divisions = Math.max(1, Math.round(divisions * share))
    if (typeof divisions === 'string' && share < 1) entry.divisions = `max(1, round(${share}*(${divisions})))`
    if (entry.end === undefined) return entry
    const end = endsOnStretch(entry.end, stretch)
    return end ? { ...entry, end } : undefined
  }

  /** The name of the material or section as it is after the change: a copy, if it varies or has axes. */
  private variant(key: readonly [string, string], change: Change): string {
    const [table, name] = key
    const entries = entriesAt<Fields>(this.project, [table])
    const original = entries.find(([own]) => own === name)?.[1]
    const changed = isFields(original) && this.adapted(nodeAt(this.project, key)!, original, change)
    if (!changed || isSame(changed, original)) return name
    const existing = entries.find(([, other]) => isSame(other, changed))?.[0]
    if (existing) return existing
    const copy = freeName(this.project, [table], name)
    setAt(this.project, [table, copy], changed)
    this.variants.push([key, copy])
    return copy
  }

  /** An original that nothing uses any more hands its name on to its first copy. */
  private dropReplaced(): void {
    for (const [[table, name], copy] of this.variants.splice(0)) {
      const isUsed = fieldsIn(this.project, ['reference']).some(
        ({ node, value }) => node.table === table && value === name,
      )
      if (isUsed) {
        this.tell(`"${name}" differs from place to place, so "${copy}" has been added to the ${table}.`)
        continue
      }
      setAt(this.project, [table, name], undefined)
      renameEntry(this.project, [table, copy], name as string)
    }
  }
}
