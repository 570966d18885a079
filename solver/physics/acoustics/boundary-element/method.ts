import type { z } from 'zod'
import type { Geometry } from '../../../geometry/geometry'
import { diagonal } from '../../../geometry/plane'
import { meshGeometry } from '../../../mesh/built-in'
import type { Mesh, MeshRequest } from '../../../mesh/mesh'
import { choice, variant } from '../../../model/fields'
import type { Discretisation } from '../../discretisation'
import type { Analysis } from '../../physics'
import { energyDefect } from '../plane/results'
import {
  refusalOfExactWaves,
  refusalOfMixedOptions,
  requireNoDamping,
  requirePlaneMesh,
  requirePressuresOnSides,
} from '../plane/scope'
import { SIDE_ORDER, meshSides } from '../plane/side'
import { CYLINDER_ARRAYS } from '../plane/sources'
import { greatestWavenumber } from '../plane/wavenumber'
import { resolveAcoustics } from '../resolve'
import { AcousticResults } from '../results'
import type { AcousticMethod, AcousticModel, AcousticPart, AcousticProblem } from '../schema'
import { warnOfApproximations } from '../warnings'
import { boundaryOf, drawnSides, type Boundary } from './boundary'
import { Equations, type PanelState } from './equations'
import { panelMismatch, panelPressure } from './field'
import { foreseePanels } from './panel-limit'

const PANELS_PER_WAVE = 12
const FEWEST_PER_WAVE = 6
const PANELS_PER_DIAGONAL = 40
const PANELS_PER_EDGE = 6
/** The cells on which the field is read: their size in radians of the wave, and their number along the diagonal. */
const CANVAS = { phase: 2.5, fewest: 12, most: 150, order: 4, divisions: 4, crowdedDivisions: 2, crowded: 1000 }

const schema = variant(
  'boundary-element',
  'Boundary elements',
  'Panels on the sides only: for many obstacles in one fluid, in open space or in a channel.',
  {
    panels: choice(['curved', 'straight'], 'Panels', 'Whether they follow curved sides or are their chords.').default(
      'curved',
    ),
  },
)

export const boundaryElementMethod: AcousticMethod = {
  schema,
  sources: [CYLINDER_ARRAYS],
  limits:
    'One uniform fluid without losses, in the plane. Time grows with the cube of the number of panels, and sharp corners need short ones.',
  studies: ['harmonic'],
  refuses,
  meshRequest,
  discretise: (problem) => discretise(problem) as Discretisation,
}

function meshRequest(model: AcousticModel, analysis: Analysis, geometry?: Geometry): MeshRequest {
  if (!geometry) return { order: SIDE_ORDER }
  const ofWave = (2 * Math.PI) / (PANELS_PER_WAVE * greatestWavenumber(model, analysis))
  const defaultSize = Math.min(ofWave, diagonal(geometry.bounds) / PANELS_PER_DIAGONAL)
  foreseePanels(model, geometry, defaultSize)
  return { order: SIDE_ORDER, linesOnly: true, defaultDivisions: PANELS_PER_EDGE, defaultSize }
}

function refuses(model: AcousticModel, part: AcousticPart, analysis?: Analysis): string | undefined {
  const general = refusalOfExactWaves(model, part, analysis) ?? refusalOfMixedOptions(model, part, ['panels'])
  if (general) return general
  if (model.physics.parts.some(({ material }) => material !== part.material)) return 'it needs one fluid throughout'
  return model.materials[part.material ?? '']?.lossFactor ? 'it needs a fluid without a loss factor' : undefined
}

function discretise(problem: AcousticProblem): Discretisation<PanelState> {
  const { geometry, model } = problem
  const cells = { ...problem, mesh: geometry ? canvasMesh(problem, geometry) : problem.mesh }
  requirePlaneMesh(cells)
  const acoustics = resolveAcoustics(cells, CANVAS.order)
  requirePressuresOnSides(acoustics)
  const outer = geometry
    ? drawnSides(geometry, problem.mesh)
    : meshSides(acoustics.domain).flatMap(({ side, right }) => (right ? [] : [side]))
  const { panels } = model.physics.parts[0].method as z.output<typeof schema>
  const boundary = boundaryOf(acoustics, panels === 'straight' ? outer.map((side) => side.chord()) : outer)
  warnOfApproximations(acoustics)
  checkPanels(boundary)
  const equations = new Equations(boundary)
  const results = new AcousticResults<PanelState>(acoustics, panelPressure(boundary), (port, { pressure }) =>
    equations.ports.get(port)!.project(pressure),
  )
  const { count } = boundary.panels
  return {
    unknowns: count,
    harmonic(omega, loads, damping) {
      requireNoDamping(acoustics, damping)
      const state = equations.solve({ omega, loads })
      results.ports.record(state)
      return state
    },
    probe: (output) => results.probe(output),
    sampler: () =>
      results.sampler(count > CANVAS.crowded || !geometry ? CANVAS.crowdedDivisions : CANVAS.divisions, true),
    checks: (state) => [panelMismatch(boundary, state), ...energyDefect(acoustics, results.ports.scattering(state))],
    findings: () => results.findings(),
  }
}

/** Cells for pictures, probes and reductions. They have no part in the solution. */
function canvasMesh({ model, analysis }: AcousticProblem, geometry: Geometry): Mesh {
  const extent = diagonal(geometry.bounds)
  const ofWave = CANVAS.phase / greatestWavenumber(model, analysis)
  const size = Math.max(extent / CANVAS.most, Math.min(extent / CANVAS.fewest, ofWave))
  return meshGeometry(geometry, { size, cells: model.mesh.cells }, { order: SIDE_ORDER })
}

function checkPanels({ acoustics: { problem }, panels }: Boundary): void {
  const longest = panels.sides.reduce((most, { length }) => Math.max(most, length), 0)
  const perWave = (2 * Math.PI) / (greatestWavenumber(problem.model, problem.analysis) * longest)
  if (perWave >= FEWEST_PER_WAVE) return
  problem.warn(
    `The panels are too long for the highest frequency: there are as few as ${Number(perWave.toPrecision(2))} to a wavelength. ` +
      'Refine the mesh, or leave its size out.',
  )
}
