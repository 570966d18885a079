import type { Loading } from '../../algorithms/operators'
import { InputError } from '../../errors'
import type { Field } from '../../fem/field'
import { FieldSampler, type SamplingOptions } from '../../fem/sampler'
import type { Output } from '../../model/output'
import { placeOf } from '../../model/place'
import type { Findings, Probe, Sampler } from '../discretisation'
import { FarField } from './far-field'
import { acousticFields, type Pressure } from './fields'
import { PortResults, portQuantities, projectionOf, type Projection } from './port-results'
import { acousticQuantities } from './quantities'
import type { Acoustics } from './resolve'

/** The outputs, pictures and curves of any method that can give its pressure in the cells of the mesh. */
export class AcousticResults<State extends Loading> {
  readonly fields: Record<string, Field<State>>
  readonly ports: PortResults<State>

  constructor(
    private readonly acoustics: Acoustics,
    private readonly pressure: Pressure<State>,
    project: Projection<State> = projectionOf(acoustics.domain, acoustics.order, pressure.value),
  ) {
    this.fields = acousticFields(acoustics, pressure)
    this.ports = new PortResults(acoustics.ports, project)
  }

  probe(output: Output): Probe<State> {
    const { quantity } = output
    if (Object.hasOwn(this.fields, quantity)) return this.acoustics.prober.probe(output, this.fields[quantity])
    if (this.acoustics.problem.analysis.type !== 'harmonic') {
      throw new InputError(
        placeOf(output, 'quantity'),
        `"${quantity}" exists only in a harmonic study.`,
        'Ask for "p" instead.',
      )
    }
    return Object.hasOwn(portQuantities(), quantity) ? this.ports.probe(output) : this.farProbe(output)
  }

  /** `continuous` says that the pressure does not jump between cells. */
  sampler(divisions: SamplingOptions['divisions'], continuous: boolean): Sampler<State> {
    const { domain, fluids, problem } = this.acoustics
    const offered = acousticQuantities(problem.model)
    const fields = Object.fromEntries(Object.entries(this.fields).filter(([name]) => name in offered))
    const sampler = new FieldSampler(domain, fields, {
      divisions,
      groupOf: continuous ? (block) => fluids.get(block) : undefined,
    })
    const far = problem.analysis.type === 'harmonic' ? FarField.of(this.acoustics, this.pressure) : undefined
    return {
      canvas: sampler.canvas,
      sample: (state) => ({ ...sampler.sample(state), ...(far && state.omega && { charts: [far.chart(state)] }) }),
    }
  }

  findings(): Findings {
    return { charts: this.ports.charts(this.acoustics.problem.analysis.frequencies ?? []) }
  }

  private farProbe(output: Output): Probe<State> {
    const far = FarField.of(this.acoustics, this.pressure)
    if (!far) {
      throw new InputError(
        placeOf(output, 'quantity'),
        'The model has no far field.',
        'Enclose it in convex open sides, alone or with flat walls at right angles, in one uniform fluid without losses.',
      )
    }
    const place = placeOf(output, 'at')
    const position = output.at === undefined ? undefined : this.acoustics.prober.coordinatesOf(output.at, place)
    if (position?.some(Boolean) && far.reaches(position)) return (state) => far.under(state)(position)
    throw new InputError(
      place,
      'The far field needs a position in the fluid, far from the origin.',
      'Give one in "at".',
    )
  }
}
