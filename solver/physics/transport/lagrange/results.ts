import type { LinearState } from '../../../algorithms/operators'
import type { CanvasLayout } from '../../../fem/canvas'
import { forEachPiece } from '../../../fem/cell-points'
import { cellPatch } from '../../../fem/domain'
import { nodalField, workArray, type Field } from '../../../fem/field'
import { forEachLoadedPiece } from '../../../fem/jumps'
import { FieldSampler, divisionsFor } from '../../../fem/sampler'
import type { Space } from '../../../fem/space'
import type { Output } from '../../../model/output'
import type { Check } from '../../../results/result'
import type { Probe, Sampler } from '../../discretisation'
import { Balance } from '../balance'
import { conductiveFlux, flowDimension, fluxFields, shownFields } from '../quantities'
import type { Transport } from '../resolve'
import type { TransportModel } from '../schema'
import { advectionDegree } from './advection'
import type { TransportOperators } from './operators'
import { flowsAtFixed } from './reactions'

/** Probes, pictures and flows of a field that is given at the nodes of a Lagrange space. */
export class NodalResults {
  private readonly fields: Record<string, Field<LinearState>>
  private readonly balance: Balance<LinearState>

  constructor(
    private readonly model: TransportModel,
    private readonly transport: Transport,
    private readonly space: Space,
    private readonly operators: TransportOperators,
  ) {
    const u = nodalField<LinearState>(space, (state) => state.values, false)
    const flux = conductiveFlux<LinearState>(transport, (state, points, out) =>
      space.at(points).differentiate(state.values.re, out),
    )
    this.fields = { u, ...fluxFields(flux) }
    this.balance = new Balance(
      transport,
      {
        u,
        flux,
        forEachSide: (sides, visit, jumps) =>
          forEachLoadedPiece(space.domain, sides, 2 * space.order + 2, jumps, visit),
        atFixed: (state) => flowsAtFixed(transport, space, flux, state),
        generated: (state) => operators.generated(state),
        stored: ({ velocity }) => velocity && operators.stored(velocity()),
      },
      flowDimension(model, space.domain.mesh.dimension),
    )
  }

  probe(output: Output): Probe<LinearState> {
    if (output.quantity === 'flow') return this.balance.probe(output)
    return this.transport.prober.probe(output, this.fields[output.quantity])
  }

  sampler(): Sampler<LinearState> & { readonly layout: CanvasLayout } {
    const { domain, media } = this.transport
    const sampler = new FieldSampler(domain, shownFields(this.model, this.fields), {
      divisions: divisionsFor(domain, this.space.order),
      groupOf: (block) => media.get(block)!.part.material,
    })
    return {
      canvas: sampler.canvas,
      layout: sampler.layout,
      sample: (state) => ({ ...sampler.sample(state), tables: [this.balance.table(state)] }),
    }
  }

  /** Of a steady state. */
  imbalance(state: LinearState): Check {
    const terms = [...this.balance.conducted(state).values(), this.advected(state), -this.operators.generated(state)]
    const imbalance = Math.abs(terms.reduce((sum, term) => sum + term))
    const size = terms.reduce((sum, term) => sum + Math.abs(term), 0) / 2 + this.operators.roundOff(state)
    return { label: 'Imbalance of the flows, relative', value: size > 0 ? imbalance / size : 0, limit: 1e-4 }
  }

  /** ∫ a·∇u, which is all that is carried out if the flow has no divergence. */
  private advected(state: LinearState): number {
    const work = workArray()
    let sum = 0
    for (const [block, { velocity, part }] of this.transport.media) {
      if (!velocity) continue
      forEachPiece(this.space.domain, [cellPatch(block, part.on)], advectionDegree(this.space), (points) => {
        const gradient = work(3 * points.count)
        this.space.at(points).differentiate(state.values.re, gradient)
        for (let q = 0; q < points.count; q++) {
          for (let d = 0; d < 3; d++) sum += points.weights[q] * points.value(velocity[d], q) * gradient[3 * q + d]
        }
      })
    }
    return sum
  }
}
