import { basename } from 'node:path'
import type { UnitSystem } from '../../../solver/model/unit-systems'
import { REPORT_FORMATS } from '../../../solver/results/solved'
import { formatOf, requireWritable } from '../../host/files'
import type { ProjectOptions } from '../arguments'
import { sayWritten } from '../messages'
import { chosenStudies, solveStudies, withProject } from '../project-run'

interface ReportOptions extends ProjectOptions {
  readonly output: string
  readonly units?: UnitSystem
}

export async function report(file: string, options: ReportOptions): Promise<void> {
  const { output: path, study, units } = options
  formatOf(path, REPORT_FORMATS)
  await requireWritable(path)
  await withProject(file, options, async (run) => {
    const studies = await chosenStudies(run, study)
    const results = await solveStudies(run, studies, { pictures: true })
    // A report that silently lacks a study would look complete.
    if (results.length < studies.length) return
    const input = { project: run.project, results, units, path, fileName: basename(file) }
    sayWritten(await run.pool.run('report', input, run.job))
  })
}
