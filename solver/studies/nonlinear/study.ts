import { addedLoads, type Gauge, type Imperfection, type NonlinearSystem } from '../../algorithms/nonlinear-system'
import { InputError, SolveError, type Fault } from '../../errors'
import { placeOf } from '../../model/place'
import type { LoadFactors } from '../../physics/discretisation'
import type { Table } from '../../results/result'
import { loadFactors } from '../loads'
import { spreadIndices } from '../recorder'
import type { AnalysisRun, AnalysisStudy } from '../study'
import { History, LOAD_FACTOR, type Curve } from './history'
import { nonlinearSchema, type NonlinearSettings } from './settings'
import { courseOf } from './stages'
import { Tracer, type Incident } from './tracer'

type Run = AnalysisRun<NonlinearSettings>

const MOST_FRAMES = 250

const rounded = (value: number): number => Number(value.toPrecision(4))

function imperfectionOf({ settings, model, discretisation }: Run): Imperfection<unknown> | undefined {
  const { imperfection, geometry } = settings
  if (!imperfection) return undefined
  if (geometry === 'small') {
    const cause = 'An imperfection does nothing while displacements are taken as small.'
    throw new InputError(placeOf(imperfection), cause, 'Set "geometry" to "large".')
  }
  const mode = discretisation.buckling!(imperfection.mode, loadFactors(model, imperfection.loads))[
    imperfection.mode - 1
  ]
  if (!mode) {
    const remedy = 'Give the imperfection "loads" that put a member in compression.'
    throw new SolveError(placeOf(imperfection, 'mode'), 'The model has no such buckling mode.', remedy)
  }
  return { mode: mode.state, amplitude: imperfection.amplitude }
}

function reading({ indices, weights }: Gauge, u: Float64Array): number {
  return indices.reduce((sum, unknown, i) => sum + weights[i] * u[unknown], 0)
}

/** Gives the fault that ended the stages early, if one did. */
function runStages(run: Run, system: NonlinearSystem<unknown>, tracer: Tracer, history: History): Fault | undefined {
  const { settings, model, recorder } = run
  const courses = settings.stages.map((stage) => courseOf(stage, system))
  const loads = settings.stages.map((stage) => loadFactors(model, stage.loads))
  const total = courses.reduce((sum, { steps }) => sum + steps, 0)
  const shown = spreadIndices(total, MOST_FRAMES)
  let standing: LoadFactors = {}
  let iterations = 0
  for (const [i, course] of courses.entries()) {
    tracer.startStage(standing, loads[i])
    const [start, first] = [tracer.point.u, tracer.steps]
    let curve: Curve | undefined
    for (const outcome of course.run(tracer, run.warn)) {
      const { u, factor } = tracer.point
      if (outcome === 'failed') {
        const { label, at } = system.largest(tracer.tangent.u)
        return {
          place: { ...placeOf(settings.stages[i]), at },
          cause: `Step ${tracer.steps - first + 1} of stage ${i + 1} found no equilibrium beyond the load factor ${rounded(factor)}, where ${label} grows fastest.`,
          remedy: course.remedy,
        }
      }
      if (!curve) {
        const gauge = course.gauge ?? system.largest(u.map((value, k) => value - start[k]))
        history.curves.push(
          (curve = { stage: i + 1, gauge, first, displacements: [reading(gauge, start)], factors: [0] }),
        )
      }
      const [state, index, x] = [system.endStep(), tracer.steps - 1, reading(curve.gauge, u)]
      recorder.read(state).forEach(([value], k) => history.outputs[k].push(value))
      curve.displacements.push(x)
      curve.factors.push(factor)
      history.factors.push(factor)
      history.iterations.push(tracer.newton.iterations - iterations)
      iterations = tracer.newton.iterations
      if (system.dissipated !== undefined) history.dissipated.push(system.dissipated)
      const label = `${courses.length > 1 ? `Stage ${i + 1}, step` : 'Step'} ${tracer.steps - first}`
      if (shown.has(index) || outcome === 'last')
        recorder.show({ label, value: factor, dimension: 'none', index }, state)
      const point = {
        series: `Load factor of stage ${i + 1}`,
        x,
        y: factor,
        xLabel: curve.gauge.label,
        xDimension: curve.gauge.dimension,
      }
      run.progress({ task: label, fraction: tracer.steps / total, point })
    }
    standing = addedLoads(standing, tracer.point.factor, loads[i])
  }
  return undefined
}

function warnOfIncidents({ bifurcations, jumps }: Tracer, warn: Run['warn']): void {
  const where = ([{ step, from, to }, ...later]: Incident[]): string =>
    `in step ${step + 1}, near the load factor ${rounded((from + to) / 2)}${later.length ? `, and ${later.length} more later` : ''}`
  if (bifurcations.length) {
    warn(
      `The path passed a bifurcation ${where(bifurcations)}. Beyond it the structure is unstable, and a real one would leave this path. Add an "imperfection" to follow the other branch.`,
    )
  }
  if (jumps.length) {
    warn(
      `The structure made a jump to another equilibrium ${where(jumps)}. A real one would snap or crack there, with inertia that is left out here. Use "path" to trace what lies between.`,
    )
  }
}

function criticalTables({ limits, bifurcations }: Tracer): Table[] {
  const rows = [
    ...limits.found.map((factor, i) => [`Limit point ${i + 1}`, factor]),
    ...bifurcations.map(({ from, to }, i) => [`Bifurcation ${i + 1}`, (from + to) / 2]),
  ]
  return rows.length ? [{ title: 'Critical points', columns: [{ label: 'Point' }, LOAD_FACTOR], rows }] : []
}

export const nonlinearStudy: AnalysisStudy<NonlinearSettings> = {
  schema: nonlinearSchema,
  analysis: ({ geometry }) => ({ type: 'nonlinear', geometry }),
  run(run) {
    const { settings, discretisation, recorder } = run
    recorder.prepareOutputs()
    recorder.motion = 'frames'
    const system = discretisation.nonlinear!(settings.geometry, imperfectionOf(run))
    const [tracer, history] = [new Tracer(system), new History(recorder)]
    const failure = runStages(run, system, tracer, history)
    warnOfIncidents(tracer, run.warn)
    const { tables = [], charts = [], checks } = system.findings()
    return {
      factors: history.factors,
      limits: tracer.limits.found,
      outputs: recorder.named((i) => history.outputs[i]),
      details: {
        bifurcations: tracer.bifurcations.map(({ from, to }) => (from + to) / 2),
        iterations: history.iterations,
        residuals: tracer.residuals,
        ...(system.dissipated !== undefined && { dissipated: history.dissipated }),
      },
      checks,
      tables: [history.table(), ...criticalTables(tracer), ...tables],
      charts: [...history.charts(), ...charts],
      failure,
    }
  },
}
