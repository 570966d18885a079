/**
 * Beyond a port p = Σ (aₘ e^(−iβₘn) + rₘ e^(iβₘn)) Yₘ, with n the distance outwards, βₘ = √(k² − cut-offₘ²) and Yₘ
 * orthonormal over the port. So ∂p/∂n = Σ iβₘ (⟨p, Yₘ⟩ − 2aₘ) Yₘ on it.
 */
import type { Loading } from '../../algorithms/operators'
import { InputError } from '../../errors'
import { forEachPiece } from '../../fem/cell-points'
import type { Domain, Patch } from '../../fem/domain'
import { dot, length, minus, vectorAt, type Vector3 } from '../../fem/vector3'
import { add, multiply, scale, sqrt } from '../../maths/complex'
import type { CellBlock } from '../../mesh/mesh'
import { placeOf } from '../../model/place'
import type { Complex } from '../../model/values'
import { amplitudeOf } from './amplitude'
import type { ConditionOf } from './conditions'
import { uniformFluidOn, type Fluid } from './fluid'
import { crossSectionOf, type ChannelMode } from './port-modes'
import type { AcousticProblem } from './schema'

const EVANESCENT_MODES = 10
const MOST_MODES = 1000

export interface PortMode extends ChannelMode {
  /** √∫shape², so that Y = shape/norm. */
  readonly norm: number
}

export interface Port {
  readonly condition: ConditionOf<'port'>
  readonly patches: readonly Patch[]
  readonly fluid: Fluid
  /** Out of the model. */
  readonly normal: Vector3
  readonly modes: readonly PortMode[]
  /** The degree of a rule that follows the modes across one piece. */
  readonly degree: number
}

export function resolvePort(
  { analysis, warn }: AcousticProblem,
  domain: Domain,
  fluids: ReadonlyMap<CellBlock, Fluid>,
  condition: ConditionOf<'port'>,
  patches: readonly Patch[],
): Port {
  const place = placeOf(condition, 'on')
  const fluid = uniformFluidOn(fluids, patches)
  if (!fluid)
    throw new InputError(place, 'A port needs one uniform fluid across it.', 'Move it to where the channel is uniform.')
  const { normal, pieces } = requireFlat(domain, condition, patches)
  const section = crossSectionOf(domain, patches, normal)
  const highest = (analysis.frequencies ?? []).reduce((most, frequency) => Math.max(most, frequency), 0)
  const [k] = fluid.wavenumber(2 * Math.PI * highest)
  const travelling = section.modes(MOST_MODES).filter(({ cutOff }) => cutOff <= k).length
  const shapes = section.modes(condition.modes ?? Math.max(travelling, condition.mode + 1) + EVANESCENT_MODES)
  if (condition.mode >= shapes.length || (condition.mode > 0 && analysis.type === 'transient')) {
    const cause =
      analysis.type === 'transient'
        ? 'Only the plane wave can enter in a transient study.'
        : `The port has no mode ${condition.mode}.`
    throw new InputError(placeOf(condition, 'mode'), cause, shapes.length > 1 ? 'Lower "mode".' : 'Use mode 0.')
  }
  if (travelling > shapes.length || k > (section.planeUpTo ?? Infinity)) {
    const remedy = section.planeUpTo ? 'Its shape has only the plane wave; use "open" instead.' : 'Raise "modes".'
    warn(
      `At the highest frequency, more modes may travel than the port on "${condition.on[0]}" matches, and it reflects them. ${remedy}`,
    )
  }
  const degree = 2 * Math.min(40, 4 + Math.ceil((2 * shapes.length) / pieces))
  const modes = shapes.map((mode) => {
    let square = 0
    forEachPiece(domain, patches, degree, ({ weights, positions }) =>
      weights.forEach((weight, q) => (square += weight * mode.shape(vectorAt(positions, q)) ** 2)),
    )
    return { ...mode, norm: Math.sqrt(square) }
  })
  return { condition, patches, fluid, normal, modes, degree }
}

function requireFlat(
  domain: Domain,
  condition: ConditionOf<'port'>,
  patches: readonly Patch[],
): { normal: Vector3; pieces: number } {
  let first: { normal: Vector3; position: Vector3 } | undefined
  let pieces = 0
  forEachPiece(domain, patches, 2, ({ normals, positions, count, weights }) => {
    pieces++
    for (let q = 0; q < count; q++) {
      const [normal, position] = [vectorAt(normals, q), vectorAt(positions, q)]
      first ??= { normal, position }
      const offset = minus(position, first.position)
      const flat = dot(normal, first.normal) > 1 - 1e-9 && Math.abs(dot(offset, first.normal)) <= 1e-4 * length(offset)
      if (flat && weights[q] > 0 && (domain.mesh.dimension > 1 || pieces === 1)) continue
      throw new InputError(
        placeOf(condition, 'on'),
        'A port must be one flat end of a channel.',
        'Give each end a port of its own, or use "open".',
      )
    }
  })
  return { normal: first!.normal, pieces }
}

/** β of each mode. */
export function axialWavenumbers({ fluid, modes }: Port, omega: number): Complex[] {
  const k = fluid.wavenumber(omega)
  return modes.map(({ cutOff }) => sqrt(add(multiply(k, k), [-(cutOff ** 2), 0])))
}

/** aₘ of the mode that enters. */
export function enteringAmplitude({ condition, modes }: Port, loading: Loading): Complex {
  return scale(amplitudeOf(condition, loading), modes[condition.mode].norm)
}

export function portMobility({ fluid }: Port, omega: number): number {
  return fluid.weight(omega) / Number(fluid.density)
}
