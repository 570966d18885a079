import type { Loading } from '../algorithms/operators'
import { LoadSum, type Load, type Scaling } from './loads'
import type { Vector } from '../linalg'
import type { ComplexVarying } from '../model/values'
import type { LoadFactors } from '../physics/discretisation'
import { InputError } from '../errors'

/** A load whose value may be complex. */
export interface ComplexLoad {
  readonly scaling: Scaling
  readonly value: ComplexVarying
  readonly add: Load['add']
}

export function requireReal(value: ComplexVarying | undefined): void {
  if (!value?.im || value.im.constant === 0) return
  throw new InputError(value.im.place, 'The value is complex, outside a harmonic study.', 'Give a real value.')
}

/** Sums complex loads, and turns them to the unknowns that are solved for. */
export class ComplexLoads {
  private readonly re: LoadSum
  private readonly im?: LoadSum

  constructor(
    size: number,
    loads: readonly ComplexLoad[],
    harmonic: boolean,
    private readonly toLocal: (vector: Float64Array) => Float64Array,
  ) {
    const parts = (part: 're' | 'im'): Load[] =>
      loads.flatMap(({ scaling, value: { [part]: value }, add }) =>
        value ? [{ case: scaling.case, history: scaling.history, value, add }] : [],
      )
    this.re = new LoadSum(size, parts('re'))
    if (!harmonic) loads.forEach(({ value }) => requireReal(value))
    else if (parts('im').length) this.im = new LoadSum(size, parts('im'))
  }

  vector(loading: Loading): Vector {
    return { re: this.toLocal(this.re.vector(loading)), im: this.im && this.toLocal(this.im.vector(loading)) }
  }

  /** See `Operators.separatedLoad`. */
  separated(loads: LoadFactors): { shape: Float64Array; factor: (time: number) => number }[] | undefined {
    return this.re.separated(loads)?.map(({ shape, factor }) => ({ shape: this.toLocal(shape.slice()), factor }))
  }
}
