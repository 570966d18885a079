import { join } from 'node:path'
import { resultToJson } from '../../../solver/run/json'
import { fileStem, makeFolder, writeAtomically } from '../../host/files'
import type { StudyJob } from '../../host/pool/solve-study'
import type { PackedResult } from '../../host/results/pack'
import type { ProjectOptions } from '../arguments'
import { print, say } from '../messages'
import { chosenStudies, solveStudies, withProject, type ProjectRun } from '../project-run'
import { summarise } from '../summary'

export interface SolveOptions extends ProjectOptions, Pick<StudyJob, 'solveTask'> {
  readonly json?: boolean
  readonly out?: string
}

function jsonOf(solved: readonly PackedResult[]): string {
  return JSON.stringify({
    studies: Object.fromEntries(solved.map(({ study, result }) => [study, resultToJson(result)])),
  })
}

async function writeResults({ pool, job }: ProjectRun, solved: readonly PackedResult[], folder: string): Promise<void> {
  await writeAtomically(join(folder, 'results.json'), `${jsonOf(solved)}\n`)
  for (const packed of solved) {
    for (const format of packed.snapshots.length > 0 ? ['csv', 'pvd'] : ['csv']) {
      await pool.run('exportResult', { packed, path: join(folder, `${fileStem(packed.study)}.${format}`) }, job)
    }
  }
  say(`Wrote the results to ${folder}`)
}

export function solve(file: string, options: SolveOptions): Promise<void> {
  const { json, out, study, solveTask } = options
  return withProject(file, options, async (run) => {
    const studies = await chosenStudies(run, study)
    if (out) await makeFolder(out)
    const solved = await solveStudies(run, studies, { pictures: Boolean(out), solveTask })
    if (solved.length === 0) return
    await print(json ? jsonOf(solved) : solved.map(({ study, result }) => summarise(study, result)).join('\n\n'))
    if (out) await writeResults(run, solved, out)
  })
}
