/** Stresses through the depth of a section, from its forces. */
import type { FrameElement, SectionState } from '../elements/element'
import { restraintOf, strainsUnder, type Band, type CrossSection, type FreeStrain } from '../model/cross-section'
import type { Station } from '../model/member'
import { fibreFreeStrain } from '../model/swelling'
import type { STRESSES } from './quantities'

export class SectionStresses {
  readonly section: CrossSection
  private readonly strain: number
  private readonly curvature: number
  private readonly shear: number
  private readonly axisCurvature: number

  constructor(
    element: FrameElement,
    station: Station,
    private readonly forces: SectionState,
    private readonly free?: FreeStrain,
  ) {
    this.section = element.member.section(station)
    const rigidity = element.rigidity?.(station) ?? this.section
    const [N0, M0] = restraintOf(this.section, free, rigidity)
    ;[this.strain, this.curvature] = strainsUnder(rigidity, forces.N + N0, forces.M + M0)
    this.shear = -forces.V / rigidity.GA
    this.axisCurvature = element.deep ? station.curvature : 0
  }

  axial(band: Band, y: number): number {
    const free = this.free ? fibreFreeStrain(this.section, this.free, band, y, this.axisCurvature) : 0
    const strain = (this.strain - y * this.curvature) / (1 - y * this.axisCurvature)
    return band.E * (strain - free)
  }

  /** The parabola that the shear stiffness of a laminate assumes. It is not an interlaminar stress. */
  plyShear(band: Band, y: number): number {
    const { shearFactor, top } = this.section.properties
    const strain = this.shear ? -this.shear : this.forces.V / this.section.GA
    return (1.5 * shearFactor * band.G * (1 - (y / top) ** 2) * strain) / (1 - y * this.axisCurvature)
  }

  /** NaN marks what the section does not say enough to give. */
  summary(): Record<keyof typeof STRESSES, number> {
    const { section, forces } = this
    const { bands, properties, input } = section
    let [sMax, sMin, utilisation, tau] = [-Infinity, Infinity, 0, 0]
    let [upper, lower] = [bands[0], bands[0]]
    for (const band of bands) {
      const [below, above] = [this.axial(band, band.from), this.axial(band, band.to)]
      sMax = Math.max(sMax, below, above)
      sMin = Math.min(sMin, below, above)
      if (band.to > upper.to) upper = band
      if (band.from < lower.from) lower = band
      const core = Math.min(band.to, Math.max(band.from, properties.centroid))
      const shear = band.ply ? this.plyShear(band, core) : forces.V * properties.shearStress
      if (Math.abs(shear) > Math.abs(tau)) tau = shear
      // Von Mises at the centroid, where the shear stress peaks; a ply or a bar is judged by its axial stress.
      const sheared = bands.length === 1 && !band.ply ? Math.hypot(this.axial(band, core), Math.sqrt(3) * shear) : 0
      const used = Math.max(Math.abs(below), Math.abs(above), sheared) / band.strength
      utilisation = Math.max(utilisation, used)
    }
    if (input.shape === 'general' && Number.isNaN(utilisation) && input.Py && input.Mp) {
      utilisation = Math.abs(forces.N) / input.Py + Math.abs(forces.M) / input.Mp
    }
    const [sTop, sBottom] = [this.axial(upper, upper.to), this.axial(lower, lower.from)]
    return { sTop, sBottom, sMax, sMin, tau, gamma: this.shear, utilisation }
  }
}
