import { requireShallow } from '../elements/depth-check'
import { depthPoints, type CrossSection, type Rigidity } from '../model/cross-section'
import type { Member, Station } from '../model/member'

type CurvatureWeight = 'series' | 'exact'

/** The section matrix of a curved beam, whose fibres are weighted by 1/(1 − y/R) or by its first three terms. */
function curvedRigidity(section: CrossSection, curvature: number, weighting: CurvatureWeight): Rigidity {
  const { top, shearFactor } = section.properties
  let [EA, ES, EI, GA] = [0, 0, 0, 0]
  for (const { band, y, area } of depthPoints(section, weighting === 'series' ? 3 : 8)) {
    const ratio = y * curvature
    const weighted = area * (weighting === 'series' ? 1 + ratio + ratio * ratio : 1 / (1 - ratio))
    EA += band.E * weighted
    ES += band.E * weighted * y
    EI += band.E * weighted * y * y
    GA += 1.5 * shearFactor * band.G * weighted * (1 - (y / top) ** 2)
  }
  const { mass, massMoment, rotary, input } = section
  return { EA, ES, EI, GA: input.shape === 'laminate' ? GA : section.GA, mass, massMoment, rotary }
}

export type SectionLaw = (station: Station) => Rigidity

export function sectionLaw(member: Member, weighting: CurvatureWeight): SectionLaw {
  if (member.straight) return (station) => member.section(station)
  const law: SectionLaw = (station) => {
    requireShallow(member, station)
    return curvedRigidity(member.section(station), station.curvature, weighting)
  }
  if (!member.prismatic || member.path.kind !== 'arc') return law
  const everywhere = law(member.station(0.5))
  return () => everywhere
}
