import { InputError } from '../../errors'
import type { CellPoints } from '../../fem/cell-points'
import { coefficientOf, type Coefficient } from '../../fem/coefficient'
import type { Patch } from '../../fem/domain'
import { divide, scale, sqrt } from '../../maths/complex'
import type { CellBlock } from '../../mesh/mesh'
import type { Material } from '../../model/material'
import type { Complex } from '../../model/values'
import { fromSI } from '../../model/unit-systems'
import type { AcousticModel } from './schema'

/** The fluid at one point and frequency, in ∇·(mobility ∇p) + mobility·k²·p = 0. */
export interface LocalFluid {
  readonly density: number
  /** 1/ρ, times the weight of the depth for water waves. Times ∂p/∂n, it is continuous between fluids. */
  readonly mobility: number
  /** Its imaginary part is the loss. */
  readonly k: Complex
}

export function isFluid({ soundSpeed, waterDepth }: Material): boolean {
  return soundSpeed !== undefined || waterDepth !== undefined
}

function gravityOf(model: AcousticModel): number {
  return fromSI(9.80665, 'acceleration', model.units)
}

/** One material. For water waves p is the dynamic pressure at the surface, ρg times the elevation. */
export class Fluid {
  readonly density: Coefficient
  /** That of long waves on water. */
  readonly speed: Coefficient
  readonly depth?: number
  readonly lossFactor: number
  readonly gravity: number

  /** The weights of several depths of water are taken relative to that of `first`. */
  constructor(
    model: AcousticModel,
    readonly name: string,
    private readonly first?: Fluid,
  ) {
    const { density, soundSpeed, waterDepth, lossFactor = 0 } = model.materials[name]
    const given = coefficientOf(density)
    this.density =
      typeof given === 'number'
        ? given
        : (x, y, z, s) => {
            const value = given(x, y, z, s)
            if (value > 0) return value
            throw new InputError(density!.place, `The density of the fluid is 0 at (${x}, ${y}).`, 'Keep it positive.')
          }
    this.gravity = gravityOf(model)
    this.depth = waterDepth
    this.lossFactor = lossFactor
    this.speed = waterDepth ? Math.sqrt(this.gravity * waterDepth) : coefficientOf(soundSpeed)
  }

  get isUniform(): boolean {
    return typeof this.density === 'number' && typeof this.speed === 'number'
  }

  /** k² over (ω/speed)²: what losses and the dispersion of water waves do. */
  dispersion(omega: number): Complex {
    const slowing =
      this.depth && omega ? (waterWavenumber(omega, this.depth, this.gravity) * Number(this.speed)) / omega : 1
    return divide([slowing ** 2, 0], [1, -this.lossFactor])
  }

  /** Between depths of water the flux is weighted by the phase speed times the group speed (the mild-slope equation). */
  weight(omega: number): number {
    return this.depth && this.first ? this.speedProduct(omega) / this.first.speedProduct(omega) : 1
  }

  /** The wavenumber where the speed has this value. */
  wavenumber(omega: number, speed = Number(this.speed)): Complex {
    return scale(sqrt(this.dispersion(omega)), omega / speed)
  }

  at(points: CellPoints, q: number, omega: number): LocalFluid {
    const density = points.inCell(this.density, q)
    return { density, mobility: this.weight(omega) / density, k: this.wavenumber(omega, points.inCell(this.speed, q)) }
  }

  /** The ω at which the wavenumber, without losses, is k. The fluid must be uniform. */
  frequencyOf(k: number): number {
    return this.depth ? Math.sqrt(this.gravity * k * Math.tanh(k * this.depth)) : k * Number(this.speed)
  }

  private speedProduct(omega: number): number {
    if (omega === 0) return Number(this.speed) ** 2
    const k = waterWavenumber(omega, this.depth!, this.gravity)
    const twice = 2 * k * this.depth!
    return ((omega / k) ** 2 * (1 + twice / Math.sinh(twice))) / 2
  }
}

/** The one uniform fluid along some sides, if there is just one. */
export function uniformFluidOn(fluids: ReadonlyMap<CellBlock, Fluid>, sides: readonly Patch[]): Fluid | undefined {
  const found = [...new Set(sides.map(({ block }) => fluids.get(block)!))]
  return found.length === 1 && found[0].isUniform ? found[0] : undefined
}

/** The real root of ω² = g k tanh kh. */
function waterWavenumber(omega: number, depth: number, gravity: number): number {
  const target = (omega * omega * depth) / gravity
  let x = target / Math.sqrt(Math.tanh(target))
  for (let iteration = 0; iteration < 6; iteration++) {
    const tanh = Math.tanh(x)
    x -= (x * tanh - target) / (tanh + x * (1 - tanh * tanh))
  }
  return x / depth
}
