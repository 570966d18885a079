import { z } from 'zod'
import { NOT_NEGATIVE, POSITIVE, quantity, variant } from '../model/fields'

const yieldStress = quantity('pressure', 'Yield stress', 'The stress at first yield.', POSITIVE)
const modulus = quantity('pressure', 'Plastic modulus', 'H; 0 is perfectly plastic.', NOT_NEGATIVE).prefault(0)

const isotropic = variant('isotropic', 'Isotropic hardening', 'The yield stress grows with plastic strain.', {
  yield: yieldStress,
  modulus,
})

const kinematic = variant('kinematic', 'Kinematic hardening', 'The elastic range keeps its width and moves.', {
  yield: yieldStress,
  modulus,
})

const SHARE = { min: 0, below: 1 }

const steel = variant('menegotto-pinto', 'Menegotto-Pinto steel', 'Rounded loops, for bars under cyclic load.', {
  yield: yieldStress,
  b: quantity('none', 'Hardening ratio', 'The final slope over E.', SHARE).prefault(0.01),
  R0: quantity('none', 'R₀', 'How sharp the first yield is.', { min: 1, max: 100 }).prefault(20),
  cR1: quantity('none', 'cR₁', 'The share of that sharpness which cycles take away.', SHARE).prefault(0.925),
  cR2: quantity('none', 'cR₂', 'The plastic excursion, in yield strains, that takes half of it.', POSITIVE).prefault(
    0.15,
  ),
})

const concrete = variant('concrete', 'Concrete', 'Crushes and cracks, and unloads towards the origin.', {
  fc: quantity('pressure', 'Compressive strength', 'Unconfined, as a positive stress.', POSITIVE),
  peakStrain: quantity('none', 'Strain at the peak', 'In compression, as a positive number.', POSITIVE).prefault(0.002),
  ft: quantity('pressure', 'Tensile strength', '0 ignores tension.', NOT_NEGATIVE).prefault(0),
  Gf: quantity(
    'force/length',
    'Fracture energy',
    'In tension; 0.073 fc^0.18 in N and mm unless set.',
    POSITIVE,
  ).optional(),
  Gc: quantity(
    'force/length',
    'Crushing energy',
    'Makes crushing independent of the mesh; about 8.8 √fc in N and mm. Unless set, the curve of Popovics goes on.',
    POSITIVE,
  ).optional(),
})

const law = z.discriminatedUnion('type', [isotropic, kinematic, steel, concrete])

/** The keys of a material that describe its inelastic behaviour. */
export const lawKeys = {
  plasticity: law.meta({ title: 'Inelastic law', description: 'The uniaxial law of a fibre.' }).optional(),
}

export type Law = z.output<typeof law>

export type LawOf<Type extends Law['type']> = Extract<Law, { type: Type }>
