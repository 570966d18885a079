import { shearWave } from '../../../continuum/shear-wave'
import { InputError } from '../../../errors'
import type { Geometry } from '../../../geometry/geometry'
import { highestOmega, highestWavenumberOf } from '../../../mesh/adviser'
import type { MeshRequest } from '../../../mesh/mesh'
import type { Discretisation } from '../../discretisation'
import type { Analysis } from '../../physics'
import { acousticWave } from '../mesh-size'
import { resolveAcoustics } from '../resolve'
import { AcousticResults } from '../results'
import type { AcousticMethod, AcousticModel, AcousticProblem } from '../schema'
import { waveChecks } from './checks'
import { waveFields } from './fields'
import { Honeycomb } from './honeycomb'
import { demRefusal, demSchema, elementOf } from './options'
import { warnOfThinSolids } from './sizes'
import { WaveSolver, type WaveState } from './solve'
import { placeStars } from './stars'

/** The degree of a polynomial that follows the waves in a cell, and the steps along an edge that show them. */
const ORDER = 5
const DIVISIONS = 5
const CURVED_ORDER = 3
const FEWEST_CELLS = 6

export const demMethod: AcousticMethod = {
  schema: demSchema,
  sources: [
    {
      authors: 'P. Massimi, R. Tezaur, C. Farhat',
      title:
        'A discontinuous enrichment method for three-dimensional multiscale harmonic wave propagation problems in multi-fluid and fluid–solid media',
      year: 2008,
    },
  ],
  limits:
    'It needs hexahedra, uniform materials and loads on faces. Smooth waves do not follow the field at sharp inner corners or the bending of thin plates, and cells far smaller than a wavelength are ill-conditioned.',
  studies: ['harmonic'],
  refuses: demRefusal,
  meshRequest,
  discretise: (problem) => discretise(problem) as Discretisation,
}

function meshRequest(model: AcousticModel, analysis: Analysis, geometry?: Geometry): MeshRequest {
  const request = { order: CURVED_ORDER, defaultCells: 'hex' as const }
  if (!geometry) return request
  const sizes = model.physics.parts.map((part) => {
    const wave = acousticWave(model, part) ?? shearWave(model, part)
    return elementOf(model, part).edge.usual / highestWavenumberOf([wave], highestOmega(analysis.frequencies), geometry)
  })
  const { min, max } = geometry.bounds
  const diagonal = Math.hypot(...max.map((high, axis) => high - min[axis]))
  return { ...request, defaultSize: Math.min(diagonal / FEWEST_CELLS, ...sizes) }
}

function discretise(problem: AcousticProblem): Discretisation<WaveState> {
  const acoustics = resolveAcoustics(problem, ORDER)
  const honeycomb = new Honeycomb(acoustics)
  warnOfThinSolids(problem, honeycomb)
  const tables = placeStars(honeycomb)
  const solver = new WaveSolver(acoustics, honeycomb)
  const { pressure, response } = waveFields(acoustics, honeycomb)
  const results = new AcousticResults(acoustics, pressure, undefined, response)
  let unknowns = 0
  return {
    get unknowns() {
      return unknowns
    },
    harmonic(omega, loads, damping) {
      if (damping?.mass || damping?.stiffness) {
        throw new InputError(
          { key: ['studies'] },
          'The method "dem" takes no "damping" from the study.',
          'Give the materials a "lossFactor" instead.',
        )
      }
      const state = solver.solve({ omega, loads })
      unknowns = Math.max(unknowns, state.multiplierCount)
      return state
    },
    probe: (output) => results.probe(output),
    sampler: () => results.sampler(DIVISIONS, true),
    checks: (state) => waveChecks(honeycomb, state),
    findings: () => ({ ...results.findings(), tables }),
  }
}
