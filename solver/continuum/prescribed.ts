import type { Loading } from '../algorithms/operators'
import { scaledValue } from './loads'
import type { Vector } from '../linalg'
import type { ComplexVarying } from '../model/values'
import type { NamedRestraint } from './reactions'
import type { Supports } from './supports'

export interface ValuedRestraint extends NamedRestraint {
  /** 0 if absent. */
  readonly value?: ComplexVarying
}

/** See `Operators.prescribed`. */
export function prescribedValues<Source extends ValuedRestraint>(supports: Supports<Source>, loading: Loading): Vector {
  const part = (key: 're' | 'im'): Float64Array =>
    supports.values(({ scaling = {}, value }) => scaledValue(scaling, value?.[key], loading))
  return { re: part('re'), im: loading.omega === undefined ? undefined : part('im') }
}
