import { linearAlgorithms } from '../../algorithms/linear'
import type { LinearState } from '../../algorithms/operators'
import { ComplexLoads, requireReal } from '../../continuum/complex-loads'
import { requireSupported } from '../../continuum/loose-body'
import { Reactions } from '../../continuum/reactions'
import { Supports } from '../../continuum/supports'
import type { Field } from '../../fem/field'
import { select } from '../../fem/selection'
import { Space } from '../../fem/space'
import type { Vector } from '../../linalg'
import { highestOmega, surveyBlock } from '../../mesh/adviser'
import { edgeKey } from '../../mesh/topology'
import { placeOf } from '../../model/place'
import type { Discretisation } from '../discretisation'
import { warnOfBluntCorners } from './blunt-corners'
import { EDGES, pieceAt } from './cell'
import type { ElementSet, ElementSite } from './element'
import { loadsOf, type ElementsByBlock } from './loads'
import { bendingWave } from './mesh-request'
import { plateOperators } from './operators'
import { Stencils } from './recovery'
import { resolvePlate, type Plate } from './resolve'
import { FIELD_NAMES, Response } from './response'
import {
  PLATE_KINEMATICS,
  cornerNodes,
  edgeNodes,
  holdsBetweenCorners,
  restraintsOf,
  type PlateRestraint,
} from './restraints'
import { PlateSampler } from './sampler'
import type { PlateProblem } from './schema'

const FEWEST_CELLS_PER_WAVE = 8

/** All that the methods share: they differ only in the elements that `build` makes. */
export function discretisePlate(
  problem: PlateProblem,
  build: (sites: readonly ElementSite[], cornerCount: number) => ElementSet,
): Discretisation {
  const { model, analysis, warn } = problem
  const harmonic = analysis.type === 'harmonic'
  const plate = resolvePlate(problem)
  const { domain, prober } = plate
  const space = new Space(domain, 1, { components: 3 })
  const restraints = model.physics.conditions.flatMap((condition) => restraintsOf(domain, condition))
  if (!harmonic) restraints.forEach(({ value }) => requireReal(value))
  const set = build(sitesOf(plate, space, restraints), space.nodeCount)
  warnOfShortWaves(problem, plate)
  warnOfBluntCorners(problem)
  let first = 0
  const byBlock = new Map(
    [...plate.cells].map(([block, { length }]) => [block, set.elements.slice(first, (first += length))]),
  )
  const supports = new Supports(space, restraints, (holds) => holdsBetweenCorners(space, set, holds))
  const loads = new ComplexLoads(
    space.size + 3 * set.furtherNodes.length,
    model.physics.conditions.flatMap((condition) => loadsOf(model, plate, byBlock, condition)),
    harmonic,
    (vector) => supports.toLocal(vector),
  )
  const operators = plateOperators(space, set, supports, loads)
  const algorithms = linearAlgorithms(operators, warn)
  const reactions = new Reactions(domain, supports, prober)
  const response = new Response(harmonic, new Stencils(set.elements, creasesOf(problem, space, restraints)))
  const valuesOf = supports.globalValues()
  const discretisation: Discretisation<LinearState> = {
    ...algorithms,
    unknowns: operators.size - operators.held.length,
    static(combinations) {
      requireSupported(space, supports, operators.coordinates, PLATE_KINEMATICS)
      return algorithms.static(combinations)
    },
    probe(output) {
      const field = FIELD_NAMES.findIndex((name) => name === output.quantity)
      return field < 0 ? reactions.probe(output, 0) : prober.probe(output, fieldOf(byBlock, response, field, valuesOf))
    },
    sampler() {
      const sampler = new PlateSampler(set.elements, response)
      return {
        canvas: sampler.canvas,
        sample: (state) => ({
          ...sampler.sample(valuesOf(state)),
          tables: analysis.type === 'static' ? reactions.table(state, [{ label: 'Rz', dimension: 'force' }]) : [],
        }),
      }
    },
  }
  return discretisation as Discretisation
}

function sitesOf({ cells }: Plate, space: Space, restraints: readonly PlateRestraint[]): ElementSite[] {
  const twists = restraints.flatMap(({ twist, patches }) => (twist ? patches : []))
  const hard = new Set(edgeNodes(space, twists).map(([a, b]) => edgeKey(a, b)))
  return [...cells].flatMap(([block, inBlock]) =>
    inBlock.map((cell, index) => {
      const nodes = cornerNodes(space, { block }, index)
      return { cell, nodes, unsheared: EDGES.map(([a, b]) => hard.has(edgeKey(nodes[a], nodes[b]))) }
    }),
  )
}

function creasesOf({ model }: PlateProblem, space: Space, restraints: readonly PlateRestraint[]): Set<number> {
  const loaded = model.physics.conditions.flatMap((condition) =>
    condition.type === 'line-load' ? select(space.domain, condition.on, ['sides'], placeOf(condition, 'on')) : [],
  )
  const patches = [...loaded, ...restraints.flatMap((restraint) => restraint.patches)]
  return new Set(edgeNodes(space, patches).map(([a, b]) => edgeKey(a, b)))
}

function fieldOf(
  elements: ElementsByBlock,
  response: Response,
  field: number,
  valuesOf: (state: LinearState) => Vector,
): Field<LinearState> {
  return {
    complex: response.isComplex(field),
    evaluate(state, { block, cell, count, reference: { points } }, re, im) {
      const element = elements.get(block)![cell]
      for (let q = 0; q < count; q++) {
        const [xi, eta] = [points[3 * q], points[3 * q + 1]]
        response.at(element, xi, eta, pieceAt(element.cell, xi, eta), valuesOf(state))
        re[q] = response.re[field]
        im[q] = response.im[field]
      }
    },
  }
}

function warnOfShortWaves({ model, analysis, warn }: PlateProblem, { domain, parts }: Plate): void {
  const omega = highestOmega(analysis.frequencies)
  if (omega === 0) return
  const surveys = [...parts].map(([block, part]) => surveyBlock(domain.mesh, block, bendingWave(model, part), omega))
  const cells = (2 * Math.PI) / Math.max(...surveys.map(({ coarsest }) => coarsest.wavenumber * coarsest.size))
  if (cells < FEWEST_CELLS_PER_WAVE) {
    warn(`The shortest bending wave spans only ${cells.toPrecision(2)} of the largest cells. Refine the mesh.`)
  }
}
