import type { Environment } from '../environment'
import { evaluateParts, evaluateProject, refuseFirst } from '../model/evaluate'
import type { Model } from '../model/model'
import type { Project } from '../model/project'
import { physicsOf } from '../physics'
import type { Picture, StudyResult } from '../results/result'
import { studyOf } from '../studies'
import type { AnalysisStudy, Reporter, Task } from '../studies/study'
import { runAnalysis } from './analysis'
import { settingsOf } from './prepare'

export type SolveTask = (task: Task) => Promise<StudyResult>

function handOverSnapshots(picture: Picture | undefined, { storeSnapshot }: Reporter): Picture | undefined {
  if (!picture || !storeSnapshot) return picture
  const frames = picture.frames.map(({ snapshot, ...frame }, i) => {
    if (snapshot) storeSnapshot(i, snapshot)
    return frame
  })
  return { ...picture, frames }
}

/** Runs one study. `solveOther` takes the runs that a study such as a sweep is made of; by default they run here. */
export async function runTask(
  task: Task,
  environment: Environment = {},
  reporter: Reporter = {},
  solveOther: SolveTask = inTurn((other) => runTask(other, environment)),
): Promise<StudyResult> {
  const start = performance.now()
  const model = evaluateProject(task.project, environment)
  const settings = settingsOf(model, task.study)
  const study = studyOf(settings.type)
  const finish = (result: Omit<StudyResult, 'type' | 'seconds' | 'units'>): StudyResult => ({
    type: settings.type,
    ...result,
    units: model.units,
    seconds: (performance.now() - start) / 1000,
  })
  if ('run' in study) return finish(await runAnalysis(study, settings, model, task, environment, reporter))
  const { project, pictures } = task
  const progress = reporter.progress ?? (() => {})
  const result = await study.compose({
    name: task.study,
    settings,
    project,
    model,
    physics: physicsOf(model.physics.type),
    pictures,
    environment,
    solve: solveOther,
    progress,
  })
  return finish({ ...result, picture: handOverSnapshots(result.picture, reporter) })
}

/** One at a time, so that each run's memory and time are its own. */
function inTurn(solve: SolveTask): SolveTask {
  let last: Promise<unknown> = Promise.resolve()
  return (task) => {
    const result = last.then(() => solve(task))
    last = result.catch(() => {})
    return result
  }
}

/** How a host may spread a study: as the runs that it is made of, or as up to `pieces` shares. */
export function planStudy(
  project: Project,
  name: string,
  environment: Environment = {},
): { composite: boolean; pieces: number } {
  const { parts, faults } = evaluateParts(project, environment, ['studies'])
  refuseFirst(faults)
  const settings = settingsOf(parts as Model, name)
  const study = studyOf(settings.type)
  return { composite: 'compose' in study, pieces: ('split' in study && study.split?.pieces(settings)) || 1 }
}

/** The result of a study from those of its shares, in order. Frames follow each other in the same order. */
export function joinShares(shares: readonly StudyResult[]): StudyResult {
  return shares.length === 1 ? shares[0] : (studyOf(shares[0].type) as AnalysisStudy).split!.join(shares)
}
