import type { Environment } from '../environment'
import { summariseMesh } from '../mesh/quality'
import { evaluateProject } from '../model/evaluate'
import type { Project } from '../model/project'
import type { MeshSummary } from '../results/result'
import { marchSettings, type TransientSettings } from '../studies/transient/settings'
import { stepsOfGivenStep } from '../studies/transient/step-choice'
import { meshProject } from './mesh-project'
import { analysisOf, prepare } from './prepare'

export interface StudyCheck {
  readonly type: string
  readonly mesh?: MeshSummary
  /** Of a transient study whose scheme has a limit. */
  readonly stableStep?: number
}

export interface ProjectCheck {
  readonly studies: Readonly<Record<string, StudyCheck>>
  /** Of a project that has no study yet. */
  readonly mesh?: MeshSummary
  readonly warnings: readonly string[]
}

/** Validates and meshes for every study, without solving. Throws what solving would throw up to there. */
export async function checkProject(project: Project, environment: Environment = {}): Promise<ProjectCheck> {
  const model = evaluateProject(project, environment)
  const warnings = new Set<string>()
  const studies: Record<string, StudyCheck> = {}
  for (const [name, settings] of Object.entries(model.studies)) {
    const analysis = analysisOf(settings)
    studies[name] = { type: settings.type }
    if (!analysis) continue
    const { mesh, discretisation } = await prepare(model, analysis, environment, {
      warn: (message) => void warnings.add(message),
      progress: () => {},
    })
    if (analysis.type !== 'modal' && analysis.type !== 'buckling')
      for (const output of Object.values(model.outputs)) discretisation.probe(output)
    studies[name] = { type: settings.type, mesh: mesh.blocks.length ? summariseMesh(mesh) : undefined }
    if (analysis.type !== 'transient') continue
    const transient = settings as TransientSettings
    const marcher = discretisation.transient!(marchSettings(transient, model))
    if (transient.step !== undefined) stepsOfGivenStep(transient.step, transient, marcher)
    if (Number.isFinite(marcher.stableStep)) studies[name] = { ...studies[name], stableStep: marcher.stableStep }
  }
  if (Object.keys(studies).length) return { studies, warnings: [...warnings] }
  const mesh = await meshProject(project, undefined, environment)
  return { studies, mesh: summariseMesh(mesh), warnings: [...mesh.warnings, 'The project has no study yet.'] }
}
