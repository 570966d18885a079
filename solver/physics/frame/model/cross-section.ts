/**
 * A section with its materials. With y along n, a fibre's strain is ε − yκ, so that N = EA ε − ES κ − N₀ and
 * M = −ES ε + EI κ − M₀, where N₀ and M₀ come from heat and moisture.
 */
import { InputError } from '../../../errors'
import { gaussLegendre } from '../../../maths/gauss'
import type { Material } from '../../../model/material'
import { placeOf } from '../../../model/place'
import type { Varying } from '../../../model/values'
import { valueAt, type Where } from '../../../sections/dimensions'
import { sectionProperties, type SectionProperties } from '../../../sections/properties'
import type { Section } from '../../../sections/schema'
import { middleOf, mirrored, sectionStrips, type Strip } from '../../../sections/strips'

/** What a material gives along the member. G is NaN if the material has none. */
interface Moduli {
  readonly E: number
  readonly G: number
  readonly density: number
  readonly alpha: number
  readonly beta: number
  readonly strength: number
  /** Its free strain is the same across the depth. An orthotropic ply says nothing of that direction. */
  readonly isotropic: boolean
}

/** A part of the section that is of one material. `y` is the height of its centroid, which `inertia` refers to. */
export interface Band extends Strip, Moduli {
  readonly y: number
  readonly lossFactor: number
}

export interface Rigidity {
  readonly EA: number
  readonly ES: number
  readonly EI: number
  /** kGA; Infinity if shear strain is left out. */
  readonly GA: number
  /** ∫ρ dA, ∫ρy dA and ∫ρy² dA. */
  readonly mass: number
  readonly massMoment: number
  readonly rotary: number
  /** In a deep curved beam: what the growth of the depth adds to N₀ and M₀. See swelling.ts. */
  readonly swellingRestraint?: (free: FreeStrain) => [N: number, M: number]
}

export interface CrossSection extends Rigidity {
  readonly input: Section
  readonly properties: SectionProperties
  readonly bands: readonly Band[]
  readonly lossFactor: number
}

/** The strain that a band would take if it were free, as `strain + gradient·y`. */
export type FreeStrain = (band: Band) => { readonly strain: number; readonly gradient: number }

export interface Makeup {
  readonly section: Section
  /** The material of a name; the part's own if there is no name. */
  material(name?: string): Material
  /** The first ply is at the top. */
  readonly flipped: boolean
}

export function crossSection({ section, material, flipped }: Makeup, where: Where): CrossSection {
  const properties = sectionProperties(section, where)
  const band = (strip: Strip, y: number): Band => {
    const own = material(strip.material)
    const { from, to, area, inertia, ply } = strip
    const { E, G, density, alpha, beta, strength, isotropic } = moduli(own, ply?.angle ?? 0, where)
    const lossFactor = own.lossFactor ?? 0
    return {
      from,
      to,
      area,
      inertia,
      ply,
      material: strip.material,
      y,
      E,
      G,
      density,
      alpha,
      beta,
      strength,
      isotropic,
      lossFactor,
    }
  }
  const { bottom, top, area, inertia, shearFactor } = properties
  const composite = section.shape === 'laminate' || section.shape === 'fibre' || section.shape === 'reinforced'
  const strips = composite ? sectionStrips(section, where) : undefined
  const bands = strips
    ? (flipped ? mirrored(strips) : strips).map((strip) => band(strip, middleOf(strip)))
    : [band({ from: bottom, to: top, area, inertia }, 0)]
  const sum = (term: (band: Band) => number): number => bands.reduce((total, band) => total + term(band), 0)
  const second = ({ inertia, area, y }: Band): number => inertia + area * y * y
  const [EA, ES, EI] = [sum((b) => b.E * b.area), sum((b) => b.E * b.area * b.y), sum((b) => b.E * second(b))]
  if (!(EA * EI > ES * ES * (1 + 1e-10))) {
    throw new InputError(
      placeOf(section),
      'The section cannot resist bending.',
      'Give it fibres at two heights or more.',
    )
  }
  return {
    input: section,
    properties,
    bands,
    EA,
    ES,
    EI,
    GA: shearFactor * sum((b) => (b.from === b.to ? 0 : b.G * b.area * (b.ply ? parabolaShare(b, top) : 1))),
    mass: sum((b) => b.density * b.area),
    massMoment: sum((b) => b.density * b.area * b.y),
    rotary: sum((b) => b.density * second(b)),
    lossFactor: sum((b) => b.lossFactor * b.E * second(b)) / EI,
  }
}

/** The mean over a ply of 3/2·(1 − y²/top²), the shape of the shear stress in a laminate. */
function parabolaShare({ inertia, area, y }: Band, top: number): number {
  return 1.5 * (1 - (inertia / area + y * y) / (top * top))
}

/** An orthotropic ply acts as a narrow beam, free to contract sideways. */
function moduli(material: Material, angle: number, where: Where): Moduli {
  const read = (value: Varying | undefined, otherwise: number): number => (value ? valueAt(value, where) : otherwise)
  const [alpha, beta, density] = [read(material.alpha, 0), read(material.beta, 0), read(material.density, 0)]
  const law = material.plasticity
  const strength = material.strength ?? (law && 'yield' in law ? law.yield : NaN)
  if (!material.orthotropic) {
    const E = read(material.E, NaN)
    return {
      E,
      G: read(material.G, E / (2 + 2 * read(material.nu, NaN))),
      density,
      alpha,
      beta,
      strength,
      isotropic: true,
    }
  }
  const { E1, E2, G12, G13 = G12, G23 = G12, nu12, ...free } = material.orthotropic
  const c2 = Math.cos((angle * Math.PI) / 180) ** 2
  const s2 = 1 - c2
  return {
    E: 1 / ((c2 * c2) / E1 + (1 / G12 - (2 * nu12) / E1) * c2 * s2 + (s2 * s2) / E2),
    G: G13 * c2 + G23 * s2,
    density,
    alpha: (free.alpha1 ?? alpha) * c2 + (free.alpha2 ?? alpha) * s2,
    beta: (free.beta1 ?? beta) * c2 + (free.beta2 ?? beta) * s2,
    strength,
    isotropic: false,
  }
}

/** N₀ and M₀: the forces that would stretch and bend the section as its free strain does. */
export function restraintOf(
  { bands }: CrossSection,
  free: FreeStrain | undefined,
  law?: Rigidity,
): [N: number, M: number] {
  let [N, M] = (free && law?.swellingRestraint?.(free)) ?? [0, 0]
  for (const band of free ? bands : []) {
    const { strain, gradient } = free!(band)
    const force = band.E * band.area * (strain + gradient * band.y)
    N += force
    M -= force * band.y + band.E * band.inertia * gradient
  }
  return [N, M]
}

/** ε and κ under N + N₀ and M + M₀. */
export function strainsUnder({ EA, ES, EI }: Rigidity, N: number, M: number): [strain: number, curvature: number] {
  const determinant = EA * EI - ES * ES
  return [(EI * N + ES * M) / determinant, (ES * N + EA * M) / determinant]
}

export interface DepthPoint {
  readonly band: Band
  readonly y: number
  readonly area: number
}

/** Gauss points through each band, taken as the rectangle that has its area and second moment. */
export function depthPoints({ bands }: CrossSection, count: number): DepthPoint[] {
  const { points, weights } = gaussLegendre(count)
  return bands.flatMap((band) => {
    const depth = Math.sqrt((12 * band.inertia) / band.area)
    return Array.from(points, (point, k) => ({ band, y: band.y + (point - 0.5) * depth, area: weights[k] * band.area }))
  })
}
