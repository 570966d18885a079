import { existsSync } from 'node:fs'
import { basename, dirname, extname, resolve } from 'node:path'
import { InputError } from '../../../solver/errors'
import { importDxf } from '../../../solver/formats/dxf/import'
import { DRAWING_UNITS } from '../../../solver/formats/dxf/units'
import { FORMAT_VERSION, type Project } from '../../../solver/model/project'
import { serialiseProject } from '../../../solver/model/project-text'
import { suggest } from '../../../solver/model/suggest'
import type { UnitSystem } from '../../../solver/model/unit-systems'
import { PHYSICS } from '../../../solver/physics'
import { formatOf, readLimited, writeAtomically } from '../../host/files'
import { Pool } from '../../host/pool/pool'
import { MODEL_FORMATS } from '../../host/protocol'
import { referenceTo } from '../../host/session/attachments'
import { say } from '../messages'

interface ImportOptions {
  readonly output: string
  readonly units: UnitSystem
  readonly physics?: string
  readonly drawingUnit?: string
}

interface Imported {
  readonly content: Pick<Project, 'geometry' | 'mesh'>
  readonly linesOnly: boolean
  readonly notices: readonly string[]
}

function oneOf<Name extends string>(given: string, known: readonly Name[], what: string): Name {
  const name = known.find((candidate) => candidate === given)
  if (name) return name
  throw new InputError({}, `There is no ${what} "${given}".`, suggest(given, known))
}

function fromDrawing(file: string, { units, drawingUnit }: ImportOptions): Imported {
  const assumeUnit = drawingUnit === undefined ? undefined : oneOf(drawingUnit, DRAWING_UNITS, 'drawing unit')
  const { geometry, size, unit, notices } = importDxf(readLimited(file), file, { units, assumeUnit })
  if (!unit && !assumeUnit) {
    const cause = `The drawing does not name its unit; it measures ${size.map((side) => Number(side.toPrecision(5))).join(' by ')}.`
    throw new InputError({ file }, cause, `Add --drawing-unit with one of: ${DRAWING_UNITS.join(', ')}.`)
  }
  return { content: { geometry }, linesOnly: Object.keys(geometry.regions ?? {}).length === 0, notices }
}

/** The file stays where it is and the project names it. It is read once, to find its faults now. */
async function fromMesh(file: string, { output, drawingUnit }: ImportOptions): Promise<Imported> {
  if (drawingUnit)
    throw new InputError({}, '--drawing-unit is for DXF files.', 'Choose the unit of a mesh with --units.')
  const folder = dirname(resolve(output))
  const content = { mesh: { file: await referenceTo(resolve(file), folder) } }
  const pool = new Pool(1)
  try {
    const project: Project = { camber: FORMAT_VERSION, ...content, physics: { type: 'transport' } }
    const { dimension, warnings } = await pool.run('mesh', { project }, { folder })
    return { content, linesOnly: dimension === 1, notices: warnings }
  } finally {
    await pool.close()
  }
}

export async function importFile(file: string, options: ImportOptions): Promise<void> {
  const { output, units, physics } = options
  formatOf(output, ['camber'])
  if (existsSync(output)) throw new InputError({ file: output }, 'The file already exists.', 'Choose another name.')
  if (physics !== undefined)
    oneOf(
      physics,
      PHYSICS.map(({ schema }) => schema.shape.type.value),
      'physics',
    )
  const read = formatOf(file, MODEL_FORMATS) === 'dxf' ? fromDrawing : fromMesh
  const { content, linesOnly, notices } = await read(file, options)
  const project: Project = {
    camber: FORMAT_VERSION,
    title: basename(file, extname(file)),
    units,
    ...content,
    physics: { type: physics ?? (linesOnly ? 'frame' : 'transport'), parts: [], conditions: [] },
  }
  await writeAtomically(output, serialiseProject(project))
  for (const notice of notices) say(`Warning: ${notice}`)
  say(`Wrote ${output}. It still needs materials, conditions and a study.`)
}
