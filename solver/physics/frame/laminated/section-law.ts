import { requireShallow } from '../elements/depth-check'
import { depthPoints, type CrossSection, type FreeStrain, type Rigidity } from '../model/cross-section'
import type { Member, Station } from '../model/member'
import { swellingAt } from '../model/swelling'

type CurvatureWeight = 'series' | 'exact'

/** The section matrix of a curved beam, whose fibres are weighted by 1/(1 − y/R) or by its first three terms. */
function curvedRigidity(section: CrossSection, curvature: number, weighting: CurvatureWeight): Rigidity {
  const { top, shearFactor } = section.properties
  let [EA, ES, EI, GA] = [0, 0, 0, 0]
  const fibres = depthPoints(section, weighting === 'series' ? 3 : 8).map(({ band, y, area }) => {
    const ratio = y * curvature
    // The weight is 1 + ratio·excess. Swelling takes the excess alone, so that even heating cancels in the series too.
    const excess = weighting === 'series' ? 1 + ratio : 1 / (1 - ratio)
    return { band, y, weighted: area * (1 + ratio * excess), swelling: area * excess * curvature }
  })
  for (const { band, y, weighted } of fibres) {
    EA += band.E * weighted
    ES += band.E * weighted * y
    EI += band.E * weighted * y * y
    GA += 1.5 * shearFactor * band.G * weighted * (1 - (y / top) ** 2)
  }
  const swellingRestraint = (free: FreeStrain): [number, number] => {
    let [N, M] = [0, 0]
    for (const { band, y, swelling } of fibres) {
      const force = band.E * swelling * swellingAt(section, free, band, y)
      N += force
      M -= force * y
    }
    return [N, M]
  }
  const { mass, massMoment, rotary, input } = section
  return { EA, ES, EI, GA: input.shape === 'laminate' ? GA : section.GA, mass, massMoment, rotary, swellingRestraint }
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
