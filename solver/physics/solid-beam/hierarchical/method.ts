import { diagonal } from '../../../geometry/plane'
import { once } from '../../../algorithms/once'
import { REACTIONS } from '../../../continuum/quantities'
import { InputError, SolveError } from '../../../errors'
import { SingularMatrixError } from '../../../linalg'
import type { Output } from '../../../model/output'
import { placeOf } from '../../../model/place'
import type { Chart, Table } from '../../../results/result'
import type { Discretisation, LoadFactors, Probe } from '../../discretisation'
import { Beam } from '../beam'
import { probeBeam } from '../results/probe'
import { BeamSampler } from '../results/sampler'
import type { Slices } from '../results/slice'
import type { SolidBeamMethod, SolidBeamProblem } from '../schema'
import { solveDirectly } from './direct'
import { Expansion } from './expansion'
import { BeamLoads } from './loads'
import { hierarchicalSchema, optionsOf, type Options } from './options'
import { solveSeparated, type Update } from './separated'
import { sliceOf } from './slice'
import { stiffnessTerms } from './stiffness'
import { BeamSupports, type Reaction } from './supports'
import { added, elasticForces, innerProduct, type BeamSystem, type Coefficients } from './system'
import { torsionCheck } from './torsion'

export const hierarchicalMethod: SolidBeamMethod = {
  schema: hierarchicalSchema,
  sources: [
    {
      authors: "O. Polit, L. Gallimard, P. Vidal, M. D'Ottavio, G. Giunta, S. Belouettar",
      title:
        'An analysis of composite beams by means of hierarchical finite elements and a variables separation method',
      year: 2015,
    },
  ],
  limits:
    'One polynomial spans all plies, so stresses across them jump where they should not, and converge unevenly with the order. Regions that do not touch still move together.',
  unrefined:
    'Smaller cells refine only the axis of the beam. The error of the order over its section, often the larger one, is not in the estimate: repeat it with "by": "order".',
  studies: ['static'],
  // The cells only carry Gauss points, so they may be as large as the drawing allows.
  meshRequest: (_model, _analysis, geometry) => ({
    order: 4,
    defaultCells: 'quad',
    defaultSize: geometry && diagonal(geometry.bounds),
  }),
  discretise: (problem) => discretise(problem) as Discretisation,
}

interface BeamState extends Slices {
  readonly reactions: readonly Reaction[]
  readonly energy: number
}

/** A fixed count of products that leaves more than this is warned of; it is about 1% of the stresses. */
const COARSE_CHANGE = 1e-4

function discretise(problem: SolidBeamProblem): Discretisation<BeamState> {
  const { model } = problem
  const options = optionsOf(model)
  if (!model.physics.parts.some(({ method }) => 'order' in method && method.order)) {
    problem.warn(
      'No "order" is set, so it is 2. That serves only to bend a bar of one material; plies, torsion and shear stresses need 6 or more.',
    )
  }
  const beam = new Beam(problem)
  const expansion = new Expansion(problem, beam, options)
  const { axis, basis, points } = expansion
  const supports = new BeamSupports(expansion, model.physics.conditions)
  const selective = options.integration === 'selective'
  const system = once(() => ({ held: supports.held, terms: stiffnessTerms(beam, axis, basis, points, selective) }))
  const slicesOf = (U: Coefficients): Slices => ({ sliceAt: (z, segment) => sliceOf(expansion, U, z, segment) })
  const checkTorsion = torsionCheck(expansion, problem.warn)
  let charts: Chart[] = []

  const solveFor = (factors: LoadFactors): BeamState => {
    const loads = new BeamLoads(model, expansion, factors).values
    const solved = solveSystem(problem, options, system(), loads, supports.prescribed(factors))
    const forces = elasticForces(system().terms, solved.solution)
    charts = solved.charts
    checkTorsion(slicesOf(solved.solution))
    return {
      ...slicesOf(solved.solution),
      reactions: supports.reactions(added(forces, loads, -1)),
      energy: innerProduct(solved.solution, forces) / 2,
    }
  }
  return {
    unknowns: 3 * basis.size * axis.nodeCount - supports.heldCount(),
    static(combinations) {
      supports.requireSupported((motion): BeamState => ({ ...slicesOf(motion), reactions: [], energy: 0 }))
      return combinations.map(solveFor)
    },
    probe(output) {
      if (output.quantity === 'energy') return ({ energy }) => [energy, 0]
      const component = REACTIONS.findIndex((name) => name === output.quantity)
      return component < 0 ? probeBeam(beam, axis.ends, output) : probeReaction(beam, supports, output, component)
    },
    sampler() {
      const sampler = new BeamSampler(model, beam, axis.ends, basis.centroid)
      return {
        canvas: sampler.canvas,
        sample: (state) => ({ ...sampler.sample(state), tables: [reactionTable(state)] }),
      }
    },
    findings: () => ({ charts }),
  }
}

function solveSystem(
  { warn, progress }: SolidBeamProblem,
  options: Options,
  system: BeamSystem,
  loads: Coefficients,
  prescribed: Coefficients,
): { solution: Coefficients; charts: Chart[] } {
  try {
    if (!options.separated) {
      const rest = added(loads, elasticForces(system.terms, prescribed), -1)
      return { solution: added(prescribed, solveDirectly(system, rest, warn)), charts: [] }
    }
    const report = (fraction: number): void => progress('Adding products', fraction)
    const { solution, updates, settled } = solveSeparated(system, loads, prescribed, options, report)
    const { products, change: last } = updates.at(-1)!
    if (!settled && last > (options.products ? COARSE_CHANGE : 100 * options.tolerance)) {
      warn(
        `The last of ${products} products still changed the energy by a share of ${last.toExponential(0)}. Set more "products", or solve directly.`,
      )
    }
    return { solution, charts: [historyChart(updates)] }
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error
    throw new SolveError(
      { key: ['physics', 'parts'] },
      'The equations are singular to working precision: the beam is too slender, or its section changes too much, for this order.',
      'Lower the order or the number of elements.',
    )
  }
}

function historyChart(updates: readonly Update[]): Chart {
  const y = updates.map(({ change }) => Math.max(change, Number.EPSILON))
  return {
    title: 'Convergence of the products',
    x: { label: 'Product' },
    y: { label: 'Relative change of energy', log: true },
    series: [{ label: 'Change', x: updates.map(({ products }) => products), y, style: 'line-points' }],
  }
}

function reactionTable({ reactions }: BeamState): Table {
  return {
    title: 'Reactions',
    columns: [
      { label: 'z', dimension: 'length' },
      ...REACTIONS.map((label) => ({ label, dimension: 'force' })),
      ...['Mx', 'My', 'Mz'].map((label) => ({ label, dimension: 'moment' })),
    ],
    rows: reactions.map(({ z, force, moment }) => [z, ...force, ...moment]),
  }
}

function probeReaction(beam: Beam, supports: BeamSupports, output: Output, component: number): Probe<BeamState> {
  const place = placeOf(output, output.over ? 'over' : 'at')
  const z = output.at && !output.on ? beam.segments[0].prober.coordinatesOf(output.at, place)[2] : NaN
  if (!supports.held.some((motion) => beam.isSameStation(motion.z, z))) {
    throw new InputError(
      place,
      'A reaction is read at a supported station.',
      'Give only "at", with the z of a support.',
    )
  }
  return ({ reactions }) => [reactions.find((reaction) => beam.isSameStation(reaction.z, z))!.force[component], 0]
}
