import { ref } from 'vue'
import type { ExportRequest, ReportFormat } from '../../solver/results/solved'
import type { ReportSettings } from '../../solver/results/view'
import { host } from '../stores/connection'
import { useDocument } from '../stores/document'
import { useNotices } from '../stores/notices'
import { useResults } from '../stores/results'
import { baseName, chooseTarget } from './choose-file'

/** Whether the report's dialog is open. */
export const isReporting = ref(false)

function tell(paths: readonly string[] | undefined): void {
  const fault = useResults().failure
  if (paths)
    useNotices().show({
      text: `Wrote ${baseName(paths[0])}${paths.length > 1 ? ` and ${paths.length - 1} more` : ''}.`,
    })
  else if (fault) useNotices().show({ text: `${fault.cause} ${fault.remedy}`, tone: 'error' })
}

export async function exportModel(extension: 'dxf' | 'geo' | 'msh'): Promise<void> {
  const path = await chooseTarget('Export', extension)
  if (!path) return
  tell(
    await useResults().attempt(`Export ${baseName(path)}`, (job) => host.exportModel(job, useDocument().project, path)),
  )
}

export async function exportResult(request: ExportRequest): Promise<void> {
  const results = useResults()
  const path = await chooseTarget('Export results', request.format, `-${results.study}`)
  if (!path || !results.current) return
  const { id: resultId } = results.current
  tell(await results.attempt(`Export ${baseName(path)}`, (job) => host.exportResult(job, { resultId, path, request })))
}

/** Reports the chosen study and all that have been solved. What is missing or out of date is solved first. */
export async function writeReport(format: ReportFormat, settings: ReportSettings): Promise<void> {
  const [document, results] = [useDocument(), useResults()]
  if (JSON.stringify(settings) !== JSON.stringify(document.project.report ?? {})) {
    document.set('Report settings', ['report'], JSON.parse(JSON.stringify(settings)))
  }
  const path = await chooseTarget('Write report', format)
  if (!path) return
  const { project, displayUnits: units } = document
  const studies = results.studies.filter((name) => name === results.study || results.held.has(name))
  for (const name of studies) if (!results.isFresh(name) && !(await results.solve(name))) return tell(undefined)
  if (project !== document.project)
    return useNotices().show({
      text: 'The model changed while it was solved. Write the report again.',
      tone: 'warning',
    })
  const resultIds = studies.map((name) => results.held.get(name)!.id)
  tell(
    await results.attempt(`Report ${baseName(path)}`, (job) => host.report(job, { project, resultIds, path, units })),
  )
}
