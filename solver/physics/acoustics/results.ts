import type { Loading } from '../../algorithms/operators'
import { fieldsNamed, solidFields, type SolidResponse } from '../../continuum/fields'
import { PRINCIPAL_STRESSES } from '../../continuum/quantities'
import { InputError } from '../../errors'
import type { Domain } from '../../fem/domain'
import type { Field } from '../../fem/field'
import { FieldSampler, type SamplingOptions } from '../../fem/sampler'
import type { Output } from '../../model/output'
import { placeOf } from '../../model/place'
import type { Findings, Probe, Sampler } from '../discretisation'
import { FarField } from './far-field'
import { acousticFields, type Pressure } from './fields'
import { InputImpedance } from './input-impedance'
import { PortResults, portQuantities, projectionOf, type Projection } from './port-results'
import { acousticQuantities } from './quantities'
import type { Acoustics } from './resolve'

/** The outputs, pictures and curves of any method that can give its pressure in the cells of the mesh. */
export class AcousticResults<State extends Loading> {
  readonly fields: Record<string, Field<State>>
  readonly ports: PortResults<State>
  private readonly ofSolids: Record<string, Field<State>>
  readonly input: InputImpedance<State>

  constructor(
    private readonly acoustics: Acoustics,
    private readonly pressure: Pressure<State>,
    project: Projection<State> = projectionOf(acoustics.domain, acoustics.order, pressure.value),
    response?: SolidResponse<State>,
  ) {
    this.ofSolids = response ? solidFields(response) : {}
    this.fields = acousticFields(acoustics, pressure)
    this.ports = new PortResults(acoustics.ports, project)
    this.input = new InputImpedance(acoustics, pressure)
  }

  probe(output: Output): Probe<State> {
    const { quantity } = output
    if (Object.hasOwn(this.fields, quantity)) return this.acoustics.prober.probe(output, this.fields[quantity])
    if (Object.hasOwn(this.ofSolids, quantity))
      return this.acoustics.elastic!.prober.probe(output, this.ofSolids[quantity])
    if (PRINCIPAL_STRESSES.some((name) => name === quantity)) {
      throw new InputError(
        placeOf(output, 'quantity'),
        'The principal stresses turn during the cycle of a harmonic study.',
        'Ask for "mises" or a component.',
      )
    }
    if (this.acoustics.problem.analysis.type !== 'harmonic') {
      throw new InputError(
        placeOf(output, 'quantity'),
        `"${quantity}" exists only in a harmonic study.`,
        'Ask for "p" instead.',
      )
    }
    if (quantity === 'inputImpedance') return this.input.probe(output)
    return Object.hasOwn(portQuantities(), quantity) ? this.ports.probe(output) : this.farProbe(output)
  }

  /** `continuous` says that the pressure does not jump between cells. */
  sampler(divisions: SamplingOptions['divisions'], continuous: boolean): Sampler<State> {
    const { domain, fluids, parts, elastic, problem } = this.acoustics
    const all = elastic ? { ...within(domain, this.fields), ...within(elastic.domain, this.ofSolids) } : this.fields
    const fields = fieldsNamed(all, acousticQuantities(problem.model))
    const sampler = new FieldSampler({ ...domain, blocks: [...parts.keys()] }, fields, {
      divisions,
      groupOf: continuous ? (block) => fluids.get(block) ?? elastic!.solids.get(block) : undefined,
    })
    const far = problem.analysis.type === 'harmonic' ? FarField.of(this.acoustics, this.pressure) : undefined
    return {
      canvas: sampler.canvas,
      sample: (state) => ({ ...sampler.sample(state), ...(far && state.omega && { charts: [far.chart(state)] }) }),
    }
  }

  findings(): Findings {
    const { frequencies = [] } = this.acoustics.problem.analysis
    return { charts: [...this.input.charts(frequencies), ...this.ports.charts(frequencies)] }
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

/** The same fields, with no value outside their own cells. */
function within<State>({ blocks }: Domain, fields: Record<string, Field<State>>): Record<string, Field<State>> {
  const confined = (field: Field<State>): Field<State> => ({
    complex: field.complex,
    evaluate(state, points, re, im) {
      if (blocks.includes(points.block)) return field.evaluate(state, points, re, im)
      re.fill(NaN, 0, points.count)
      im.fill(NaN, 0, points.count)
    },
  })
  return Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, confined(field)]))
}
