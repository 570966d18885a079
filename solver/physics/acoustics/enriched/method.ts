import type { z } from 'zod'
import { once } from '../../../algorithms/once'
import { dimensionOf } from '../../../continuum/field-model'
import { InputError } from '../../../errors'
import { assignParts } from '../../../fem/selection'
import type { Geometry } from '../../../geometry/geometry'
import { highestOmega, highestWavenumberOf, surveyBlock } from '../../../mesh/adviser'
import type { CellBlock, MeshRequest } from '../../../mesh/mesh'
import { choice, variant } from '../../../model/fields'
import { placeOf } from '../../../model/place'
import type { Discretisation } from '../../discretisation'
import type { Analysis } from '../../physics'
import { isFluid } from '../fluid'
import { acousticWave } from '../mesh-size'
import { resolveAcoustics, type Acoustics } from '../resolve'
import { AcousticResults } from '../results'
import type { AcousticMethod, AcousticModel, AcousticProblem } from '../schema'
import { warnOfApproximations } from '../warnings'
import { HarmonicDuct } from './harmonic'
import { ductModes } from './modal'
import { Network, type DuctState } from './network'

const schema = variant('enriched', 'Wave-enriched', 'For ducts and horns: one element may span several wavelengths.', {
  space: choice(
    ['exponential', 'sine'],
    'Waves',
    'Those of the exponential horn that fits each element, or those of a uniform duct.',
  ).default('exponential'),
})

const SERVED = [
  ...['pressure', 'velocity', 'impedance', 'radiation', 'absorbing', 'open', 'port', 'incident'],
  ...['source', 'point-source', 'initial'],
]
/** The degree of the cells on a bend, which makes their length exact to round-off. */
const CURVE_ORDER = 6
const NOTABLE_ERROR = 0.05

export const enrichedMethod: AcousticMethod = {
  schema,
  sources: [
    {
      authors: 'R. Cornaggia, E. Darrigrand, L. Le Marrec, F. Mahé',
      title: "Enriched finite elements for time-harmonic Webster's equation",
      year: 2018,
    },
  ],
  limits:
    'It assumes plane waves, which fails once the wavelength nears the width of the duct. A source that varies faster than the wave needs a mesh of its own size.',
  studies: ['harmonic', 'modal'],
  refuses(model, { material }, analysis) {
    if (dimensionOf(model) > 1) return 'it solves ducts, which are curves with a section'
    const given = material === undefined ? undefined : model.materials[material]
    if (given?.E && !isFluid(given)) return 'it takes no elastic part'
    if (given?.waterDepth && analysis?.type === 'modal') return 'it has no modes of water waves'
    const other = model.physics.conditions.find(({ type }) => !SERVED.includes(type))
    return other && `it has no "${other.type}" condition`
  },
  meshRequest,
  discretise: (problem) => discretise(problem) as Discretisation,
}

/** One cell to a wavelength; two where the speed varies, and for modes, whose wavelength is only estimated. */
function meshRequest(model: AcousticModel, analysis: Analysis, geometry?: Geometry): MeshRequest {
  if (!geometry) return { order: CURVE_ORDER }
  const { parts } = model.physics
  const length = geometry.edges.reduce((sum, { path }) => sum + path.length, 0)
  const waves = parts.flatMap((part) => acousticWave(model, part) ?? [])
  if (analysis.type === 'modal') {
    const slowness = waves.map((wave) => highestWavenumberOf([wave], 1, geometry)).filter(Boolean)
    const contrast = slowness.length ? Math.min(...slowness) / Math.max(...slowness) : 1
    return { order: CURVE_ORDER, defaultSize: (length * Math.max(0.1, contrast)) / (analysis.modes! + 1) }
  }
  const graded = parts.some(({ material }) => model.materials[material!].soundSpeed?.constant === undefined)
  const wavelength = (2 * Math.PI) / highestWavenumberOf(waves, highestOmega(analysis.frequencies), geometry)
  return { order: CURVE_ORDER, defaultSize: Math.min(length, wavelength / (graded ? 2 : 1)) }
}

/** The degree of a polynomial that follows the wave across the longest cell, for probes and pictures. */
function resolvingOrder({ model, mesh, analysis }: AcousticProblem): number {
  const phases = [...assignParts(mesh, model.physics.parts)].map(([block, part]) => {
    const { coarsest } = surveyBlock(mesh, block, acousticWave(model, part)!, highestOmega(analysis.frequencies))
    return coarsest.wavenumber * coarsest.size
  })
  return 10 + Math.ceil(Math.min(2000, analysis.type === 'modal' ? 4 * Math.PI : Math.max(...phases)))
}

function requireNodalPressures({ pressures }: Acoustics): void {
  const spread = pressures.find(({ patches }) => patches.some(({ shape }) => shape !== 'point'))
  if (!spread) return
  throw new InputError(
    placeOf(spread, 'on'),
    'The method "enriched" holds the pressure at points only.',
    'Name the ends of that duct, or use "lagrange".',
  )
}

function discretise(problem: AcousticProblem): Discretisation<DuctState> {
  const acoustics = resolveAcoustics(problem, resolvingOrder(problem))
  warnOfApproximations(acoustics)
  requireNodalPressures(acoustics)
  const spaceOf = (block: CellBlock): string => (acoustics.parts.get(block)!.method as z.output<typeof schema>).space
  const network = new Network(acoustics, (block) => spaceOf(block) === 'exponential')
  const results = new AcousticResults(acoustics, network.pressure(problem.analysis.type === 'harmonic'))
  const solver = once(() => new HarmonicDuct(network))
  return {
    unknowns: network.size - network.held.length,
    modal(count, mass) {
      if (mass === 'consistent') return ductModes(network, count)
      throw new InputError({ key: ['studies'] }, 'The method "enriched" has no lumped mass.', 'Remove "mass".')
    },
    harmonic(omega, loads, damping) {
      const state = solver().solve(omega, loads, damping)
      results.ports.record(state)
      results.input.record(state)
      return state
    },
    probe: (output) => results.probe(output),
    sampler: () => results.sampler(3 * acoustics.order, true),
    checks: ({ error }) =>
      error === undefined
        ? []
        : [{ label: 'Estimated error of the flow, relative', value: error, limit: NOTABLE_ERROR }],
    findings: () => results.findings(),
  }
}
