import type { LinearState } from '../algorithms/operators'
import { InputError } from '../errors'
import type { Domain } from '../fem/domain'
import type { Prober } from '../fem/probe'
import { ANY_KIND, selectBlocks } from '../fem/selection'
import { length, minus, plus, type Vector3 } from '../fem/vector3'
import type { Output } from '../model/output'
import { placeOf } from '../model/place'
import type { Probe } from '../physics/discretisation'
import type { Column, Table } from '../results/result'
import type { Hold, Restraint } from './holds'
import type { Supports } from './supports'

/** A restraint that a condition of the model brings. */
export interface NamedRestraint extends Restraint {
  readonly condition?: { readonly on: readonly string[] }
}

/** Sums what the supports apply to the body. */
export class Reactions {
  constructor(
    private readonly domain: Domain,
    private readonly supports: Supports<NamedRestraint>,
    private readonly prober: Prober,
  ) {}

  probe(output: Output, component: number): Probe<LinearState> {
    if (output.reduce && output.reduce !== 'integral') {
      throw new InputError(placeOf(output, 'reduce'), 'A reaction is the total over a support.', 'Remove "reduce".')
    }
    if (output.on) throw new InputError(placeOf(output, 'on'), 'A reaction belongs to its support.', 'Remove "on".')
    const counts = this.selector(output)
    if (!this.supports.reactions(new Float64Array(0)).some(({ hold }) => counts(hold))) {
      const place = placeOf(output, output.over ? 'over' : 'at')
      throw new InputError(place, 'No support is on it.', 'Give "over" a name that a support is on.')
    }
    return (state) => {
      const { re, im } = state.residual()
      return [this.total(re, counts)[component], im ? this.total(im, counts)[component] : 0]
    }
  }

  /** One row for each condition, from the real part of the state. */
  table(state: LinearState, columns: readonly Column[]): Table[] {
    const sums = new Map<NonNullable<NamedRestraint['condition']>, Vector3>()
    for (const { hold, force } of this.supports.reactions(state.residual().re)) {
      const { condition } = hold.source
      if (condition) sums.set(condition, plus(sums.get(condition) ?? [0, 0, 0], force))
    }
    const rows = [...sums].map(([{ on }, force]) => [on.join(', '), ...force.slice(0, columns.length)])
    return rows.length ? [{ title: 'Reactions', columns: [{ label: 'Support' }, ...columns], rows }] : []
  }

  private total(residual: Float64Array, counts: (hold: Hold) => boolean): Vector3 {
    return this.supports
      .reactions(residual)
      .reduce<Vector3>((sum, { hold, force }) => (counts(hold) ? plus(sum, force) : sum), [0, 0, 0])
  }

  private selector(output: Output): (hold: Hold) => boolean {
    if (output.over?.includes('*')) return ({ named }) => named !== undefined
    if (output.over) {
      const blocks = selectBlocks(this.domain.mesh, output.over, ANY_KIND, placeOf(output, 'over'))
      return ({ named }) => blocks.some((block) => block === named)
    }
    const point = this.prober.coordinatesOf(output.at!, placeOf(output, 'at'))
    const extent = this.domain.mesh.coordinates.reduce((most, x) => Math.max(most, Math.abs(x)), 0)
    return ({ named, at }) => named?.shape === 'point' && length(minus(at, point)) < 1e-9 * extent
  }
}
