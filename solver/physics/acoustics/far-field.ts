/**
 * Far from the model the outgoing pressure is F(e) e^(ikr)/r in space and F(e) e^(ikr)/√r in the plane, where
 * F = C ∮ (p ∂ₙw − w ∂ₙp) with w = e^(−ik e·x), and C is 1/4π or e^(iπ/4)/√(8πk).
 */
import type { Loading } from '../../algorithms/operators'
import { once } from '../../algorithms/once'
import { forEachPiece } from '../../fem/cell-points'
import { isPlane, type Patch } from '../../fem/domain'
import { dot, length, minus, plus, unit, vectorAt, type Vector3 } from '../../fem/vector3'
import { add, modulus, multiply, polar, scale } from '../../maths/complex'
import { hankel01 } from '../../maths/hankel'
import { fromSI } from '../../model/unit-systems'
import type { Complex } from '../../model/values'
import type { Chart } from '../../results/result'
import { describeExterior, type Exterior } from './exterior'
import { uniformFluidOn, type Fluid } from './fluid'
import type { Pressure } from './fields'
import type { Acoustics } from './resolve'
import { shellInside } from './shell'

/** A flat wall that goes on for ever, and so has an image of the model behind it. */
export interface Mirror {
  readonly normal: Vector3
  readonly offset: number
  readonly sign: number
}

/** The outgoing wave at a quadrature point, times its weight. */
interface Sample {
  readonly position: Vector3
  /** In a shell it is ∇χ, and not of unit length. */
  readonly normal: Vector3
  readonly value: Complex
  readonly slope: Complex
}

const TOLERANCE = 1e-6

export class FarField<State extends Loading> {
  private readonly bessel = new Float64Array(4)
  private readonly shell = once(() => shellInside(this.acoustics, this.sides, this.fluid))

  private constructor(
    private readonly acoustics: Acoustics,
    private readonly pressure: Pressure<State>,
    private readonly sides: readonly Patch[],
    private readonly fluid: Fluid,
    private readonly mirrors: readonly Mirror[],
  ) {}

  /** There is one if the open sides, or else the absorbing ones, enclose the model, alone or with walls at right angles. */
  static of<State extends Loading>(acoustics: Acoustics, pressure: Pressure<State>): FarField<State> | undefined {
    const sides = acoustics.open.length ? acoustics.open : acoustics.absorbing
    const fluid = uniformFluidOn(acoustics.fluids, sides)
    if (!fluid || fluid.lossFactor || acoustics.layers.length || acoustics.domain.mesh.dimension === 1) return undefined
    const exterior = describeExterior(acoustics, sides)
    const mirrors = exterior.hollow ? undefined : mirrorsOf(exterior, Boolean(acoustics.domain.axisymmetric))
    return mirrors && new FarField(acoustics, pressure, sides, fluid, mirrors)
  }

  /** Whether a direction leads into the fluid, and not through a wall. */
  reaches(direction: Vector3): boolean {
    return this.mirrors.every(({ normal }) => dot(unit(direction), normal) < TOLERANCE)
  }

  /** The far-field pressure as a function of position. */
  under(state: State): (position: Vector3) => Complex {
    const [k] = this.fluid.wavenumber(state.omega!)
    const samples = this.samples(state)
    return (position) => {
      const [r, direction] = [length(position), unit(position)]
      const total = samples.reduce<Complex>((sum, sample) => add(sum, this.term(sample, direction, k)), [0, 0])
      const spreading = isPlane(this.acoustics.domain)
        ? polar(1 / Math.sqrt(8 * Math.PI * k * r), k * r + Math.PI / 4)
        : polar(1 / (4 * Math.PI * r), k * r)
      return multiply(total, spreading)
    }
  }

