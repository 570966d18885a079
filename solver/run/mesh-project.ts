import type { Environment } from '../environment'
import type { Mesh } from '../mesh/mesh'
import { makeMesh } from '../mesh/make-mesh'
import { evaluateProject } from '../model/evaluate'
import type { Project } from '../model/project'
import { analysisOf, geometryOf, meshOf, settingsOf } from './prepare'
import { readinessFaults } from './readiness'

/** The mesh that a study would use: the first study's, unless one is named. An unfinished model gets a plain one. */
export async function meshProject(project: Project, study?: string, environment: Environment = {}): Promise<Mesh> {
  const model = evaluateProject(project, environment)
  const candidates =
    study === undefined ? Object.values(model.studies) : [settingsOf(model, study), ...Object.values(model.studies)]
  const analysis = candidates.map(analysisOf).find(Boolean)
  const geometry = geometryOf(model)
  const ready = analysis && readinessFaults(model, geometry, analysis).length === 0
  const mesh = ready ? await meshOf(model, analysis, geometry, environment) : undefined
  return mesh?.blocks.length ? mesh : makeMesh({ settings: model.mesh, geometry, request: { order: 2 }, environment })
}
