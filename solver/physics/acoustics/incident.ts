import type { Loading } from '../../algorithms/operators'
import { InputError } from '../../errors'
import { forEachPiece } from '../../fem/cell-points'
import type { Domain, Patch } from '../../fem/domain'
import { dot, unit, vectorAt, type Vector3 } from '../../fem/vector3'
import { add, exp, multiply, scale, timesI } from '../../maths/complex'
import type { CellBlock } from '../../mesh/mesh'
import { placeOf } from '../../model/place'
import type { Complex } from '../../model/values'
import { amplitudeOf, signalOf } from './amplitude'
import type { ConditionOf } from './conditions'
import { uniformFluidOn, type Fluid } from './fluid'

/** The incident field under one loading. */
export interface IncidentWave {
  pressure(position: Vector3): Complex
  /** The derivative along a unit vector; in a transient study, that of the pressure's integral over time. */
  slope(position: Vector3, along: Vector3): Complex
}

/** The sum of the model's plane waves, in the fluid that lies along the sides by which they enter. */
export class IncidentField {
  readonly fluid: Fluid
  readonly waves: readonly { readonly condition: ConditionOf<'incident'>; readonly direction: Vector3 }[]

  constructor(
    conditions: readonly ConditionOf<'incident'>[],
    domain: Domain,
    fluids: ReadonlyMap<CellBlock, Fluid>,
    readonly entrances: readonly Patch[],
  ) {
    const fluid = uniformFluidOn(fluids, entrances)
    if (!fluid) {
      throw new InputError(
        placeOf(conditions[0]),
        'A plane wave needs one uniform fluid along all the absorbing and open sides.',
        'Surround the other fluids with it, or drive the model by a port or a source.',
      )
    }
    this.fluid = fluid
    this.waves = conditions.map((condition) => ({ condition, direction: directionOf(condition, domain, entrances) }))
  }

  under(loading: Loading): IncidentWave {
    const { loads, time, omega = 0 } = loading
    const speed = Number(this.fluid.speed)
    const ik = timesI(this.fluid.wavenumber(omega))
    const waves = this.waves.map(({ condition, direction }) => {
      const amplitude = amplitudeOf(condition, loading)
      const at = (position: Vector3): Complex =>
        time === undefined
          ? multiply(amplitude, exp(scale(ik, dot(direction, position))))
          : [signalOf(condition, loads, time - dot(direction, position) / speed), 0]
      return { direction, at }
    })
    const sum = (term: (wave: (typeof waves)[number]) => Complex): Complex => waves.map(term).reduce(add)
    return {
      pressure: (position) => sum(({ at }) => at(position)),
      slope: (position, along) =>
        multiply(
          time === undefined ? ik : [-1 / speed, 0],
          sum(({ at, direction }) => scale(at(position), dot(direction, along))),
        ),
    }
  }
}

function directionOf(condition: ConditionOf<'incident'>, domain: Domain, entrances: readonly Patch[]): Vector3 {
  const direction = unit(condition.direction)
  const refuse = (cause: string, remedy: string): never => {
    throw new InputError(placeOf(condition, 'direction'), cause, remedy)
  }
  if (domain.mesh.dimension < 3 && direction[2] !== 0)
    refuse('In a plane model the wave travels in the plane.', 'Give two components.')
  if (domain.axisymmetric && Math.abs(direction[0]) > 1e-9) {
    refuse('Only a wave along the axis is axisymmetric.', 'Give [0, 1] or [0, -1], or draw a solid.')
  }
  if (domain.mesh.dimension > 1) return direction
  forEachPiece(domain, entrances, 0, ({ normals }) => {
    if (Math.abs(dot(direction, vectorAt(normals, 0))) > 1 - 1e-6) return
    refuse(
      'The wave does not run along every end of the duct.',
      'Use a "port" with an "amplitude" on the end that it enters by.',
    )
  })
  return direction
}
