/** One spring as an element, from the middle of one rigid bar to the middle of the next, or to a node body. */
import type { MemberLoad, Span } from '../elements/element'
import { congruent3, times3 } from '../elements/matrix3'
import type { Rigidity } from '../model/cross-section'
import type { Station } from '../model/member'
import { ChordElement, beamShape, type NaturalShape } from '../nonlinear/chord-element'
import type { Resistance, ResistingElement, Setting } from '../nonlinear/resistance'
import { resultantOf, type Motion } from '../nonlinear/span-loads'
import { observeHinges } from './hinges'
import { SpringResistance, nodalOf, type SpringBodies } from './resistance'
import { Spring, swing, type SpringOptions } from './spring'
import type { Capacity } from './yield'

const AT_REST = new Float64Array(6)

export class SpringElement extends ChordElement implements ResistingElement, SpringBodies {
  override readonly pieces = 2
  readonly observe = observeHinges
  readonly spring: Spring

  constructor(
    span: Span,
    bars: readonly [before: Span | undefined, after: Span | undefined],
    private readonly options: SpringOptions & Pick<Capacity, 'surface'>,
  ) {
    super(span, 0)
    this.spring = new Spring(span, bars, options)
  }

  override rigidity(station: Station): Rigidity {
    const section = this.member.section(station)
    const { EA, ES, EI, mass } = section
    return this.options.shear ? section : { EA, ES, EI, GA: Infinity, mass, massMoment: 0, rotary: 0 }
  }

  /** These serve the mass, and follower loads in buckling. */
  naturalShape(x: number): NaturalShape {
    return beamShape(x, this.chord.length, 0)
  }

  /** Each body takes the loads on its side of the spring. */
  override load(load: MemberLoad): Float64Array {
    const { length, cos, sin } = this.chord
    const resultant = resultantOf(this, load)
    const near = resultant(this.spring.station.s)
    const [fx, fy, moment] = resultant(this.to).map((total, i) => total - near[i])
    const nodal = Float64Array.of(...near, fx, fy, moment - length * (cos * fy - sin * fx))
    return load.freeStrain ? this.strainLoad(load).map((value, i) => value + nodal[i]) : nodal
  }

  override geometricStiffness(axial: (station: Station) => number): Float64Array {
    const { spring } = this
    const K = new Float64Array(36)
    spring.addStressStiffness(K, spring.move(AT_REST, false), axial(spring.station), 0)
    return K
  }

  /** The bars move rigidly, but for the spring's gap and rotation, which are spread along them. */
  override motion(values: Float64Array, large = false): Motion {
    const { member, spring, from, to } = this
    const { gap } = spring.move(values, large)
    return (s) => {
      const far = s > spring.station.s || spring.station.s === from
      const [point, node] = [member.path.point(s), member.path.point(far ? to : from)]
      const [x, y] = swing([point[0] - node[0], point[1] - node[1]], values[far ? 5 : 2], large)
      const share = this.shareOf(s)
      const moved = (i: number): number => (far ? values[3 + i] - (1 - share) * gap[i] : values[i] + share * gap[i])
      return [x + moved(0), y + moved(1), values[2] + share * (values[5] - values[2])]
    }
  }

  resistance(setting: Setting): Resistance {
    return new SpringResistance(this, this.options.surface, setting)
  }

  protected makeStiffness(): Float64Array {
    const { B } = this.spring.move(AT_REST, false)
    const columns = Array.from({ length: 6 }, (_, j) => B.map((row) => row[j]))
    return congruent3(this.spring.stiffness, columns)
  }

  protected strainLoad(load: MemberLoad): Float64Array {
    const { spring } = this
    return nodalOf(spring.move(AT_REST, false), times3(spring.stiffness, spring.freeDeformation(load)))
  }
}
