import type { Environment } from '../environment'
import { evaluateProject } from '../model/evaluate'
import type { Project } from '../model/project'
import type { Task } from '../studies/study'
import { planSweep, type SweepRun } from '../studies/sweep/points'
import { settingsOf } from './prepare'

/** Every task that a sweep will ask for, for a host that sends them to other machines beforehand. */
export function sweepTasks(project: Project, study: string, environment: Environment): Task[] {
  const model = evaluateProject(project, environment)
  const sweep = planSweep({ project, model, environment, settings: settingsOf(model, study) as SweepRun['settings'] })
  return sweep.points.map((_, point) => sweep.task(point))
}
