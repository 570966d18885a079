/** The conditions of the model, face by face. */
import type { Loading } from '../../../algorithms/operators'
import { scaledValue, type Scaling } from '../../../continuum/loads'
import type { ElasticRestraint } from '../../../continuum/solid-conditions'
import { InputError } from '../../../errors'
import type { CellPoints } from '../../../fem/cell-points'
import { pieceVertices, type Patch } from '../../../fem/domain'
import { lastOfEachCase } from '../../../fem/prescribed'
import { dot, length, orthogonalPart, scaled, vectorAt, type Vector3 } from '../../../fem/vector3'
import { add, multiply, scale, timesI } from '../../../maths/complex'
import { placeOf } from '../../../model/place'
import type { Complex, ComplexVarying } from '../../../model/values'
import { conditionsOfType, type ConditionOf } from '../conditions'
import { admittanceAt, type Acoustics } from '../resolve'
import type { Cell, CellFace, Honeycomb } from './honeycomb'

/** A direction within this sine of those that are held already holds nothing more. */
const DEPENDENT = 0.03

export interface Side {
  /** The same for faces whose conditions give the same matrix; empty if they give none. */
  key: string
  absorbing?: boolean
  impedance?: ConditionOf<'impedance'>
  readonly pressures: ConditionOf<'pressure'>[]
  readonly velocities: ConditionOf<'velocity'>[]
  readonly tractions: ConditionOf<'traction'>[]
  /** The latest first. */
  readonly restraints: ElasticRestraint[]
}

/** At a point: the field has given values along some orthonormal directions, and in the others flux + robin·field = load. */
export interface SideLaw {
  readonly held: readonly { readonly direction: Vector3; readonly value: Complex }[]
  readonly robin?: readonly (readonly Complex[])[]
  readonly load: readonly Complex[]
}

export type LawAt = (points: CellPoints, q: number) => SideLaw

/** For each cell that has a condition, those of each facet. */
export function resolveSides(acoustics: Acoustics, honeycomb: Honeycomb): Map<Cell, (Side | undefined)[]> {
  const { absorbing, impedances, velocities, pressures, elastic, problem } = acoustics
  const sides = new Map<Cell, (Side | undefined)[]>()
  const onFaces = (patches: readonly Patch[], visit: (side: Side, face: CellFace) => unknown): void => {
    for (const patch of patches) {
      for (let piece = 0; piece < patch.count; piece++) {
        const face = honeycomb.facesAt(pieceVertices(patch, piece)).find(({ cell }) => cell.block === patch.block)!
        if (!sides.has(face.cell)) sides.set(face.cell, [])
        visit(
          (sides.get(face.cell)![face.facet] ??= {
            key: '',
            pressures: [],
            velocities: [],
            tractions: [],
            restraints: [],
          }),
          face,
        )
      }
    }
  }
  const onOuterFaces = (condition: object, patches: readonly Patch[], visit: (side: Side) => void): void => {
    const refuse = (cause: string, remedy: string): never => {
      throw new InputError(placeOf(condition, 'on'), `The method "dem" ${cause}.`, `${remedy}, or use "lagrange".`)
    }
    const inside = (): never => refuse('holds values on the outer faces of the model only', 'Name such faces')
    if (patches.some(({ shape }) => shape !== 'quad')) inside()
    onFaces(patches, (side, { cell, facet }) => {
      if (cell.neighbours[facet]) inside()
      if (side.absorbing && cell.medium.components === 3)
        refuse('cannot hold an absorbing face of a solid', 'Keep one of the two')
      visit(side)
    })
  }
  onFaces([...absorbing, ...(elastic?.absorbing ?? [])], (side) =>
    Object.assign(side, { absorbing: true, key: 'absorbing' }),
  )
  let varied = 0
  impedances.forEach((impedance, i) => {
    const varies = impedance.value.re.uses.space || impedance.value.im?.uses.space
    onFaces(impedance.patches, (side) =>
      Object.assign(side, { impedance, key: varies ? `varied ${varied++}` : `impedance ${i}` }),
    )
  })
  for (const velocity of velocities) onFaces(velocity.patches, (side) => side.velocities.push(velocity))
  for (const traction of elastic?.tractions ?? []) onFaces(traction.patches, (side) => side.tractions.push(traction))
  conditionsOfType(problem.model.physics.conditions, 'pressure').forEach((pressure, i) =>
    onOuterFaces(pressure, pressures[i].patches, (side) => {
      side.pressures.push(pressure)
      side.key = 'pressure'
    }),
  )
  elastic?.restraints.forEach((restraint, i) =>
    onOuterFaces(restraint.condition!, restraint.patches, (side) => {
      side.restraints.unshift(restraint)
      side.key += `support ${i}`
    }),
  )
  return sides
}

