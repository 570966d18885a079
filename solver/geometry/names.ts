import { InputError, type Place } from '../errors'
import { LIMITS } from '../model/limits'
import { suggest } from '../model/suggest'

/** The names of a drawing. A leaf names one thing; a group or a pattern's name stands for other names. */
export class NameTable {
  private readonly defined = new Set<string>()
  private readonly lists = new Map<string, { names: readonly string[]; place: Place }>()
  private readonly expanded = new Map<string, string[]>()
  private owners?: Map<string, string[]>

  define(name: string, place: Place): void {
    if (this.defined.has(name))
      throw new InputError({ ...place, names: [name] }, `The name "${name}" is used twice.`, 'Rename one of the two.')
    if (name === '*') throw new InputError(place, 'The name "*" is kept for every cell.', 'Choose another name.')
    this.defined.add(name)
  }

  defineList(name: string, names: readonly string[], place: Place): void {
    this.define(name, place)
    this.lists.set(name, { names, place })
  }

  all(): Iterable<string> {
    return this.defined
  }

  /** The leaves that a name stands for; a name that is not defined stands for itself. */
  leaves(name: string): string[] {
    const seen = new Set<string>()
    const visit = (member: string, within: readonly string[]): void => {
      const list = this.lists.get(member)
      if (list && within.includes(member))
        throw new InputError(list.place, `The group "${member}" contains itself.`, 'Remove it from its own members.')
      if (list && within.length > LIMITS.nesting)
        throw new InputError(
          list.place,
          `Groups are nested more than ${LIMITS.nesting} deep.`,
          'List the members directly.',
        )
      if (seen.has(member)) return
      seen.add(member)
      for (const inner of list?.names ?? []) visit(inner, [...within, member])
    }
    visit(name, [])
    return [...seen].filter((member) => !this.lists.has(member))
  }

  /** Ends the defining, and gives the leaves of every list. */
  close(): ReadonlyMap<string, readonly string[]> {
    const owners = (this.owners = new Map<string, string[]>())
    for (const [name, { names, place }] of this.lists) {
      const unknown = names.find((member) => !this.defined.has(member))
      if (unknown !== undefined) throw unknownName(unknown, 'name', this.defined, place)
      this.expanded.set(name, this.leaves(name))
      for (const leaf of this.expanded.get(name)!) owners.set(leaf, [...(owners.get(leaf) ?? []), name])
    }
    return this.expanded
  }

  /** These leaves, and every list that holds one of them. */
  withLists(leaves: readonly string[]): string[] {
    return [...new Set([...leaves, ...leaves.flatMap((leaf) => this.owners?.get(leaf) ?? [])])]
  }
}

export function unknownName(name: string, kind: string, known: Iterable<string>, place: Place): InputError {
  return new InputError(place, `The geometry has no ${kind} "${name}".`, suggest(name, known))
}
