import { z } from 'zod'
import { lawKeys } from '../laws/schema'
import { NOT_NEGATIVE, POSITIVE, entry, quantity, varying } from './fields'

const CONDUCTIVITY = 'power/length/temperature'

const modulus = (title: string, description: string): ReturnType<typeof quantity> =>
  quantity('pressure', title, description, POSITIVE)

const orthotropic = entry('Orthotropic', 'Constants in the axes of the material; 1 is the fibre.', {
  E1: modulus('E₁', 'Modulus along the fibre.'),
  E2: modulus('E₂', 'Modulus across the fibre, in the ply.'),
  E3: modulus('E₃', 'Modulus through the ply; E2 unless set.').optional(),
  G12: modulus('G₁₂', 'Shear modulus in the ply.'),
  G13: modulus('G₁₃', 'Shear modulus along the fibre, through the ply; G12 unless set.').optional(),
  G23: modulus('G₂₃', 'Shear modulus across the fibre; G12 unless set.').optional(),
  nu12: quantity('none', 'ν₁₂', 'Contraction along 2 under tension along 1.'),
  nu13: quantity('none', 'ν₁₃', 'Contraction along 3 under tension along 1; nu12 unless set.').optional(),
  nu23: quantity('none', 'ν₂₃', 'Contraction along 3 under tension along 2; nu12 unless set.').optional(),
  alpha1: quantity('1/temperature', 'α₁', 'Thermal expansion along the fibre.').optional(),
  alpha2: quantity('1/temperature', 'α₂', 'Thermal expansion across the fibre.').optional(),
  beta1: quantity('none', 'β₁', 'Swelling strain per unit of moisture, along the fibre.').optional(),
  beta2: quantity('none', 'β₂', 'Swelling strain per unit of moisture, across the fibre.').optional(),
})

const conductivityTensor = entry('Anisotropic conductivity', 'The symmetric tensor in global axes.', {
  xx: varying(CONDUCTIVITY, 'κxx', 'Along x.', POSITIVE),
  yy: varying(CONDUCTIVITY, 'κyy', 'Along y.', POSITIVE),
  zz: varying(CONDUCTIVITY, 'κzz', 'Along z; needed in 3D.', POSITIVE).optional(),
  xy: varying(CONDUCTIVITY, 'κxy', 'Coupling of x and y.').optional(),
  yz: varying(CONDUCTIVITY, 'κyz', 'Coupling of y and z.').optional(),
  xz: varying(CONDUCTIVITY, 'κxz', 'Coupling of x and z.').optional(),
})

/** One material serves every physics; each physics asks for the constants that it needs. */
export const materialSchema = entry('Material', 'Give the constants that the physics needs.', {
  E: varying('pressure', "Young's modulus", 'Stiffness in tension.', POSITIVE).optional(),
  nu: varying('none', "Poisson's ratio", 'Give this or G.', { above: -1, max: 0.5 }).optional(),
  G: varying('pressure', 'Shear modulus', 'Give this or nu.', POSITIVE).optional(),
  density: varying('density', 'Density', 'Mass per volume; may be 0 in a structure.', NOT_NEGATIVE).optional(),
  alpha: varying('1/temperature', 'Thermal expansion', 'Strain per degree.').optional(),
  beta: varying('none', 'Moisture swelling', 'Strain per unit of moisture content.').optional(),
  strength: quantity('pressure', 'Yield strength', 'What a utilisation is measured against.', POSITIVE).optional(),
  lossFactor: quantity(
    'none',
    'Loss factor',
    'η in harmonic studies: a modulus E becomes E(1 − iη).',
    NOT_NEGATIVE,
  ).optional(),
  orthotropic: orthotropic.optional(),
  ...lawKeys,
  conductivity: z
    .union([varying(CONDUCTIVITY, 'Conductivity', 'The same in every direction.', POSITIVE), conductivityTensor])
    .meta({ title: 'Conductivity', description: 'κ: a value, or a tensor.' })
    .optional(),
  capacity: varying(
    'energy/volume/temperature',
    'Heat capacity',
    'c, per volume: density times specific heat.',
    POSITIVE,
  ).optional(),
  soundSpeed: varying('velocity', 'Speed of sound', 'Speed of the waves in a fluid.', POSITIVE).optional(),
  waterDepth: quantity(
    'length',
    'Water depth',
    'For surface waves on water, in place of a speed of sound.',
    POSITIVE,
  ).optional(),
})

export type Material = z.output<typeof materialSchema>
