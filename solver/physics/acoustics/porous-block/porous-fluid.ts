/**
 * In the block ∇²φ + kₑ²φ = 0, and on its faces φ outside is Sφ and the flux outside is γ ∂φ/∂n. With p = Sφ these are
 * the equations of a fluid of density ρS/γ, whose velocity is the mean over fluid and obstacles together.
 */
import { over, times, type Coefficient } from '../../../fem/coefficient'
import { boundaryFacets, facetVertices } from '../../../mesh/adjacency'
import type { Complex } from '../../../model/values'
import { Fluid } from '../fluid'
import type { Acoustics } from '../resolve'
import type { AcousticModel } from '../schema'
import type { Options } from './options'

export interface Porous {
  readonly porosity: number
  readonly inertia: number
  readonly wavenumberRatio: number
}

export function porousOf(options: Options, porosity: number): Porous {
  const homogenised = options.model === 'homogenised'
  const inertia = options.inertia ?? (homogenised ? 2 - porosity : 1 / porosity)
  return { porosity, inertia, wavenumberRatio: options.wavenumberRatio ?? Math.sqrt(homogenised ? inertia : porosity) }
}

export class PorousFluid extends Fluid {
  override readonly density: Coefficient
  override readonly speed: Coefficient

  constructor(
    model: AcousticModel,
    private readonly host: Fluid,
    { porosity, inertia, wavenumberRatio }: Porous,
  ) {
    super(model, host.name)
    this.density = times(host.density, inertia / porosity)
    this.speed = over(host.speed, wavenumberRatio)
  }

  override dispersion(omega: number): Complex {
    return this.host.dispersion(omega)
  }

  override weight(omega: number): number {
    return this.host.weight(omega)
  }
}

/** The two vertices of each side on the outline of the blocks. */
export function blockSides({ domain: { mesh }, fluids }: Acoustics): number[][] {
  const blocks = [...fluids].flatMap(([block, fluid]) => (fluid instanceof PorousFluid ? [block] : []))
  return boundaryFacets({ ...mesh, blocks }).map(facetVertices)
}
