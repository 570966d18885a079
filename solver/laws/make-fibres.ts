import { ConcreteFibres, Envelopes, type Placing } from './concrete'
import { ElasticFibres, type Fibres } from './fibres'
import { HardeningFibres } from './hardening'
import { SteelFibres } from './menegotto-pinto'
import type { Law } from './schema'
import { ShearedConcreteFibres } from './sheared-concrete'

/** With a shear modulus G, concrete couples shear with its normal stress. */
export function makeFibres(count: number, E: number, law: Law | undefined, placing: Placing, G?: number): Fibres {
  if (!law) return new ElasticFibres(count, E)
  if (law.type === 'menegotto-pinto') return new SteelFibres(count, E, law)
  if (law.type !== 'concrete') return new HardeningFibres(count, E, law)
  const envelopes = new Envelopes(E, law, placing)
  return G ? new ShearedConcreteFibres(count, envelopes, G) : new ConcreteFibres(count, envelopes)
}
