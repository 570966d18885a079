/** A section whose fibres each follow their material's law: N = Σσ A, M = −Σσ y A. */
import { InputError } from '../../../errors'
import type { Fibres } from '../../../laws/fibres'
import { makeFibres } from '../../../laws/make-fibres'
import { ShearedConcreteFibres } from '../../../laws/sheared-concrete'
import { placeOf } from '../../../model/place'
import { confiningRatio } from '../../../sections/concrete'
import type { CrossSection, FreeStrain } from '../model/cross-section'
import type { Member, Station } from '../model/member'
import type { FrameModel } from '../schema'
import { bundlesOf, type Bundle } from './layout'
import type { SectionLaw } from './section-law'

/** This share of the elastic stiffness stays in the tangent, which a fully yielded section would make singular. */
const RESIDUAL_STIFFNESS = 1e-8

export interface FibreSetting {
  readonly model: FrameModel
  readonly layers: number
  /** The length of the member that the section stands for. */
  readonly length: number
  /** The elastic shear stiffness. */
  readonly GA: number
  /** Concrete couples shear with its normal stress. */
  readonly coupled: boolean
}

export interface Group extends Bundle {
  readonly fibres: Fibres
  /** What its stress is measured against; NaN if nothing is. */
  readonly strength: number
  /** The free strain and its gradient: standing, and then growing. */
  readonly free: Float64Array
}

const layouts = new WeakMap<CrossSection, { layers: number; bundles: Bundle[] }>()

export class FibreSection implements SectionLaw {
  readonly strain = new Float64Array(3)
  readonly force = new Float64Array(3)
  readonly tangent = new Float64Array(9)
  readonly section: CrossSection
  linear = true
  private readonly groups: readonly Group[]
  /** Of the fibres that stay elastic in shear. */
  private readonly GA: number
  /** Most sections never yield. While both faces strain less than this, their fibres need no visit. */
  private linearReach: number

  constructor(
    readonly member: Member,
    readonly station: Station,
    { model, layers, length, GA, coupled }: FibreSetting,
  ) {
    const section = (this.section = member.section(station))
    if (layouts.get(section)?.layers !== layers)
      layouts.set(section, { layers, bundles: bundlesOf(section, station, layers) })
    this.groups = layouts.get(section)!.bundles.map((bundle) => {
      const { band, y, confined } = bundle
      const law = member.zoning.makeup(station).material(band.material).plasticity
      const placing = { units: model.units, band: length, confinement: confined ? confinementOf(section, model) : 0 }
      const fibres = makeFibres(y.length, band.E, law, placing, coupled && band.to > band.from ? band.G : undefined)
      const strength = band.strength || (law?.type === 'concrete' ? law.fc : NaN)
      return { ...bundle, fibres, strength, free: new Float64Array(4) }
    })
    const sheared = this.groups.filter(({ fibres }) => fibres instanceof ShearedConcreteFibres)
    const taken = sheared.reduce((sum, { band, area }) => sum + band.G * area.reduce((a, b) => a + b), 0)
    this.GA = GA - section.properties.shearFactor * taken
    this.linearReach = Math.min(...this.groups.map(({ fibres }) => fibres.linearReach))
  }

  heat(standing: FreeStrain | undefined, growing: FreeStrain | undefined): void {
    if (standing ?? growing) this.linearReach = 0
    for (const { band, free } of this.groups) {
      const [a, b] = [standing?.(band), growing?.(band)]
      free.set([a?.strain ?? 0, a?.gradient ?? 0, b?.strain ?? 0, b?.gradient ?? 0])
    }
  }

  respond(factor: number): void {
    const { strain, force, tangent, section } = this
    const { top, bottom } = section.properties
    const largest = Math.max(Math.abs(strain[0] - top * strain[2]), Math.abs(strain[0] - bottom * strain[2]))
    if (largest >= this.linearReach) return this.visitFibres(factor)
    this.linear = true
    tangent[0] = section.EA
    tangent[2] = tangent[6] = -section.ES
    tangent[4] = this.GA
    tangent[8] = section.EI
    force[0] = section.EA * strain[0] - section.ES * strain[2]
    force[1] = this.GA * strain[1]
    force[2] = section.EI * strain[2] - section.ES * strain[0]
  }

  /** The fibres, as the last response left them. */
  fibreGroups(): readonly Group[] {
    if (this.linear) this.visitFibres(0)
    return this.groups
  }

