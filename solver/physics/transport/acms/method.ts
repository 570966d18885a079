import { once } from '../../../algorithms/once'
import type { LinearState } from '../../../algorithms/operators'
import { Space } from '../../../fem/space'
import { splitEvenly } from '../../../fem/split-cells'
import { SingularMatrixError } from '../../../linalg'
import { topBlocks } from '../../../mesh/select'
import { cellCount } from '../../../mesh/topology'
import { placeOf } from '../../../model/place'
import type { Table } from '../../../results/result'
import type { Discretisation, LoadFactors, Probe } from '../../discretisation'
import { TransportOperators } from '../lagrange/operators'
import { NodalResults } from '../lagrange/results'
import { refusalOfShape, requirePlaneMesh } from '../plane-methods'
import { flowDimension } from '../quantities'
import { resolveTransport, type Transport } from '../resolve'
import type { TransportMethod, TransportProblem } from '../schema'
import { CoarseSystem, type CoarseSolution } from './coarse-system'
import { assembleCells, type FineProblem } from './condensation'
import { errorEstimator } from './estimate'
import { acmsSchema, optionError, optionsOf, type Options } from './options'
import { FineMesh, cellNodesOf, partitionByGrid, partitionInTurn } from './partition'
import { basisInsets, centralCell, coarseEdges, type Coarsening } from './pictures'
import { skeletonOf } from './skeleton'
import { spaceOf } from './spaces'

const MOST_FINE_CELLS = 4_000_000
/** With no mesh size, the coarse cells across the model, and the fine ones across a group. */
const DEFAULT_DIVISIONS = { coarse: 10, fine: 12 }

export const acmsMethod: TransportMethod = {
  schema: acmsSchema,
  sources: [
    {
      authors: 'U. L. Hetmaniuk, R. B. Lehoucq',
      title: 'A special finite element method based on component mode synthesis',
      year: 2010,
    },
  ],
  limits:
    'It is never more accurate than its fine mesh, which must resolve the material, and for one load case it is slower than solving that mesh.',
  studies: ['static'],
  refuses: (model, part) =>
    part.velocityNodes || part.velocity?.some(({ constant }) => constant !== 0)
      ? 'it takes no velocity'
      : refusalOfShape(model, part),
  quantities: (model) => ({
    energy: {
      label: 'Energy, ½a(u, u) − (f, u)',
      dimension: `${flowDimension(model, 2)}*temperature`,
      outputOnly: true,
      global: true,
    },
  }),
  meshRequest(model, _analysis, geometry) {
    const { cellSize } = optionsOf(model)
    if (cellSize) return { order: 1, defaultSize: (cellSize * (model.mesh.refine ?? 1)) / DEFAULT_DIVISIONS.fine }
    const extent = geometry && Math.hypot(...geometry.bounds.max.map((x, d) => x - geometry.bounds.min[d]))
    return { order: 4, defaultCells: 'quad', defaultSize: extent && extent / DEFAULT_DIVISIONS.coarse }
  },
  discretise: (problem) => discretise(problem) as Discretisation,
}

interface State extends LinearState {
  readonly solution: CoarseSolution
}

function discretise(problem: TransportProblem): Discretisation<State> {
  const { model } = problem
  const options = optionsOf(model)
  const transport = resolveOnFineMesh(problem, options)
  const space = new Space(transport.domain, 1)
  const operators = new TransportOperators(transport, space, problem.warn)
  const results = new NodalResults(model, transport, space, operators)
  const chosen =
    options.basisAt && transport.prober.locate(options.basisAt, placeOf(model.physics.parts[0], 'method', 'basisAt'))
  const reduced = once(() => coarsen(problem, options, transport, space, operators))

  const estimator = once(() => errorEstimator(reduced().fine, reduced().space.blocks, reduced().system.skeleton))

  function solve(combinations: readonly LoadFactors[]): State[] {
    const { system } = reduced()
    const solutions = system.solve(combinations, (loads) => ({
      load: operators.load({ loads }).re,
      fixed: operators.prescribed({ loads }).re,
    }))
    return solutions.map((solution, i) => ({
      loads: combinations[i],
      values: { re: solution.u },
      residual: once(() => ({ re: system.reactions(solution) })),
      solution,
    }))
  }

  const energy: Probe<State> = ({ solution }) => [solution.energy / 2 - solution.work, 0]

  return {
    get unknowns() {
      const { traces, cellModes } = reduced().space
      return cellModes.reduce((sum, { values }) => sum + values.length, traces.length)
    },
    static: solve,
    probe: (output) => (output.quantity === 'energy' ? energy : results.probe(output)),
    checks: ({ solution }) => (options.space === 'polynomial' ? [] : [estimator()(solution)]),
    sampler() {
      const coarsening = reduced()
      const { canvas, layout, sample } = results.sampler()
      const { owner, fine } = coarsening.partition
      const cell = chosen ? owner[fine.elementOf(chosen.block, chosen.cell)] : centralCell(coarsening)
      const insets = basisInsets(coarsening, cell, Boolean(chosen))
      return {
        canvas: { ...canvas, edges: coarseEdges(coarsening, layout) },
        sample: (state) => ({ ...sample(state), insets }),
      }
    },
    findings: () => ({ tables: summary(reduced(), space.size - operators.held.length) }),
  }
}

