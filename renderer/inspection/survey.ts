/** What the window shows of a project, as plain data that a worker can hand back. */
import { buildScene, type DrawnModel } from '../../solver/drawing/build-scene'
import { EMPTY_SCENE, type Scene } from '../../solver/drawing/scene'
import type { Environment } from '../../solver/environment'
import { InputError, type Fault } from '../../solver/errors'
import { buildGeometry } from '../../solver/geometry/build'
import type { Geometry } from '../../solver/geometry/geometry'
import { evaluateParts } from '../../solver/model/evaluate'
import type { Project } from '../../solver/model/project'
import type { UnitSystem } from '../../solver/model/unit-systems'
import type { QuantityInfo } from '../../solver/results/result'
import { inspectProject, type Inspection } from '../../solver/run/inspect'
import type { MethodChoice } from '../../solver/run/methods'
import { CONDITIONS, copyOf, itemsAt, sameKey, setAt, startsWith, valueAt } from '../editing/keys'
import { danglingNames } from './references'

export interface SurveyRequest {
  readonly project: Project
  readonly units: UnitSystem
  readonly plan: boolean
  /** The part whose method list is wanted. */
  readonly part?: number
  /** The files that the project names, or why they cannot be read. */
  readonly files: ReadonlyMap<string, Uint8Array | Fault>
}

export interface Survey {
  readonly faults: readonly Fault[]
  readonly scene: Scene
  readonly names: ReadonlySet<string>
  readonly quantities: Readonly<Record<string, QuantityInfo>>
  readonly methods: readonly MethodChoice[]
}

export const EMPTY_SURVEY: Survey = {
  faults: [],
  scene: EMPTY_SCENE,
  names: new Set(),
  quantities: {},
  methods: [],
}

const MOST_ROUNDS = 12

function environmentOf({ files }: SurveyRequest): Environment {
  return {
    readFile(path) {
      const file = files.get(path) ?? { cause: 'The file cannot be read.', remedy: 'Choose it again.' }
      if ('cause' in file) throw new InputError({ file: path }, file.cause, file.remedy)
      return file
    },
  }
}

/** The drawing without its faulty entries, so that one slip does not blank the viewport. */
function soundGeometry(project: Project): Geometry | undefined {
  const trimmed = copyOf({
    camber: 1,
    units: project.units,
    parameters: project.parameters,
    geometry: project.geometry,
  }) as Project
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { parts, faults } = evaluateParts(trimmed, {}, ['geometry'])
    let found = faults
    try {
      if (parts.geometry) return buildGeometry(parts.geometry)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      found = [error.fault]
    }
    const keys = found.flatMap(({ place: { key } }) =>
      key?.[0] === 'geometry' && key.length > 2 ? [key.slice(0, 3)] : [],
    )
    if (!keys.length) return undefined
    for (const key of keys) setAt(trimmed, key, undefined)
  }
}

/** The conditions that have no fault, with the index of each in the project. */
function soundConditions(
  project: Project,
  { parts, faults }: Inspection,
  environment: Environment,
): [DrawnModel['physics'], number[]] {
  const conditions = itemsAt(project, CONDITIONS)
  if (parts.physics) return [parts.physics, [...conditions.keys()]]
  let kept = [...conditions.keys()]
  for (let round = 0, found = faults; round < 3; round++) {
    kept = kept.filter(
      (index, i) => !found.some(({ place }) => startsWith(place.key ?? [], [...CONDITIONS, round ? i : index])),
    )
    const physics = {
      ...(valueAt(project, ['physics']) as Project['physics']),
      parts: [],
      conditions: kept.map((i) => conditions[i]),
    }
    const evaluation = evaluateParts({ ...project, physics }, environment, ['physics'])
    if (evaluation.parts.physics) return [evaluation.parts.physics, kept]
    found = evaluation.faults
  }
  return [undefined, []]
}

export function survey(request: SurveyRequest): Survey {
  const { project, units, plan, part } = request
  const environment = environmentOf(request)
  const inspection = inspectProject(project, environment)
  const geometry = inspection.geometry ?? (project.mesh?.file === undefined ? soundGeometry(project) : undefined)
  const [physics, indices] = soundConditions(project, inspection, environment)
  const model = { units: inspection.parts.units ?? units, physics, outputs: inspection.parts.outputs }
  const scene = geometry ? buildScene(model, geometry, { units, plan }) : EMPTY_SCENE
  const names = [...(geometry?.names.keys() ?? [])].filter((name) => !name.includes('#'))
  const dangling = danglingNames(project, inspection.loadCases).filter(
    ({ place }) => !inspection.faults.some((fault) => sameKey(fault.place.key, place.key)),
  )
  return {
    faults: [...inspection.faults, ...dangling],
    scene: { ...scene, glyphs: scene.glyphs.map((glyph) => ({ ...glyph, condition: indices[glyph.condition!] })) },
    names: new Set(names),
    quantities: inspection.quantities,
    methods: part === undefined ? [] : inspection.methods(part),
  }
}
