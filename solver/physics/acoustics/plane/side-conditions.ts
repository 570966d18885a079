/** What the conditions of a model ask at each point of an outer side. */
import type { Loading } from '../../../algorithms/operators'
import { caseFactor } from '../../../continuum/loads'
import { InputError } from '../../../errors'
import { coefficientOf, valueAt, type Coefficient } from '../../../fem/coefficient'
import { cellPatch } from '../../../fem/domain'
import { lastOfEachCase } from '../../../fem/prescribed'
import { add, multiply, scale, timesI } from '../../../maths/complex'
import type { CellBlock } from '../../../mesh/mesh'
import { placeOf } from '../../../model/place'
import { isZero, type Complex } from '../../../model/values'
import { conditionsOfType, type ConditionOf } from '../conditions'
import type { Fluid } from '../fluid'
import type { Port } from '../port'
import { admittanceAt, type Acoustics } from '../resolve'
import type { Side } from './side'

/** The conditions on one side. A pressure takes the place of all others. */
export interface Roles {
  /** One for each load case, if the pressure is held. */
  readonly pressures?: readonly ConditionOf<'pressure'>[]
  readonly velocities: readonly ConditionOf<'velocity'>[]
  readonly impedance?: ConditionOf<'impedance'>
  readonly absorbing?: boolean
  readonly open?: boolean
  readonly port?: Port
}

/** p = given, or else ∂p/∂n = gain·p + given, with n out of the fluid. */
export interface SideLaw {
  readonly holdsPressure: boolean
  readonly gain: Complex
  readonly given: Complex
}

const RIGID: Roles = { velocities: [] }
const ZERO: Complex = [0, 0]

export class SideConditions {
  private readonly known = new Map<CellBlock, Roles>()

  constructor(private readonly acoustics: Acoustics) {}

  /** Sides with the same conditions on one curve, and all rigid ones, share their object. */
  of({ naming }: Side): Roles {
    if (!naming) return RIGID
    if (!this.known.has(naming.block)) this.known.set(naming.block, this.lookUp(naming.block))
    return this.known.get(naming.block)!
  }

  /** 1 for a rigid side and −1 for a soft one, which reflect as mirrors do; otherwise 0. */
  mirrorSign(side: Side): number {
    const roles = this.of(side)
    if (roles.pressures) return roles.pressures.every(({ value }) => isZero(value)) ? -1 : 0
    return roles === RIGID ? 1 : 0
  }

  /** Ports and open sides have no law of their own: they come out as rigid. */
  lawAt(side: Side, u: number, fluid: Fluid, loading: Loading): SideLaw {
    const { pressures, velocities, impedance, absorbing } = this.of(side)
    const omega = loading.omega!
    const { x, y, nx, ny } = side.at(u)
    const pointOn = (names: readonly string[]): { value: (coefficient: Coefficient) => number } => {
      const { block, cell, reversed } = side.naming!
      const { s } = cellPatch(block, names)
      const along = s ? s[2 * cell] + ((1 + (reversed ? -u : u)) / 2) * (s[2 * cell + 1] - s[2 * cell]) : NaN
      return { value: (coefficient) => valueAt(coefficient, x, y, 0, along) }
    }
    const valueOf = (load: ConditionOf<'pressure' | 'velocity'>): Complex => {
      const { value } = pointOn(load.on)
      const parts: Complex = [value(coefficientOf(load.value.re)), value(coefficientOf(load.value.im))]
      return scale(parts, caseFactor(load, loading.loads))
    }
    if (pressures) return { holdsPressure: true, gain: ZERO, given: pressures.map(valueOf).reduce(add) }
    const inertia: Complex = [0, omega * Number(fluid.density)]
    let given = multiply(scale(inertia, -1), velocities.map(valueOf).reduce(add, ZERO))
    let gain = impedance ? multiply(inertia, admittanceAt(impedance, pointOn(impedance.on), 0)) : ZERO
    if (absorbing) {
      gain = timesI(fluid.wavenumber(omega))
      const wave = this.acoustics.incident?.under(loading)
      const at = [x, y, 0]
      if (wave) given = add(given, add(wave.slope(at, [nx, ny, 0]), multiply(scale(gain, -1), wave.pressure(at))))
    }
    return { holdsPressure: false, gain, given }
  }

  private lookUp({ names }: CellBlock): Roles {
    const { problem, ports } = this.acoustics
    const here = problem.model.physics.conditions.filter(
      (condition) => 'on' in condition && condition.on?.some((name) => names.includes(name)),
    )
    const pressures = lastOfEachCase(conditionsOfType(here, 'pressure'))
    const roles = {
      velocities: conditionsOfType(here, 'velocity'),
      impedance: conditionsOfType(here, 'impedance')[0],
      absorbing: here.some(({ type }) => type === 'absorbing'),
      open: here.some(({ type }) => type === 'open'),
      port: ports.find(({ condition }) => here.includes(condition)),
    }
    const [velocity] = roles.velocities
    const drive = pressures.at(-1) ?? velocity
    if (drive && (roles.open || roles.port)) {
      throw new InputError(
        placeOf(drive, 'on'),
        `With this method a port or an open side cannot also have a "${drive.type}".`,
        'Keep one of the two, or use "lagrange".',
      )
    }
    if (pressures.length) return { pressures, velocities: [] }
    return velocity || roles.impedance || roles.absorbing || roles.open || roles.port ? roles : RIGID
  }
}
