/** The operations that end in files: reports, results and models in other formats. */
import { basename, dirname, extname, join } from 'node:path'
import { version } from '../../../package.json'
import { InputError } from '../../../solver/errors'
import type { Geometry } from '../../../solver/geometry/geometry'
import { evaluateParts, evaluateProject, refuseFirst } from '../../../solver/model/evaluate'
import type { Model } from '../../../solver/model/model'
import type { Project } from '../../../solver/model/project'
import { serialiseProject } from '../../../solver/model/project-text'
import type { UnitSystem } from '../../../solver/model/unit-systems'
import { EXPORT_FORMATS, REPORT_FORMATS, type ExportRequest } from '../../../solver/results/solved'
import { meshProject } from '../../../solver/run/mesh-project'
import { geometryOf } from '../../../solver/run/prepare'
import { formatOf, sha256, writeAtomically } from '../files'
import { MODEL_FORMATS } from '../protocol'
import { unpack, type PackedResult } from '../results/pack'
import type { JobContext } from './messages'

export interface ReportJob {
  readonly project: Project
  readonly results: readonly PackedResult[]
  readonly path: string
  readonly fileName: string
  readonly units?: UnitSystem
}

export interface ResultExport {
  readonly packed: PackedResult
  readonly path: string
  readonly request?: Omit<ExportRequest, 'format'>
}

export interface Written {
  readonly paths: string[]
  readonly warnings: readonly string[]
}

export interface ModelExport {
  readonly project: Project
  readonly study?: string
  readonly path: string
}

export async function writeReport(
  { project, results, path, fileName, units }: ReportJob,
  job: JobContext,
): Promise<Written> {
  const format = formatOf(path, REPORT_FORMATS)
  job.progress({ task: 'Writing the report' })
  const model = evaluateProject(project, job.environment)
  const meshed = results.find(({ result }) => result.mesh)
  const mesh = meshed && (await meshProject(project, meshed.study, job.environment))
  const hash = sha256(serialiseProject(project), ...new Set(results.flatMap(({ files }) => Object.values(files))))
  const input = {
    project,
    model,
    geometry: geometryOf(model),
    mesh,
    studies: results.map(unpack),
    fileName,
    version,
    hash,
    units,
  }
  const { bytes, warnings } = await (await import('../report/report')).makeReport(input, format)
  await writeAtomically(path, bytes)
  return { paths: [path], warnings }
}

export async function writeResult({ packed, path, request }: ResultExport): Promise<Written> {
  const format = formatOf(path, EXPORT_FORMATS)
  const stem = basename(path, extname(path))
  const { exportResult } = await import('../export/export')
  const [paths, warnings]: [string[], string[]] = [[], []]
  for await (const file of exportResult(unpack(packed), { ...request, format }, stem)) {
    const target = file.name === `${stem}.${format}` ? path : join(dirname(path), file.name)
    await writeAtomically(target, file.bytes)
    paths.push(target)
    warnings.push(...(file.warnings ?? []))
  }
  return { paths, warnings }
}

/** The drawing can be exported while the physics is still unfinished. */
function drawingOf(project: Project, job: JobContext): Pick<Model, 'mesh' | 'units'> & { geometry: Geometry } {
  const { parts, faults } = evaluateParts(project, job.environment, ['geometry', 'mesh'])
  refuseFirst(faults)
  const model = parts as Model
  const geometry = geometryOf(model)
  if (geometry) return { geometry, mesh: model.mesh, units: model.units }
  throw new InputError(
    { key: ['mesh', 'file'] },
    'The project has an imported mesh and no drawing.',
    'Export it as .msh.',
  )
}

async function modelText({ project, study, path }: ModelExport, job: JobContext): Promise<string> {
  const format = formatOf(path, MODEL_FORMATS)
  if (format === 'msh') {
    return (await import('../../../solver/formats/msh/write')).writeMsh(
      await meshProject(project, study, job.environment),
    )
  }
  const { geometry, mesh, units } = drawingOf(project, job)
  if (format === 'geo') return (await import('../../../solver/formats/geo')).writeGeo(geometry, mesh)
  return (await import('../../../solver/formats/dxf/write')).writeDxf(geometry, units)
}

export async function writeModel(input: ModelExport, job: JobContext): Promise<Written> {
  await writeAtomically(input.path, await modelText(input, job))
  return { paths: [input.path], warnings: [] }
}
