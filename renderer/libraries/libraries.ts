import materials from '../../resources/libraries/materials.json'
import sections from '../../resources/libraries/sections.json'
import type { Fields } from '../schema/node'

export interface LibraryItem {
  /** What it is called in the project. */
  readonly name: string
  readonly title: string
  readonly group: string
  readonly source?: string
  readonly entry: Fields
}

/** By the table of the project that they go into. */
export const LIBRARIES: Readonly<Record<string, readonly LibraryItem[]>> = {
  materials: materials.map(({ material, ...item }) => ({ ...item, entry: material })),
  sections: Object.entries(sections).map(([name, entry]) => ({
    name,
    title: name,
    group: /^\D+/.exec(name)?.[0].trim() ?? '',
    entry,
  })),
}
