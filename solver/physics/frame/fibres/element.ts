/** A displacement element whose sections are made of fibres. Its kinds differ in their functions and their points. */
import { InputError } from '../../../errors'
import { placeOf } from '../../../model/place'
import type { Field, MemberLoad, Span } from '../elements/element'
import type { Rigidity } from '../model/cross-section'
import type { Station } from '../model/member'
import { ChordElement, type NaturalShape } from '../nonlinear/chord-element'
import { Corotated } from '../nonlinear/corotated'
import { refusePrestress } from '../nonlinear/natural-law'
import type { Resistance, ResistingElement, Setting } from '../nonlinear/resistance'
import { NO_LOAD } from '../structure/loads'
import { FibreSection } from './fibre-section'
import { observeSections } from './observer'
import { ElasticSection, type SectionLaw } from './section-law'
import { SectionedLaw, type SectionPoint } from './sectioned-law'

/** φ = 12 EI/(kGA L²) of an element that is rigid in shear. */
const RIGID_SHEAR = 1e-6

export interface Formulation {
  readonly internal: number
  /** Where the sections are, and their shares of the length. */
  readonly points: ArrayLike<number>
  readonly weights: ArrayLike<number>
  /** Where the virtual strains are taken for each section, if not at the section itself. */
  readonly tests?: readonly number[]
  readonly Law?: typeof SectionedLaw
  /** At the share x of the length L, with φ = 12 EI/(kGA L²). */
  shape(x: number, L: number, phi: number): NaturalShape
}

export interface FibreOptions {
  readonly layers: number
  readonly shear: 'elastic' | 'coupled' | 'rigid'
}

export class FibreElement extends ChordElement implements ResistingElement {
  readonly observe = observeSections
  readonly unsymmetric: boolean
  private readonly phi: number

  constructor(
    span: Span,
    private readonly formulation: Formulation,
    private readonly options: FibreOptions,
  ) {
    super(span, formulation.internal)
    const { EA, ES, EI, GA } = this.rigidity(this.stationAt(0.5))
    this.phi = (12 * (EI - (ES * ES) / EA)) / (GA * this.chord.length ** 2)
    this.unsymmetric = formulation.tests !== undefined && !span.member.prismatic
  }

  override rigidity(station: Station): Rigidity {
    const section = this.member.section(station)
    if (this.options.shear !== 'rigid') return section
    const { EA, ES, EI, mass } = section
    return { EA, ES, EI, GA: (12 * EI) / (RIGID_SHEAR * this.chord.length ** 2), mass, massMoment: 0, rotary: 0 }
  }

  naturalShape(x: number): NaturalShape {
    return this.formulation.shape(x, this.chord.length, this.phi)
  }

  override field(values: Float64Array, load: MemberLoad): Field {
    const [balanced, law] = [super.field(values, load), this.elasticLaw(this.deformationOf(values), load)]
    return (s) => law.describe(s, balanced(s))
  }

  resistance(setting: Setting): Resistance {
    const { member, options } = this
    const coupled = options.shear === 'coupled'
    refusePrestress(member)
    const law = this.lawWith((station, length) => {
      const [{ input, bands }, makeup] = [member.section(station), member.zoning.makeup(station)]
      const inelastic = bands.some(({ material }) => makeup.material(material).plasticity)
      if (input.shape === 'general' && (inelastic || input.Mp || input.Py)) {
        const remedy = 'Give it a shape, or use the method "rigid-body-spring".'
        throw new InputError(placeOf(input, 'shape'), 'A general section has no fibres that could yield.', remedy)
      }
      const { GA } = this.rigidity(station)
      if (!inelastic) return new ElasticSection(member.section(station), GA)
      return new FibreSection(member, station, { model: setting.model, layers: options.layers, length, GA, coupled })
    })
    law.unsymmetric = this.unsymmetric || (law.inelastic && (coupled || this.formulation.tests !== undefined))
    return new Corotated(this, law, setting)
  }

  protected makeStiffness(): Float64Array {
    return this.nodalMatrix(this.elasticLaw(new Float64Array(3 + this.internal), NO_LOAD).tangent)
  }

  protected strainLoad(load: MemberLoad): Float64Array {
    return this.nodalForces(this.elasticLaw(new Float64Array(3 + this.internal), load).force.map((force) => -force))
  }

  private elasticLaw(deformation: Float64Array, load: MemberLoad): SectionedLaw {
    const law = this.lawWith((station) => new ElasticSection(this.member.section(station), this.rigidity(station).GA))
    law.heat(load, NO_LOAD)
    law.respond(deformation, 0)
    return law
  }

  private lawWith(sectionAt: (station: Station, length: number) => SectionLaw): SectionedLaw {
    const { points, weights, tests, Law = SectionedLaw } = this.formulation
    const strainRows = (x: number): Float64Array => {
      const { du, dw, turn, dTurn } = this.naturalShape(x)
      return Float64Array.of(...du, ...dw.map((slope, k) => slope - turn[k]), ...dTurn)
    }
    const sections = Array.from(points, (share, i): SectionPoint => {
      const [weight, B] = [weights[i] * this.chord.length, strainRows(share)]
      const section = sectionAt(this.stationAt(share), weight)
      return { share, weight, section, B, T: tests ? strainRows(tests[i]) : B }
    })
    return new Law(this, sections)
  }
}
