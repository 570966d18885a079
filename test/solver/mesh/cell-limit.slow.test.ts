import { readFileSync, readdirSync } from 'node:fs'
import { expect, it } from 'vitest'
import { parseProject } from '../../../solver'
import { expectRefusal } from '../../support/solve'

const GALLERY = new URL('../../../resources/examples/', import.meta.url)

// The gallery has every physics, and the methods that lay out their own cells. Meshing any of these would never end.
it.each(readdirSync(GALLERY).filter((name) => name.endsWith('.camber')))(
  'refuses a size of 1e-9 in %s',
  async (name) => {
    const project = parseProject(readFileSync(new URL(name, GALLERY), 'utf8'))
    const [study] = Object.entries<{ type: string }>(project.studies as never).find(
      ([, { type }]) => !/compare|sweep|convergence/.test(type),
    )!
    const error = await expectRefusal({ ...project, mesh: { size: 1e-9 } }, 2, /the limit is 20,000,000/, { study })
    expect(error.fault.place.key?.[0]).toBe('mesh')
  },
)
