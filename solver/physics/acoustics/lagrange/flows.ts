import type { Loading } from '../../../algorithms/operators'
import { times, type Coefficient } from '../../../fem/coefficient'
import type { Patch } from '../../../fem/domain'
import { addLoad, densityOf } from '../../../fem/forms'
import { LoadSum, type Load, type Scaling } from '../../../continuum/loads'
import { addPointLoad } from '../../../fem/point-source'
import type { Space } from '../../../fem/space'
import { vectorAt } from '../../../fem/vector3'
import { axpy, type Vector } from '../../../linalg'
import type { ComplexVarying } from '../../../model/values'
import type { LoadFactors } from '../../discretisation'
import type { Fluid } from '../fluid'
import type { Acoustics } from '../resolve'

/**
 * The volume flow into the fluid at each node: from walls and sources and, in a transient study, from the waves that
 * enter. Each fluid's flows are summed apart, since the weight of a depth of water changes with the frequency.
 */
export class Flows {
  private readonly sums: { fluid: Fluid; re: LoadSum; im?: LoadSum }[]

  constructor(
    private readonly acoustics: Acoustics,
    private readonly space: Space,
    private readonly size: number,
  ) {
    this.sums = [...new Set(acoustics.fluids.values())].flatMap((fluid) => {
      const [re, im] = [this.loadsIn(fluid, 're'), this.loadsIn(fluid, 'im')]
      return re.length ? [{ fluid, re: new LoadSum(size, re), im: im.length ? new LoadSum(size, im) : undefined }] : []
    })
  }

  at(loading: Loading): Vector {
    const re = new Float64Array(this.size)
    const im = this.sums.some((sum) => sum.im) ? new Float64Array(this.size) : undefined
    for (const sum of this.sums) {
      const weight = sum.fluid.weight(loading.omega ?? 0)
      axpy(weight, sum.re.vector(loading), re)
      if (sum.im) axpy(weight, sum.im.vector(loading), im!)
    }
    if (loading.time !== undefined) this.addIncident(loading, re)
    return { re, im }
  }

  /** See `Operators.separatedLoad`. */
  separated(loads: LoadFactors): ReturnType<LoadSum['separated']> {
    if (this.acoustics.incident) return undefined
    const all = this.sums.map(({ fluid, re }) =>
      re
        .separated(loads)
        ?.map(({ shape, factor }) => ({ shape, factor: (time: number) => fluid.weight(0) * factor(time) })),
    )
    return all.every((terms) => terms !== undefined) ? all.flat() : undefined
  }

  private loadsIn(fluid: Fluid, part: 're' | 'im'): Load[] {
    const { space } = this
    const { velocities, sources, pointSources, ports, fluids, problem } = this.acoustics
    const within = <Item extends Pick<Patch, 'block'>>(items: readonly Item[]): Item[] =>
      items.filter(({ block }) => fluids.get(block) === fluid)
    const load = (scaling: Scaling, given: ComplexVarying | undefined, count: number, add: Load['add']): Load[] => {
      const value = given?.[part]
      return value && count > 0 ? [{ case: scaling.case, history: scaling.history, value, add }] : []
    }
    const spread = (
      scaling: Scaling,
      given: ComplexVarying | undefined,
      patches: readonly Patch[],
      factor: Coefficient = 1,
    ): Load[] =>
      load(scaling, given, patches.length, (value, out) =>
        addLoad(space, out, patches, densityOf(times(factor, value))),
      )
    // A plane wave a that enters through an absorbing side acts as a wall with the velocity 2a/ρc.
    const entering = problem.analysis.type === 'transient' ? ports : []
    return [
      ...[...velocities, ...sources].flatMap((condition) =>
        spread(condition, condition.value, within(condition.patches)),
      ),
      ...entering.flatMap(({ condition, patches }) =>
        spread(condition, condition.amplitude, within(patches), 2 / (Number(fluid.density) * Number(fluid.speed))),
      ),
      ...pointSources.flatMap((source) => {
        const points = within(source.points)
        return load(source, source.value, points.length, (value, out) => addPointLoad(space, out, points, value))
      }),
    ]
  }

  /** Where only the scattered part is absorbed, the incident one acts as a wall with the velocity (p/c + ∂ₙ∫p dt)/ρ. */
  private addIncident(loading: Loading, flow: Float64Array): void {
    const { incident } = this.acoustics
    if (!incident) return
    const { fluid, entrances } = incident
    const wave = incident.under(loading)
    const mobility = fluid.weight(0) / Number(fluid.density)
    addLoad(this.space, flow, entrances, ({ positions, normals }, q) => {
      const position = vectorAt(positions, q)
      return (
        mobility * (wave.pressure(position)[0] / Number(fluid.speed) + wave.slope(position, vectorAt(normals, q))[0])
      )
    })
  }
}
