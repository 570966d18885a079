import { SolveError } from '../../../errors'
import { Prober } from '../../../fem/probe'
import { FieldSampler } from '../../../fem/sampler'
import { diagonal } from '../../../geometry/plane'
import type { Table } from '../../../results/result'
import type { Discretisation, Sampler } from '../../discretisation'
import type { Analysis } from '../../physics'
import { energyDefect } from '../plane/results'
import { refusalOfExactWaves, refusalOfMixedOptions, requireNoDamping, requirePlaneMesh } from '../plane/scope'
import { SIDE_ORDER } from '../plane/side'
import { greatestWavenumber } from '../plane/wavenumber'
import { resolveAcoustics } from '../resolve'
import { AcousticResults } from '../results'
import type { AcousticMethod, AcousticModel, AcousticPart, AcousticProblem } from '../schema'
import { warnOfApproximations } from '../warnings'
import { Fans } from './fans'
import { layOut } from './layout'
import { MODEL_OPTIONS, optionsOf, waveTrackingSchema } from './options'
import {
  ANGLE_COLUMNS,
  angleRows,
  costChart,
  directionMarkers,
  residualCheck,
  residualField,
  wavePressure,
} from './results'
import { track, type WaveState } from './track'

const CELLS_PER_DIAGONAL = 6
/** The size of a cell in radians of the wave: when the waves are chosen to suit, and at most. */
const PHASE = 5
const GREATEST_PHASE = 2000

export const waveTrackingMethod: AcousticMethod = {
  schema: waveTrackingSchema,
  sources: [
    {
      authors: 'M. Amara, S. Chaudry, J. Diaz, R. Djellouli and S. Fiedler',
      title: 'A local wave tracking strategy for efficiently solving mid- and high-frequency Helmholtz problems',
      year: 2013,
    },
  ],
  limits:
    'Tracking pays when few directions meet in a cell; otherwise more fixed waves do better. Sharp corners and obstacles much smaller than a wavelength converge slowly.',
  studies: ['harmonic'],
  refuses,
  quantities: () => ({ residual: { label: 'Misfit on the sides of the cell', dimension: 'pressure' } }),
  meshRequest(model, analysis, geometry) {
    if (!geometry) return { order: SIDE_ORDER }
    const phases = model.physics.parts
      .map(optionsOf)
      .map(({ waves }) => (waves ? Math.max(0.5, (waves - 6) / 2) : PHASE))
    const ofWave = Math.min(...phases) / greatestWavenumber(model, analysis)
    return { order: SIDE_ORDER, defaultSize: Math.min(ofWave, diagonal(geometry.bounds) / CELLS_PER_DIAGONAL) }
  },
  discretise: (problem) => discretise(problem) as Discretisation,
}

function refuses(model: AcousticModel, part: AcousticPart, analysis?: Analysis): string | undefined {
  const { clusters, groups } = optionsOf(part)
  if (clusters && groups !== 'clusters') return 'its option "clusters" needs "groups": "clusters"'
  return refusalOfExactWaves(model, part, analysis) ?? refusalOfMixedOptions(model, part, MODEL_OPTIONS)
}

function discretise(problem: AcousticProblem): Discretisation<WaveState> {
  requirePlaneMesh(problem)
  const resolved = resolveAcoustics(problem, 1)
  const fans = new Fans(resolved)
  if (fans.phase > GREATEST_PHASE) {
    const cause = `A cell spans ${Math.round(fans.phase / (2 * Math.PI))} wavelengths, which is too many to search for a direction.`
    throw new SolveError({ key: ['mesh'] }, cause, 'Refine the mesh.')
  }
  const order = Math.ceil(0.6 * fans.phase) + 4
  const acoustics = { ...resolved, order, prober: new Prober(resolved.domain, order, problem.geometry?.points) }
  const layout = layOut(acoustics, fans)
  warnOfApproximations(acoustics)
  const options = optionsOf(problem.model.physics.parts[0])
  const results = new AcousticResults(acoustics, wavePressure(layout))
  const residual = residualField(layout)
  const angles: Table['rows'][number][] = []

  function sampler(): Sampler<WaveState> {
    const divisions = Math.ceil(1.5 * fans.phase) + 2
    const common = results.sampler(divisions, false)
    const misfits = new FieldSampler(acoustics.domain, { residual }, { divisions })
    return {
      canvas: common.canvas,
      sample(state) {
        const snapshot = common.sample(state)
        return {
          fields: { ...snapshot.fields, ...misfits.sample(state).fields },
          markers: directionMarkers(layout, state),
          charts: [...(snapshot.charts ?? []), ...costChart(state)],
        }
      },
    }
  }

  return {
    unknowns: layout.size,
    harmonic(omega, loads, damping) {
      requireNoDamping(acoustics, damping)
      const state = track(layout, options, { omega, loads })
      const { value, limit } = residualCheck(layout, state)
      if (value > limit) {
        problem.warn(
          'The plane waves do not resolve the field, so it comes out too weak however smooth it looks. ' +
            'Use more "waves", more groups or a finer mesh; the field "residual" shows where.',
        )
      }
      results.ports.record(state)
      if (options.tracking) angles.push(...angleRows(layout, state))
      return state
    },
    probe: (output) =>
      output.quantity === 'residual' ? acoustics.prober.probe(output, residual) : results.probe(output),
    sampler,
    checks: (state) => [
      residualCheck(layout, state),
      { label: 'Least-squares cost', value: state.fit.cost, dimension: 'pressure^2' },
      ...energyDefect(acoustics, results.ports.scattering(state)),
    ],
    findings: () => ({
      ...results.findings(),
      tables: angles.length ? [{ title: 'Tracked angles', columns: ANGLE_COLUMNS, rows: angles }] : [],
    }),
  }
}
