import { z } from 'zod'
import { NOT_NEGATIVE, POSITIVE, quantity, variant } from '../model/fields'

const isotropic = variant('isotropic', 'Isotropic hardening', 'The yield stress grows with plastic strain.', {
  yield: quantity('pressure', 'Yield stress', 'The stress at first yield.', POSITIVE),
  modulus: quantity('pressure', 'Plastic modulus', 'H; 0 is perfectly plastic.', NOT_NEGATIVE).prefault(0),
})

/** The keys of a material that describe its inelastic behaviour. */
export const lawKeys = {
  plasticity: z
    .discriminatedUnion('type', [isotropic])
    .meta({ title: 'Inelastic law', description: 'The uniaxial law of a fibre.' })
    .optional(),
}
