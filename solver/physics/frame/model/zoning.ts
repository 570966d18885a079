/** Which section and material a member has at each place. */
import { InputError } from '../../../errors'
import type { Path } from '../../../geometry/path'
import { placeOf } from '../../../model/place'
import type { Varying } from '../../../model/values'
import { ORIGIN, valueAt, varyingValues, type Where } from '../../../sections/dimensions'
import type { Section } from '../../../sections/schema'
import type { FrameModel, FramePart } from '../schema'
import { crossSection, type CrossSection, type Makeup } from './cross-section'

export interface Zoning {
  /** The section, if it is the same everywhere. */
  readonly uniform?: CrossSection
  /** The values of its sections and materials that vary, by zone. */
  readonly values: readonly (readonly Varying[])[]
  /** 0 outside every zone, else 1 more than the zone's index. */
  zoneAt(where: Where): number
  makeup(where: Where): Makeup
  section(where: Where): CrossSection
}

interface Choice {
  readonly section?: string
  readonly material?: string
}

/** The section and material of the part, and then those of each of its zones. */
export function choicesOf({ section, material, zones = [] }: FramePart): Choice[] {
  return [
    { section, material },
    ...zones.map((zone) => ({ section: zone.section ?? section, material: zone.material ?? material })),
  ]
}

/** The names of the materials in a section; undefined stands for one that has not been given. */
export function materialNames(section: Section | undefined, own: string | undefined): (string | undefined)[] {
  if (section?.shape === 'reinforced') return [...new Set([own, section.steel])]
  const pieces =
    section?.shape === 'laminate'
      ? section.plies
      : section?.shape === 'fibre'
        ? [...section.rectangles, ...(section.polygons ?? []), ...(section.bars ?? [])]
        : [{ material: own }]
  return [...new Set(pieces.map((piece) => piece.material ?? own))]
}

/** Of a part that lacks nothing. */
export function materialsOf(model: FrameModel, part: FramePart): string[] {
  const names = choicesOf(part).flatMap(({ section, material }) => materialNames(model.sections[section!], material))
  return [...new Set(names as string[])]
}

/** Only a laminate makes the zoning depend on the path. */
export function dependsOnPath(model: FrameModel, part: FramePart): boolean {
  return choicesOf(part).some((choice) => model.sections[choice.section!].shape === 'laminate')
}

export function zoningOf(model: FrameModel, part: FramePart, path: Path, memberName: string): Zoning {
  const choices = choicesOf(part)
  const makeups = choices.map((choice): Makeup => {
    const section = model.sections[choice.section!]
    const material: Makeup['material'] = (name) => model.materials[(name ?? choice.material)!]
    return { section, material, flipped: firstPlyIsLeft(section, path, memberName) }
  })
  const varying = makeups.map(({ section, material }, i) =>
    varyingValues([section, materialNames(section, choices[i].material).map(material)]),
  )
  const fixed = makeups.map((makeup, i) => (varying[i].length ? undefined : crossSection(makeup, ORIGIN)))
  const zoneAt = (where: Where): number =>
    (part.zones ?? []).findLastIndex((zone) => valueAt(zone.where, where) > 0) + 1
  return {
    uniform: makeups.length === 1 ? fixed[0] : undefined,
    values: varying,
    zoneAt,
    makeup: (where) => makeups[zoneAt(where)],
    section(where) {
      const zone = zoneAt(where)
      return fixed[zone] ?? crossSection(makeups[zone], where)
    },
  }
}

/** Judged at the middle of the member. */
function firstPlyIsLeft(section: Section, path: Path, memberName: string): boolean {
  if (section.shape !== 'laminate' || section.firstPly === 'right') return false
  const face = section.firstPly
  if (face === 'left') return true
  const leftness = face === 'inner' || face === 'outer' ? path.curvature(0.5) * path.length : path.tangent(0.5)[0]
  if (Math.abs(leftness) < 1e-9) {
    throw new InputError(
      { ...placeOf(section, 'firstPly'), names: [memberName] },
      `The member ${memberName} has no ${face} face at its middle.`,
      'Use "left" or "right", as seen along the member.',
    )
  }
  return leftness > 0 === (face === 'inner' || face === 'upper')
}