  chart(state: State): Chart {
    const at = this.under(state)
    const metre = fromSI(1, 'length', this.acoustics.problem.model.units)
    const solid = this.acoustics.domain.mesh.dimension === 3
    const series = (solid ? ['xy', 'xz'] : ['xy']).map((plane) => {
      const toward = (degrees: number): Vector3 => {
        const [x, other] = polar(metre, (degrees * Math.PI) / 180)
        return plane === 'xy' ? [x, other, 0] : [x, 0, other]
      }
      const x = Array.from({ length: solid ? 121 : 361 }, (_, i) => i * (solid ? 3 : 1))
      const y = x.map((degrees) => (this.reaches(toward(degrees)) ? modulus(at(toward(degrees))) : 0))
      return { label: `In the ${plane} plane`, x, y }
    })
    const y = { label: 'Amplitude, referred to 1 m', dimension: 'pressure' }
    return { title: 'Far field', kind: 'polar', x: { label: 'Angle from x', dimension: 'angle' }, y, series }
  }

  private term({ position, normal, value, slope }: Sample, direction: Vector3, k: number): Complex {
    if (!this.acoustics.domain.axisymmetric) {
      const wave = polar(1, -k * dot(direction, position))
      return multiply(wave, add(multiply(value, [0, -k * dot(direction, normal)]), scale(slope, -1)))
    }
    // The means of w and of ∂ₙw around the ring.
    const radial = k * Math.hypot(direction[0], direction[2])
    hankel01(Math.max(radial * position[0], 1e-30), this.bessel)
    const [j0, , j1] = this.bessel
    const normalSlope: Complex = [-radial * j1 * normal[0], -k * direction[1] * j0 * normal[1]]
    return multiply(polar(1, -k * direction[1] * position[1]), add(multiply(value, normalSlope), scale(slope, -j0)))
  }

  private samples(state: State): Sample[] {
    const { domain, order, incident } = this.acoustics
    const wave = incident?.under(state)
    let samples: Sample[] = []
    const shell = this.shell()
    forEachPiece(domain, shell?.patches ?? this.sides, 2 * order, (points) => {
      const normals = shell?.slopesAt(points) ?? points.normals
      const [re, im, slopeRe, slopeIm] = [1, 1, 3, 3].map((width) => new Float64Array(width * points.count))
      this.pressure.value.evaluate(state, points, re, im)
      this.pressure.gradient(state, points, slopeRe, slopeIm)
      points.weights.forEach((weight, q) => {
        const [position, normal] = [vectorAt(points.positions, q), vectorAt(normals, q)]
        const outgoing = (total: Complex, entering: Complex = [0, 0]): Complex =>
          scale(add(total, scale(entering, -1)), weight)
        const value = outgoing([re[q], im[q]], wave?.pressure(position))
        const slope = outgoing(
          [dot(vectorAt(slopeRe, q), normal), dot(vectorAt(slopeIm, q), normal)],
          wave?.slope(position, normal),
        )
        samples.push({ position, normal, value, slope })
      })
    })
    for (const mirror of this.mirrors) samples = samples.concat(samples.map((sample) => imageOf(sample, mirror)))
    return samples
  }
}

function imageOf({ position, normal, value, slope }: Sample, mirror: Mirror): Sample {
  return {
    position: plus(position, mirror.normal, 2 * (mirror.offset - dot(position, mirror.normal))),
    normal: plus(normal, mirror.normal, -2 * dot(normal, mirror.normal)),
    value: scale(value, mirror.sign),
    slope: scale(slope, mirror.sign),
  }
}

export function mirrorsOf({ vertices }: Exterior, axisymmetric: boolean): Mirror[] | undefined {
  const positions = [...vertices.values()].map(({ position }) => position)
  const slack =
    TOLERANCE * positions.reduce((most, position) => Math.max(most, length(minus(position, positions[0]))), 0)
  const mirrors: Mirror[] = []
  for (const { position, walls } of vertices.values()) {
    for (const { normal, soft } of walls.filter(({ axis }) => !axis)) {
      const mirror = { normal, offset: dot(position, normal), sign: soft ? -1 : 1 }
      const rival = mirrors.find((other) => Math.abs(dot(other.normal, normal)) > TOLERANCE)
      if (axisymmetric && Math.abs(normal[0]) > TOLERANCE) return undefined
      if (!rival) mirrors.push(mirror)
      else if (
        dot(rival.normal, normal) < 1 - TOLERANCE ||
        Math.abs(rival.offset - mirror.offset) > slack ||
        rival.sign !== mirror.sign
      ) {
        return undefined
      }
    }
  }
  return mirrors
}
