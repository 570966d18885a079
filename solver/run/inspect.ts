import type { Environment } from '../environment'
import type { Fault } from '../errors'
import { buildGeometry } from '../geometry/build'
import type { Geometry } from '../geometry/geometry'
import { evaluateParts } from '../model/evaluate'
import type { Model } from '../model/model'
import type { Project } from '../model/project'
import { attempt as noteFault } from '../model/resolve'
import { physicsOf } from '../physics'
import type { Analysis } from '../physics/physics'
import type { QuantityInfo } from '../results/result'
import { loadCases } from '../studies/loads'
import { methodChoices, type MethodChoice } from './methods'
import { analysisOf } from './prepare'
import { readinessFaults } from './readiness'

export interface Inspection {
  /** The top-level keys that could be evaluated. */
  readonly parts: Partial<Model>
  /** Present if they all could. */
  readonly model?: Model
  readonly geometry?: Geometry
  /** What is wrong or still missing; empty if every study can start. */
  readonly faults: readonly Fault[]
  readonly quantities: Readonly<Record<string, QuantityInfo>>
  readonly loadCases: readonly string[]
  /** The method list for `physics.parts[index]`. */
  methods(index: number): MethodChoice[]
}

const NO_STUDY: Fault = {
  place: { key: ['studies'] },
  cause: 'There is no study.',
  remedy: 'Add one, such as a static study.',
}

/** All that an editor shows of a project without meshing it. A wrong or unfinished project is no error here. */
export function inspectProject(project: Project, environment: Environment = {}): Inspection {
  const evaluation = evaluateParts(project, environment)
  const { parts } = evaluation
  const faults = [...evaluation.faults]
  const attempt = <T>(work: () => T): T | undefined => noteFault({}, faults, work)
  const imported = project.mesh?.file !== undefined
  const geometry = parts.geometry && !imported ? attempt(() => buildGeometry(parts.geometry!)) : undefined
  // The method list and the quantities do not wait for the studies, outputs and mesh to be right.
  const usable =
    parts.geometry && parts.materials && parts.sections && parts.physics
      ? ({ mesh: {}, studies: {}, outputs: {}, ...parts } as Model)
      : undefined
  const analyses: Analysis[] = Object.values(parts.studies ?? {}).flatMap(
    (settings) => attempt(() => analysisOf(settings)) ?? [],
  )
  if (usable && (geometry || imported)) {
    for (const analysis of analyses.length ? analyses : [undefined])
      faults.push(...(attempt(() => readinessFaults(usable, geometry, analysis)) ?? []))
  }
  if (parts.studies && Object.keys(parts.studies).length === 0) faults.push(NO_STUDY)
  return {
    parts,
    model: evaluation.faults.length ? undefined : usable,
    geometry,
    quantities: (usable && attempt(() => physicsOf(usable.physics.type).quantities(usable))) ?? {},
    loadCases: usable ? loadCases(usable) : [],
    methods: (index) =>
      (usable?.physics.parts[index] && attempt(() => methodChoices(usable, usable.physics.parts[index], analyses))) ??
      [],
    faults: [...new Map(faults.map((fault) => [JSON.stringify(fault), fault])).values()],
  }
}