function resolveOnFineMesh(problem: TransportProblem, { submesh }: Options): Transport {
  requirePlaneMesh(problem)
  if (submesh === 1) return resolveTransport(problem, 1)
  const count = submesh ** 2 * topBlocks(problem.mesh).reduce((sum, block) => sum + cellCount(block), 0)
  if (count <= MOST_FINE_CELLS) return resolveTransport({ ...problem, mesh: splitEvenly(problem.mesh, submesh) }, 1)
  const cause = `The fine mesh would have ${count.toLocaleString('en')} cells, and the limit is ${MOST_FINE_CELLS.toLocaleString('en')}.`
  throw optionError(problem.model, 'submesh', cause, 'Lower "submesh", or use fewer coarse cells.')
}

/** All the work that no load changes. */
function coarsen(
  problem: TransportProblem,
  options: Options,
  transport: Transport,
  linear: Space,
  operators: TransportOperators,
): Coarsening & { fine: FineProblem } {
  const mesh = new FineMesh(linear, operators.coordinates)
  const partition = options.cellSize
    ? partitionByGrid(mesh, options.cellSize)
    : partitionInTurn(mesh, options.submesh ** 2)
  const skeleton = skeletonOf(partition, transport, operators.held)
  const cells = cellNodesOf(partition, skeleton.onRim)
  const fine = assembleCells(transport, partition, cells, problem.progress)
  try {
    const space = spaceOf(problem, options, { transport, mesh, skeleton, fine })
    return {
      partition,
      skeleton,
      cells,
      space,
      fine,
      system: new CoarseSystem(fine, space, operators.held, problem),
    }
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error
    const level = { re: new Float64Array(linear.size).fill(1) }
    throw operators.mechanism({ loads: {}, values: level, residual: () => ({ re: new Float64Array(linear.size) }) })
  }
}

function summary({ space, system, fine }: ReturnType<typeof coarsen>, fineUnknowns: number): Table[] {
  const eigenvalues = new Map<string, (number | undefined)[]>()
  const note = (kind: string, eigenvalue?: number): void => {
    if (!eigenvalues.has(kind)) eigenvalues.set(kind, [])
    eigenvalues.get(kind)!.push(eigenvalue)
  }
  for (const { kind, mode } of space.traces) note(kind, mode?.eigenvalue)
  for (const { values } of space.cellModes) values.forEach((value) => note('Cell mode', value))
  return [
    {
      title: 'Basis functions',
      columns: [
        { label: 'Kind' },
        { label: 'Count' },
        { label: 'Lowest eigenvalue', dimension: 'power/volume/temperature' },
      ],
      rows: [...eigenvalues].map(([kind, values]) => [
        kind,
        values.length,
        values.reduce((a, b) => (b! < a! ? b : a)) ?? null,
      ]),
    },
    {
      title: 'Coarse and fine problems',
      columns: [{ label: 'Item' }, { label: 'Count' }],
      rows: [
        ['Coarse cells', fine.cells.length],
        ['Coarse cells that differ', new Set(fine.firstAlike).size],
        ['Non-zeros of the coarse matrix', system.nonZeros],
        ['Free nodes of the fine mesh', fineUnknowns],
      ],
    },
  ]
}
