import { InputError } from '../../../solver/errors'
import { suggest } from '../../../solver/model/suggest'
import { EXPORT_FORMATS, type ExportRequest } from '../../../solver/results/solved'
import type { View } from '../../../solver/results/view'
import { formatOf, requireWritable } from '../../host/files'
import { MODEL_FORMATS } from '../../host/protocol'
import type { ProjectOptions } from '../arguments'
import { sayWritten } from '../messages'
import { chosenStudies, solveStudies, withProject, type ProjectRun } from '../project-run'

interface ExportOptions
  extends ProjectOptions, Pick<ExportRequest, 'units' | 'table' | 'width'>, Pick<View, 'frame' | 'quantity'> {
  readonly output: string
  readonly view?: string
  readonly chart?: string
}

const RESULT_OPTIONS = ['view', 'frame', 'quantity', 'chart', 'table', 'width', 'units'] as const

function savedView({ project }: ProjectRun, name: string): View {
  const views = project.views ?? {}
  if (Object.hasOwn(views, name)) return views[name]
  throw new InputError({ key: ['views'] }, `There is no view "${name}".`, suggest(name, Object.keys(views)))
}

async function exportResult(run: ProjectRun, options: ExportOptions): Promise<void> {
  const { output: path, units, chart, table, width } = options
  const { study: viewed, ...saved }: Partial<View> = options.view === undefined ? {} : savedView(run, options.view)
  const view = { ...saved, frame: options.frame ?? saved.frame, quantity: options.quantity ?? saved.quantity }
  const studies = await chosenStudies(run, options.study ?? viewed)
  if (studies.length > 1) {
    throw new InputError({}, 'The project has several studies.', `Choose one with --study: ${studies.join(', ')}.`)
  }
  const [packed] = await solveStudies(run, studies, { pictures: true })
  if (packed)
    sayWritten(
      await run.pool.run('exportResult', { packed, path, request: { view, units, chart, table, width } }, run.job),
    )
}

async function exportModel(run: ProjectRun, options: ExportOptions): Promise<void> {
  const unused = RESULT_OPTIONS.find((name) => options[name] !== undefined)
  if (unused) throw new InputError({}, `--${unused} is for results, not for the geometry or the mesh.`, 'Leave it out.')
  sayWritten(
    await run.pool.run('exportModel', { project: run.project, study: options.study, path: options.output }, run.job),
  )
}

export async function exportFile(file: string, options: ExportOptions): Promise<void> {
  const format = formatOf(options.output, [...EXPORT_FORMATS, ...MODEL_FORMATS])
  await requireWritable(options.output)
  const write = MODEL_FORMATS.some((name) => name === format) ? exportModel : exportResult
  await withProject(file, options, (run) => write(run, options))
}