  private visitFibres(factor: number): void {
    this.linear = false
    const { force, tangent, section, groups } = this
    force[0] = force[2] = tangent[1] = tangent[3] = tangent[5] = tangent[7] = 0
    force[1] = this.GA * this.strain[1]
    tangent[0] = RESIDUAL_STIFFNESS * section.EA
    tangent[2] = -RESIDUAL_STIFFNESS * section.ES
    tangent[4] = Math.max(this.GA, RESIDUAL_STIFFNESS * section.GA || 0)
    tangent[8] = RESIDUAL_STIFFNESS * section.EI
    for (let g = 0; g < groups.length; g++) {
      const { fibres, y, free } = groups[g]
      const { strain } = fibres
      const atAxis = this.strain[0] - free[0] - factor * free[2]
      const curvature = this.strain[2] + free[1] + factor * free[3]
      for (let i = 0; i < y.length; i++) strain[i] = atAxis - y[i] * curvature
      if (fibres instanceof ShearedConcreteFibres) this.respondInShear(groups[g], fibres)
      else fibres.respond()
      this.addAxial(groups[g])
    }
    tangent[6] = tangent[2]
  }

  commit(): number {
    if (this.linear) return 0
    let energy = 0
    for (const { fibres, area } of this.groups) energy += fibres.commit(area)
    if (energy !== 0) this.linearReach = 0
    return energy
  }

  /** The stress quantities of the frame, and the largest inelastic strain, from the fibres themselves. */
  summary(): Record<string, number> {
    const own = { sTop: 0, sBottom: 0, sMax: -Infinity, sMin: Infinity, utilisation: 0, plasticStrain: 0 }
    let [top, bottom] = [-Infinity, Infinity]
    for (const { fibres, y, strength } of this.fibreGroups()) {
      fibres.stress.forEach((stress, i) => {
        if (y[i] > top) [top, own.sTop] = [y[i], stress]
        if (y[i] < bottom) [bottom, own.sBottom] = [y[i], stress]
        own.sMax = Math.max(own.sMax, stress)
        own.sMin = Math.min(own.sMin, stress)
        own.utilisation = Math.max(own.utilisation, Math.abs(stress) / strength || 0)
        own.plasticStrain = Math.max(own.plasticStrain, Math.abs(fibres.strain[i] - stress / fibres.E))
      })
    }
    return own
  }

  private addAxial({ fibres: { stress, modulus }, y, area }: Group): void {
    let N = 0
    let M = 0
    let EA = 0
    let ES = 0
    let EI = 0
    for (let i = 0; i < y.length; i++) {
      const force = stress[i] * area[i]
      const stiffness = modulus[i] * area[i]
      N += force
      M += force * y[i]
      EA += stiffness
      ES += stiffness * y[i]
      EI += stiffness * y[i] * y[i]
    }
    this.force[0] += N
    this.force[2] -= M
    this.tangent[0] += EA
    this.tangent[2] -= ES
    this.tangent[8] += EI
  }

  private respondInShear({ y, area }: Group, fibres: ShearedConcreteFibres): void {
    const { force, tangent } = this
    const { shearStress, coupling } = fibres
    const { shearFactor } = this.section.properties
    fibres.shearStrain = this.strain[1]
    fibres.respond()
    for (let i = 0; i < y.length; i++) {
      const effective = shearFactor * area[i]
      force[1] += effective * shearStress[i]
      tangent[1] += area[i] * coupling[3 * i]
      tangent[7] -= area[i] * coupling[3 * i] * y[i]
      tangent[3] += effective * coupling[3 * i + 1]
      tangent[5] -= effective * coupling[3 * i + 1] * y[i]
      tangent[4] += effective * coupling[3 * i + 2]
    }
  }
}

/** The pressure that yielding stirrups put on the core. */
function confinementOf({ input }: CrossSection, { materials }: FrameModel): number {
  if (input.shape !== 'reinforced' || !input.stirrups) return 0
  const { plasticity, strength } = materials[input.stirrups.material ?? input.steel]
  const stress = plasticity && 'yield' in plasticity ? plasticity.yield : strength
  if (stress) return confiningRatio(input) * stress
  const remedy = 'Give their material a "plasticity" or a "strength".'
  throw new InputError(
    placeOf(input, 'stirrups'),
    'The stirrups have no yield stress to confine the core with.',
    remedy,
  )
}
