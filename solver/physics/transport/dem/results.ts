import type { Loading } from '../../../algorithms/operators'
import { scaledValue } from '../../../continuum/loads'
import type { CellPoints } from '../../../fem/cell-points'
import { jumpsOf } from '../../../fem/coefficient'
import { findExtreme } from '../../../fem/extremes'
import { workArray, type Field } from '../../../fem/field'
import { FieldSampler } from '../../../fem/sampler'
import type { CellBlock } from '../../../mesh/mesh'
import type { Output } from '../../../model/output'
import type { Probe, Sampler } from '../../discretisation'
import { Balance } from '../balance'
import { flowDimension, fluxFields, shownFields, type VectorField } from '../quantities'
import type { Transport } from '../resolve'
import type { TransportModel } from '../schema'
import { conductivityAt, type Cell } from './cells'
import type { Layout } from './layout'
import { samplesTowardsEdges } from './rules'

export interface DemState extends Loading {
  readonly values: Float64Array
}

/** Probes, reductions, pictures and flows, all from the functions inside the cells. */
export class DemResults {
  private readonly fields: Record<string, Field<DemState>>
  private readonly balance: Balance<DemState>
  private readonly divisions: number
  private readonly grading: (t: number) => number

  constructor(
    private readonly model: TransportModel,
    private readonly transport: Transport,
    private readonly layout: Layout,
  ) {
    const u: Field<DemState> = {
      complex: false,
      evaluate: (state, points, re) =>
        this.forEachPoint(points, (cell, q) => (re[q] = layout.combine(state.values, cell, 0))),
    }
    const flux: VectorField<DemState> = (state, points, out) =>
      this.forEachPoint(points, (cell, q) => {
        const kappa = conductivityAt(cell, points.positions[3 * q], points.positions[3 * q + 1])
        for (let d = 0; d < 3; d++) out[3 * q + d] = d < 2 ? -kappa * layout.combine(state.values, cell, d + 1) : 0
      })
    this.fields = { u, ...fluxFields(flux) }
    this.balance = new Balance(
      transport,
      {
        u,
        flux,
        forEachSide: (sides, visit, jumps) => layout.forEachPiece(sides, visit, jumps),
        atFixed: (state) => this.flowsAtFixed(state),
        generated: (state) => this.generated(state),
      },
      flowDimension(model, 2),
    )
    const peclet = layout.all.reduce((most, { solvedPeclet }) => Math.max(most, solvedPeclet), 0)
    this.divisions = peclet > 20 ? 16 : peclet > 4 ? 10 : 6
    this.grading = samplesTowardsEdges(peclet)
  }

  probe(output: Output): Probe<DemState> {
    if (output.quantity === 'flow') return this.balance.probe(output)
    const { prober, domain } = this.transport
    const field = this.fields[output.quantity]
    const patches = output.over && prober.piecesOf(output)
    const { reduce } = output
    if (!patches || patches.every(({ shape }) => shape === 'point')) return prober.probe(output, field)
    if (reduce === 'max' || reduce === 'min')
      return (state) => findExtreme(domain, patches, this.divisions, field, state, reduce, this.grading)
    const work = workArray()
    return (state) => {
      let [sum, measure] = [0, 0]
      this.layout.forEachPiece(patches, (points) => {
        const values = work(points.count)
        field.evaluate(state, points, values, values)
        for (let q = 0; q < points.count; q++) {
          sum += points.weights[q] * values[q]
          measure += points.weights[q]
        }
      })
      return [reduce === 'mean' ? sum / measure : sum, 0]
    }
  }

  sampler(): Sampler<DemState> {
    const { divisions, grading } = this
    const sampler = new FieldSampler(this.layout.domain, shownFields(this.model, this.fields), { divisions, grading })
    return {
      canvas: sampler.canvas,
      sample: (state) => ({ ...sampler.sample(state), tables: [this.balance.table(state)] }),
    }
  }

  private forEachPoint(points: CellPoints, visit: (cell: Cell, q: number) => void): void {
    const cell = this.layout.cellAt(points)
    for (let q = 0; q < points.count; q++) {
      cell.basis.moveTo(points.reference.points[3 * q], points.reference.points[3 * q + 1])
      visit(cell, q)
    }
  }

  /** The integrals of the multipliers. */
  private flowsAtFixed({ values }: DemState): Map<CellBlock, number> {
    const count = this.layout.element.multipliers
    const flows = new Map<CellBlock, number>()
    for (const { patch, multipliers, length, first } of this.layout.fixed) {
      const mean = multipliers.values.reduce(
        (sum, mu, at) => sum + multipliers.rule.weights[Math.floor(at / count)] * mu * values[first + (at % count)],
        0,
      )
      flows.set(patch.named!, (flows.get(patch.named!) ?? 0) + length * mean)
    }
    return flows
  }

  private generated(state: DemState): number {
    let sum = 0
    for (const source of [...this.transport.sources, ...this.transport.pointSources]) {
      const value = scaledValue(source, source.value, state)
      const add = (points: CellPoints): void =>
        points.weights.forEach((weight, q) => (sum += weight * points.value(value, q)))
      if ('points' in source) source.points.forEach(add)
      else this.layout.forEachPiece(source.patches, add, jumpsOf(value))
    }
    return sum
  }
}