export function lawOf(acoustics: Acoustics, cell: Cell, side: Side, loading: Loading): LawAt {
  return cell.medium.components === 1 ? fluidLaw(acoustics, cell, side, loading) : solidLaw(cell, side, loading)
}

function valueOf(
  scaling: Scaling,
  value: ComplexVarying | undefined,
  loading: Loading,
): (points: CellPoints, q: number) => Complex {
  const [re, im] = [scaledValue(scaling, value?.re, loading), scaledValue(scaling, value?.im, loading)]
  return (points, q) => [points.value(re, q), points.value(im, q)]
}

/** The flux is ∂ₙp/ρω², which is i/ω times the velocity out of the fluid. */
function fluidLaw({ incident }: Acoustics, { medium }: Cell, side: Side, loading: Loading): LawAt {
  const { impedance, absorbing } = side
  const omega = loading.omega!
  if (side.pressures.length) {
    const values = lastOfEachCase(side.pressures).map((pressure) => valueOf(pressure, pressure.value, loading))
    return (points, q) => ({
      held: [{ direction: [1], value: values.map((value) => value(points, q)).reduce(add) }],
      load: [[0, 0]],
    })
  }
  const mobility = 1 / (medium.density * omega ** 2)
  const absorption = scale(timesI(medium.wavenumbers(omega)[0]), -mobility)
  const velocities = side.velocities.map((velocity) => valueOf(velocity, velocity.value, loading))
  const wave = absorbing ? incident?.under(loading) : undefined
  return (points, q) => {
    let load = velocities.reduce<Complex>((sum, value) => add(sum, scale(timesI(value(points, q)), -1 / omega)), [0, 0])
    if (wave) {
      const position = vectorAt(points.positions, q)
      const flux = scale(wave.slope(position, vectorAt(points.normals, q)), mobility)
      load = add(load, add(flux, multiply(absorption, wave.pressure(position))))
    }
    const robin = impedance ? scale(timesI(admittanceAt(impedance, points, q)), -1 / omega) : absorbing && absorption
    return { held: [], robin: robin ? [[robin]] : undefined, load: [load] }
  }
}

function solidLaw({ medium }: Cell, side: Side, loading: Loading): LawAt {
  const tractions = side.tractions.map((traction) =>
    [traction.tx, traction.ty, traction.tz].map((value) => valueOf(traction, value, loading)),
  )
  const values = side.restraints.map(({ scaling = {}, value }) => valueOf(scaling, value, loading))
  const [axial, shear] = medium.slownesses.map((slowness) => (loading.omega! * medium.density) / slowness)
  return (points, q) => {
    const normal = vectorAt(points.normals, q)
    const held: SideLaw['held'][number][] = []
    const holds = side.restraints.map(({ direction, scaling }, i) => ({
      direction: typeof direction === 'function' ? direction(normal) : direction,
      case: scaling?.case,
      value: values[i](points, q),
    }))
    holds.forEach(({ direction }) => {
      const fresh = orthogonalPart(
        direction,
        held.map((earlier) => earlier.direction),
      )
      if (length(fresh) < DEPENDENT) return
      const alike = holds.filter((other) => Math.abs(dot(other.direction, direction)) > 1 - 1e-9)
      const wanted = lastOfEachCase(alike.reverse()).map((hold) => scale(hold.value, dot(hold.direction, direction)))
      const rest = held.reduce(
        (sum, earlier) => add(sum, scale(earlier.value, -dot(direction, earlier.direction))),
        wanted.reduce(add),
      )
      held.push({ direction: scaled(fresh, 1 / length(fresh)), value: scale(rest, 1 / length(fresh)) })
    })
    const dashpot = (a: number, b: number): Complex => [
      0,
      (shear - axial) * normal[a] * normal[b] - (a === b ? shear : 0),
    ]
    return {
      held,
      robin: side.absorbing ? normal.map((_, a) => normal.map((_, b) => dashpot(a, b))) : undefined,
      load: normal.map((_, a) =>
        tractions.reduce<Complex>((sum, traction) => add(sum, traction[a](points, q)), [0, 0]),
      ),
    }
  }
}
