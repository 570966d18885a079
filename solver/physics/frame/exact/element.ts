import { dot } from '../../../linalg'
import type { Field, MemberLoad, Span } from '../elements/element'
import { FlexibilityElement } from '../elements/flexibility-element'
import type { Rigidity } from '../model/cross-section'
import type { Station } from '../model/member'

/** Adds the solution for the span's own loads, which makes it exact everywhere in statics. */
export class ExactElement extends FlexibilityElement {
  override load(load: MemberLoad): Float64Array {
    return this.nodalLoads(this.cantilever.solve(load))
  }

  override field(values: Float64Array, load: MemberLoad, acceleration?: () => Float64Array): Field {
    return this.fieldWith(values, this.cantilever.solve(acceleration ? this.withInertia(load, acceleration()) : load))
  }

  private withInertia(load: MemberLoad, acceleration: Float64Array): MemberLoad {
    const line: MemberLoad['line'] = (station) => {
      const [px, py, m] = load.line?.(station) ?? [0, 0, 0]
      const { mass, massMoment, rotary } = this.rigidity(station)
      const { ux, uy, rz } = this.shape(station)
      const [ax, ay, turn] = [dot(ux, acceleration), dot(uy, acceleration), dot(rz, acceleration)]
      return [
        px - mass * ax + massMoment * turn * station.tx,
        py - mass * ay + massMoment * turn * station.ty,
        m - rotary * turn + massMoment * (ax * station.tx + ay * station.ty),
      ]
    }
    return { ...load, line, uniform: false }
  }
}

/** Without shear strain and rotary inertia. */
class SlenderElement extends ExactElement {
  override rigidity(station: Station): Rigidity {
    const { EA, ES, EI, mass } = this.member.section(station)
    return { EA, ES, EI, GA: Infinity, mass, massMoment: 0, rotary: 0 }
  }
}

export function exactElement(span: Span, shear: boolean): ExactElement {
  return shear ? new ExactElement(span) : new SlenderElement(span)
}
