import type { Geometry } from '../../geometry/geometry'
import type { Check } from '../../results/result'
import { worstChecks } from '../../studies/recorder'
import type { Discretisation, Findings } from '../discretisation'
import type { Physics, Problem } from '../physics'
import { frameAlgorithms } from './algorithms'
import { defaultMesh } from './default-mesh'
import { frameOf } from './frame'
import type { FrameMethod } from './method'
import { frameMethods, methodOf } from './methods'
import { missing, partFaults } from './missing'
import { layoutOfDrawing, type Layout } from './model/layout'
import { warnOfUnbalanced } from './model/layup'
import { layoutOfMesh } from './model/mesh-layout'
import { equilibriumCheck } from './results/equilibrium'
import { frameProbe } from './results/probes'
import { MOTION_AND_FORCE, REACTIONS, STRESSES, VECTORS } from './results/quantities'
import { frameSampler } from './results/sampler'
import { frameSchema, type FrameInput, type FrameModel } from './schema'
import type { FrameState } from './structure/state'
import { buildStructure, type Structure } from './structure/structure'
import { frameWave } from './wave'

export const framePhysics: Physics<FrameInput> = {
  schema: frameSchema(frameMethods.map(({ schema }) => schema)),
  methods: frameMethods,
  quantities: ({ physics }) =>
    Object.assign({}, MOTION_AND_FORCE, STRESSES, ...physics.parts.map((part) => methodOf(part).quantities), REACTIONS),
  vectors: () => VECTORS,
  missing,
  wave: frameWave,
  meshRequest(model, analysis, geometry) {
    const ready = geometry && model.physics.parts.length > 0 && partFaults(model).length === 0
    return ready
      ? defaultMesh(model, drawnLayout(model, geometry), analysis)
      : { order: 2, linesOnly: true, defaultDivisions: 1 }
  },
  discretise: (problem) => discretise(problem) as Discretisation,
}

/** The mesh request and the discretisation share one layout. */
const layouts = new WeakMap<Geometry, { model: FrameModel; layout: Layout }>()

function drawnLayout(model: FrameModel, geometry: Geometry): Layout {
  if (layouts.get(geometry)?.model !== model) layouts.set(geometry, { model, layout: layoutOfDrawing(model, geometry) })
  return layouts.get(geometry)!.layout
}

function discretise(problem: Problem<FrameInput>): Discretisation<FrameState> {
  const { model, geometry, mesh, analysis } = problem
  const layout = geometry ? drawnLayout(model, geometry) : layoutOfMesh(model, mesh)
  warnOfUnbalanced(layout.members, problem.warn)
  const structure = buildStructure(problem, layout, methodOf)
  const frame = frameOf(problem, structure)
  const methods = [...new Set([...new Set(layout.members.map(({ part }) => part))].map(methodOf))]
  const algorithms = frameAlgorithms(frame, methods)
  const checksOf = (state: FrameState): Check[] => methods.flatMap((method) => method.checks?.(structure, state) ?? [])
  let ofModes: Check[] = []
  return {
    ...algorithms,
    modal(count, mass) {
      const modes = algorithms.modal!(count, mass)
      ofModes = worstChecks(modes.flatMap(({ eigenvalue, state }) => (eigenvalue > 0 ? checksOf(state) : [])))
      return modes
    },
    unknowns: structure.size - structure.held.length,
    probe: (output) => frameProbe(frame, output),
    sampler: () => frameSampler(frame),
    checks: (state) => [
      ...(analysis.type === 'static' ? [equilibriumCheck(structure, state)] : []),
      ...checksOf(state),
    ],
    findings: () => findingsOf(structure, methods, ofModes),
  }
}

function findingsOf({ elements }: Structure, methods: readonly FrameMethod[], ofModes: readonly Check[]): Findings {
  const all = methods.flatMap(
    (method) =>
      method.findings?.(
        elements.map(({ element }) => element).filter(({ member }) => methodOf(member.part) === method),
      ) ?? [],
  )
  return {
    checks: [...ofModes, ...all.flatMap(({ checks }) => checks ?? [])],
    tables: all.flatMap(({ tables }) => tables ?? []),
    charts: all.flatMap(({ charts }) => charts ?? []),
  }
}
