/** The runs of a convergence study: the model as it is, then ever finer. */
import type { z } from 'zod'
import { InputError, SolveError } from '../../errors'
import { choice, count, quantity, variant } from '../../model/fields'
import { placeOf } from '../../model/place'
import type { Project } from '../../model/project'
import type { StudyResult } from '../../results/result'
import {
  describeFailure,
  innerStudyKey,
  innerStudyName,
  outcomeOf,
  refined,
  withMethods,
  withOnlyStudy,
} from '../composite/inner-study'
import type { CompositeRun } from '../study'

export const convergenceSchema = variant(
  'convergence',
  'Convergence',
  'Solves on finer and finer meshes, and estimates the error of each output.',
  {
    ...innerStudyKey,
    by: choice(
      ['mesh', 'order'],
      'Refine',
      'Smaller cells, or a higher order on the same cells. By mesh, unless the mesh is a file.',
    ).optional(),
    levels: count('Runs', 'How many, the present model included. Four show whether the rate is steady.', {
      min: 3,
      max: 10,
    }).prefault(4),
    ratio: quantity(
      'none',
      'Ratio',
      'Of the cell sizes of two runs in a row. 2 unless set, or less for a large model.',
      { min: 1.1, max: 4 },
    ).optional(),
  },
)

export type ConvergenceRun = CompositeRun<z.output<typeof convergenceSchema>>

export interface Level {
  readonly label: string
  readonly result: StudyResult
  /** In proportion to the spacing of the unknowns. */
  readonly size: number
}

/** The unknowns that the finest run should not pass, by the dimension of the mesh. */
const BUDGET = [Infinity, 2e5, 4e5, 1.5e5]
const GENTLEST_RATIO = 1.25

export function dimensionOf({ model }: ConvergenceRun, { mesh }: StudyResult): number {
  const cells = mesh?.cells ?? {}
  if (cells.tet || cells.hex) return 3
  return cells.triangle || cells.quad || (!cells.line && Object.keys(model.geometry.regions).length) ? 2 : 1
}

/** Where one part sets the order for all, the others stay as they are. */
function raised({ model, settings }: ConvergenceRun, project: Project, by: number): Project {
  const methods = model.physics.parts.map(({ method }) => method as { type: string; order?: number })
  const isOrdered = (type: string): boolean => methods.some((other) => other.type === type && other.order !== undefined)
  const fixed = methods.find(({ type }) => !isOrdered(type))
  if (fixed) {
    const remedy = 'Set one if it takes one, or refine by "mesh", on a drawn geometry or a .geo file.'
    throw new InputError(placeOf(settings, 'by'), `The method "${fixed.type}" has no order to raise.`, remedy)
  }
  return withMethods(project, (method, part) => {
    const { type, order } = methods[part]
    return { ...method, type, ...(order !== undefined && { order: order + by }) }
  })
}

/** A transient's step shrinks with the cells, so that the estimate covers the error in time too. */
function finer(run: ConvergenceRun, study: string, by: 'mesh' | 'order', first: StudyResult, level: number): Project {
  const { project, settings, model } = run
  const room =
    (BUDGET[dimensionOf(run, first)] / first.unknowns) ** (1 / (dimensionOf(run, first) * (settings.levels - 1)))
  const factor = (by === 'order' ? 2 : (settings.ratio ?? Math.max(GENTLEST_RATIO, Math.min(2, room)))) ** level
  const step = first.details?.step
  const alone = withOnlyStudy(project, study, typeof step === 'number' ? { step: step / factor } : {})
  return by === 'order' ? raised(run, alone, level) : refined(alone, factor, model.mesh.refine)
}

function cellCount({ mesh, unknowns }: StudyResult): number {
  const { line = 0, triangle = 0, quad = 0, tet = 0, hex = 0 } = mesh?.cells ?? {}
  return tet + hex || triangle + quad || line || unknowns
}

/** The runs that succeeded, from coarse to fine, and why the next one did not. */
export async function solveLevels(
  run: ConvergenceRun,
): Promise<{ by: 'mesh' | 'order'; levels: Level[]; stopped?: string }> {
  const { project, settings, model, solve, progress } = run
  const study = innerStudyName(run)
  const fixedMesh = /\.msh$/i.test(model.mesh.file ?? '')
  const by = settings.by ?? (fixedMesh ? 'order' : 'mesh')
  if (by === 'mesh' && fixedMesh)
    throw new InputError(
      placeOf(settings, 'by'),
      'A mesh that comes from a file cannot be refined.',
      'Refine by "order".',
    )
  const first = await solve({ project: withOnlyStudy(project, study), study, pictures: false })
  if (first.failure) throw new SolveError(first.failure.place, first.failure.cause, first.failure.remedy)
  const projects = Array.from({ length: settings.levels - 1 }, (_, i) => finer(run, study, by, first, i + 1))
  let done = 1
  const outcomes = await Promise.all(
    projects.map((project) =>
      outcomeOf(solve({ project, study, pictures: false })).finally(() =>
        progress({ task: 'Refining', fraction: ++done / settings.levels }),
      ),
    ),
  )
  const failed = outcomes.findIndex((outcome) => describeFailure(outcome))
  const results = [first, ...outcomes.slice(0, failed < 0 ? undefined : failed).map(({ result }) => result!)]
  // A method may refine cells of its own, which the mesh does not show.
  const isHidden = results
    .slice(1)
    .some((next, i) => cellCount(next) <= cellCount(results[i]) && next.unknowns > results[i].unknowns)
  const levels = results
    .map((result) => ({
      result,
      size: (by === 'mesh' && !isHidden ? cellCount(result) : result.unknowns + 1) ** (-1 / dimensionOf(run, first)),
    }))
    .filter(({ size }, i, all) => all.slice(0, i).every((coarser) => size < coarser.size))
    .map((level, i) => ({ ...level, label: `Run ${i + 1}` }))
  const stopped = failed < 0 ? undefined : `Run ${failed + 2} failed. ${describeFailure(outcomes[failed])}`
  if (levels.length >= 3) return { by, levels, stopped }
  throw new SolveError(
    placeOf(settings),
    `An estimate needs three ever finer runs. ${stopped ?? 'Refining did not change the mesh.'}`,
    'Start from a coarser mesh, or change "ratio" or "by".',
  )
}
