import type { Environment } from '../environment'
import { summariseMesh } from '../mesh/quality'
import { blocksNamed } from '../mesh/select'
import { CELLS } from '../mesh/topology'
import type { Model, StudyInput } from '../model/model'
import { physicsOf } from '../physics'
import { MechanismError } from '../physics/discretisation'
import type { Check, StudyResult } from '../results/result'
import { Recorder } from '../studies/recorder'
import type { AnalysisRun, AnalysisStudy, Reporter, StudyFindings, Task } from '../studies/study'
import { partsInForce } from './methods'
import { prepare, type Prepared } from './prepare'

const ENTITY_DIMENSIONS = { vertex: 0, 'solid-point': 0, edge: 1, face: 2, wall: 2, cap: 2, volume: 3 }

function dimensionOfNames({ geometry, mesh }: Prepared, names: readonly string[]): number {
  if (names.includes('*')) return geometry?.dimension ?? mesh.dimension
  if (!geometry) return Math.max(0, ...blocksNamed(mesh, names).map(({ shape }) => CELLS[shape].dimension))
  return names
    .flatMap((name) => geometry.names.get(name) ?? [])
    .reduce((most, { kind }) => Math.max(most, ENTITY_DIMENSIONS[kind]), 0)
}

/** With pictures wanted, a mechanism is a result that shows its free motion. */
async function runOrShowMechanism(study: AnalysisStudy, run: AnalysisRun<StudyInput>): Promise<StudyFindings> {
  try {
    return await study.run(run)
  } catch (error) {
    if (!(error instanceof MechanismError) || !error.motion || !run.recorder.pictures || run.share.count > 1)
      throw error
    run.recorder.restart()
    run.recorder.motion = 'mode'
    const { fields } = run.recorder.sample(error.motion)
    const moving = physicsOf(run.model.physics.type)
      .vectors(run.model)
      .flatMap(({ displaces, components }) => (displaces ? components : []))
    const shown = Object.entries(fields).filter(([name], i) => (moving.length ? moving.includes(name) : i === 0))
    run.recorder.showSnapshot({ label: 'Free motion' }, { fields: Object.fromEntries(shown) })
    return { outputs: {}, failure: error.fault }
  }
}

const overLimit = ({ label, value, limit, remedy }: Check): string[] =>
  limit !== undefined && !(Math.abs(value) <= limit)
    ? [
        `${label}: ${value.toPrecision(2)}, which is above ${Number(limit.toPrecision(2))}. ${remedy ?? 'Do not rely on this result as it stands.'}`,
      ]
    : []

export async function runAnalysis(
  study: AnalysisStudy,
  settings: StudyInput,
  model: Model,
  task: Task,
  environment: Environment,
  { progress = () => {}, storeSnapshot }: Reporter,
): Promise<Omit<StudyResult, 'type' | 'seconds' | 'units'>> {
  const warnings = new Set<string>()
  const voice = {
    warn: (message: string) => void warnings.add(message),
    progress: (name: string, fraction?: number) => progress({ task: name, fraction }),
  }
  let prepared = await prepare(model, study.analysis(settings), environment, voice)
  const recorder = new Recorder(model, physicsOf(model.physics.type), prepared.discretisation, {
    pictures: task.pictures,
    meshDimensionOf: (over) => dimensionOfNames(prepared, over),
    storeSnapshot,
  })
  progress({ task: 'Solving' })
  const own = await runOrShowMechanism(study, {
    settings,
    model,
    discretisation: prepared.discretisation,
    recorder,
    share: task.share ?? { index: 0, count: 1 },
    rediscretise: async (changed, analysis) =>
      (prepared = await prepare(changed, analysis, environment, voice)).discretisation,
    warn: voice.warn,
    progress,
  })
  const { mesh, discretisation } = prepared
  const findings = discretisation.findings?.() ?? {}
  const methodChecks = [...recorder.checks, ...(findings.checks ?? [])]
  return {
    ...own,
    unknowns: discretisation.unknowns,
    warnings: [...warnings, ...methodChecks.flatMap(overLimit)],
    outputDimensions: recorder.outputDimensions,
    methods: [...new Set(partsInForce(model).map(({ method }) => method.type))],
    mesh: mesh.blocks.length ? summariseMesh(mesh) : undefined,
    checks: [...methodChecks, ...(own.checks ?? [])],
    tables: [...(own.tables ?? []), ...(findings.tables ?? [])],
    charts: [...(own.charts ?? []), ...(findings.charts ?? [])],
    picture: recorder.picture(),
  }
}
