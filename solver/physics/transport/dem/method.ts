import type { z } from 'zod'
import { LoadSum } from '../../../continuum/loads'
import { straightened } from '../../../continuum/straighten'
import { splitIntoQuads } from '../../../fem/split-cells'
import { choice, quantity, variant } from '../../../model/fields'
import type { Discretisation } from '../../discretisation'
import { commonOptions, refusalOfShape, requirePlaneMesh } from '../plane-methods'
import { resolveTransport, type Transport } from '../resolve'
import type { TransportMethod, TransportProblem } from '../schema'
import { CellIntegrals } from './cell-equations'
import { cellsOf, isUniform } from './cells'
import { doubtsOfChords, doubtsOfConductivity, doubtsOfElement } from './doubts'
import { ELEMENT_NAMES, elementNamed, type DemElement } from './elements'
import { jumpChecks } from './jumps'
import { Layout } from './layout'
import { loadsOf, unitLoad } from './loads'
import type { MultiplierRule } from './multipliers'
import { DemResults, type DemState } from './results'
import { solveLoads } from './solver'

const schema = variant(
  'dem',
  'Discontinuous enrichment',
  'Steady transport by a fast flow: layers much thinner than a cell are drawn inside it.',
  {
    element: choice(
      ELEMENT_NAMES,
      'Element',
      'The functions in a cell, then the multipliers on an edge. Those with + serve any flow and source.',
    ).default('Q-13-3+'),
    multipliers: choice(
      ['auto', 'angles', 'uniform'],
      'Multipliers',
      'How their exponents are spaced; auto takes angles for a pure element in a uniform flow.',
    ).default('auto'),
    maxPeclet: quantity(
      'none',
      'Largest cell Péclet number',
      'Where |a|h/κ is higher, κ is raised to match; unless set, the most that the element is sound for.',
      { min: 1, max: 1e4 },
    ).optional(),
  },
)

export const demMethod: TransportMethod = {
  schema,
  sources: [
    {
      authors: 'I. Kalashnikova',
      title: 'The Discontinuous Enrichment Method for Multi-Scale Transport Problems',
      year: 2011,
    },
  ],
  limits:
    'Its stability is not proved, and u can overshoot at corners and where fixed values jump. A layer thinner than 1/200 of a cell is thickened.',
  studies: ['static'],
  refuses(model, part) {
    if (model.physics.axisymmetric) return 'its functions are those of a plane flow, not of an axisymmetric one'
    const conductivity = part.material === undefined ? undefined : model.materials[part.material]?.conductivity
    if (conductivity && 'xx' in conductivity) return 'it needs a conductivity that is the same in every direction'
    return refusalOfShape(model, part)
  },
  meshRequest: () => ({ order: 2, defaultCells: 'quad', defaultCurvature: 32 }),
  discretise: (problem) => discretise(problem) as Discretisation,
}

function discretise(problem: TransportProblem): Discretisation<DemState> {
  requirePlaneMesh(problem)
  const options = commonOptions<z.output<typeof schema>>(problem.model)
  const element = elementNamed(options.element)
  const hasTriangles = problem.mesh.blocks.some(({ shape }) => shape === 'triangle')
  const mesh = hasTriangles ? splitIntoQuads(problem.mesh) : straightened(problem.mesh)
  const transport = resolveTransport({ ...problem, mesh }, element.multipliers)
  const cells = cellsOf(transport, element, options.maxPeclet ?? element.soundPeclet)
  const rule = options.multipliers === 'auto' ? suitedRule(transport, element) : options.multipliers
  const layout = new Layout(transport, cells, element, rule)
  const peclet = layout.all.reduce((most, cell) => Math.max(most, cell.peclet), 0)
  const doubts = [
    ...doubtsOfElement(transport, layout, peclet, options.maxPeclet),
    ...doubtsOfConductivity(layout),
    ...doubtsOfChords(problem.mesh, hasTriangles ? 2 : 1),
  ]
  for (const doubt of doubts) problem.warn(doubt)
  const integrals = new CellIntegrals(layout, transport)
  const loads = new LoadSum(layout.size, loadsOf(transport, layout, integrals))
  const results = new DemResults(problem.model, transport, layout)
  return {
    unknowns: layout.shared,
    static(combinations) {
      const vectors = combinations.map((factors) => loads.vector({ loads: factors }))
      return solveLoads(layout, integrals, unitLoad(transport, layout), vectors).map((values, i) => ({
        loads: combinations[i],
        values,
      }))
    },
    probe: (output) => results.probe(output),
    sampler: () => results.sampler(),
    checks: (state) => [{ label: 'Largest cell Péclet number, |a|h/κ', value: peclet }, ...jumpChecks(layout, state)],
  }
}

function suitedRule({ media }: Transport, { bilinear, polynomials }: DemElement): MultiplierRule {
  return !bilinear && !polynomials && [...media.values()].every(isUniform) ? 'angles' : 'uniform'
}
