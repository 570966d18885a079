/** The steps from a model to its discretisation. */
import type { Environment } from '../environment'
import { InputError } from '../errors'
import { buildGeometry } from '../geometry/build'
import type { Geometry } from '../geometry/geometry'
import { makeMesh } from '../mesh/make-mesh'
import type { Mesh } from '../mesh/mesh'
import { refuseFirst } from '../model/evaluate'
import type { Model, StudyInput } from '../model/model'
import { suggest } from '../model/suggest'
import { physicsOf } from '../physics'
import type { Discretisation } from '../physics/discretisation'
import type { Analysis, Problem } from '../physics/physics'
import { studyOf } from '../studies'
import { readinessFaults } from './readiness'

export function settingsOf(model: Model, study: string): StudyInput {
  if (Object.hasOwn(model.studies, study)) return model.studies[study]
  throw new InputError(
    { key: ['studies'] },
    `There is no study "${study}".`,
    suggest(study, Object.keys(model.studies)),
  )
}

/** Undefined for a study that is made of others. */
export function analysisOf(settings: StudyInput): Analysis | undefined {
  const study = studyOf(settings.type)
  return 'analysis' in study ? study.analysis(settings) : undefined
}

export function geometryOf(model: Pick<Model, 'geometry' | 'mesh'>): Geometry | undefined {
  return model.mesh.file === undefined ? buildGeometry(model.geometry) : undefined
}

export async function meshOf(
  model: Model,
  analysis: Analysis,
  geometry: Geometry | undefined,
  environment: Environment,
): Promise<Mesh> {
  const request = physicsOf(model.physics.type).meshRequest(model, analysis, geometry)
  if (request) return makeMesh({ settings: model.mesh, geometry, request, environment })
  return {
    dimension: geometry?.dimension ?? 2,
    coordinates: new Float64Array(0),
    blocks: [],
    mesher: 'built-in',
    warnings: [],
  }
}

export interface Prepared {
  readonly geometry?: Geometry
  readonly mesh: Mesh
  readonly discretisation: Discretisation
}

export async function prepare(
  model: Model,
  analysis: Analysis,
  environment: Environment,
  { warn, progress }: Pick<Problem, 'warn' | 'progress'>,
): Promise<Prepared> {
  const geometry = geometryOf(model)
  refuseFirst(readinessFaults(model, geometry, analysis))
  progress('Meshing')
  const mesh = await meshOf(model, analysis, geometry, environment)
  mesh.warnings.forEach((warning) => warn(warning))
  progress('Assembling')
  return {
    geometry,
    mesh,
    discretisation: physicsOf(model.physics.type).discretise({ model, analysis, geometry, mesh, warn, progress }),
  }
}
