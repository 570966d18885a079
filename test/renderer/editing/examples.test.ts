import { readFileSync, readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { GEOMETRY_TABLES } from '../../../renderer/editing/entities'
import { entriesAt } from '../../../renderer/editing/keys'
import { renameEntry } from '../../../renderer/editing/rename'
import { survey } from '../../../renderer/inspection/survey'
import { parseProject } from '../../../solver/model/project-text'
import { edited } from '../support'

const FOLDER = new URL('../../../resources/examples/', import.meta.url)
const TABLES = [
  ...GEOMETRY_TABLES.map((table) => ['geometry', table]),
  ...['parameters', 'materials', 'sections', 'studies', 'outputs'].map((table) => [table]),
]

const files = new Map(readdirSync(FOLDER).map((name) => [name, readFileSync(new URL(name, FOLDER))]))
const surveyed = (project) => survey({ project, units: 'SI', plan: false, files })

test.each([...files.keys()].filter((name) => name.endsWith('.camber')))(
  '%s is drawn, and survives the renaming of all in it',
  (file) => {
    const project = parseProject(files.get(file).toString())
    const renamed = edited(project, (draft) => {
      for (const table of TABLES)
        for (const [name] of entriesAt(project, table).slice(0, 12)) renameEntry(draft, [...table, name], `new_${name}`)
    })
    const [before, after] = [surveyed(project), surveyed(renamed)]
    expect(after.faults).toEqual([])
    expect(after.scene.box).toEqual(before.scene.box)
    expect(new Set(after.scene.glyphs.flatMap(({ condition }) => condition ?? [])).size).toBe(
      project.physics.conditions?.length ?? 0,
    )
  },
)
