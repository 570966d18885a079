import { axpy, dot } from '../../../linalg'
import { gaussLobatto } from '../../../maths/gauss'
import { equallySpaced, lagrange } from '../../../maths/polynomials'
import { requireShallow } from '../elements/depth-check'
import { lengthOf, type Field, type MemberLoad, type Span, type Triple } from '../elements/element'
import { ShapedElement, addOuter, emptyShape, type Shape } from '../elements/shaped-element'
import { NUDGE } from '../../../maths/breaks'
import { depthPoints, type DepthPoint } from '../model/cross-section'
import type { Station } from '../model/member'
import { fibreFreeStrain } from '../model/swelling'
import { StrainField, slotOf, type Strains } from './strains'

export interface LagrangeSettings {
  readonly degree: number
  /** Where on [0, 1] the strains are sampled; without ties they are those of the displacements. */
  readonly ties?: ArrayLike<number>
  readonly diagonalMass: boolean
}

/** A point of the cross-section, with its axial and shear stiffness per length and its strains. */
interface Fibre extends DepthPoint {
  readonly axial: number
  readonly shear: number
  readonly strains: Strains
}

/**
 * Displacement and rotation are polynomials of one degree, with three unknowns at each node.
 * K = ∫∫ (E εε + kG γγ) dA ds, over the solid that the section sweeps.
 */
export class LagrangeElement extends ShapedElement {
  readonly pieces: number
  readonly roughBalance: boolean
  private readonly nodes: Float64Array

  constructor(
    span: Span,
    readonly settings: LagrangeSettings,
  ) {
    const { degree } = settings
    const { straight, prismatic } = span.member
    super(span, 3 * (degree - 1), straight && prismatic ? degree + 1 : Math.max(8, degree + 4))
    // On a straight element the nodes do not change the space, and Lobatto's keep high degrees well conditioned.
    this.nodes = straight || degree > 3 ? gaussLobatto(degree + 1).points : equallySpaced(degree)
    this.pieces = 2 * degree
    this.roughBalance = !straight
    if (!straight) for (const station of this.stations()) requireShallow(this.member, station)
  }

  shape({ s }: Station): Shape {
    const { nodes } = this
    const [values, slopes] = [new Float64Array(nodes.length), new Float64Array(nodes.length)]
    lagrange(nodes, this.local(s), values, slopes)
    const shape = emptyShape(this.size)
    for (let node = 0; node < nodes.length; node++) {
      const i = slotOf(node, nodes.length)
      shape.ux[i] = shape.uy[i + 1] = shape.rz[i + 2] = values[node]
      shape.dux[i] = shape.duy[i + 1] = slopes[node] / lengthOf(this)
    }
    return shape
  }

  stiffness(): Float64Array {
    const field = this.strainField()
    return this.matrix((K, station, weight) => {
      for (const { axial, shear, strains } of this.fibres(field, station)) {
        addOuter(K, weight * strains.volume * axial, strains.axial, strains.axial)
        addOuter(K, weight * strains.volume * shear, strains.shear, strains.shear)
      }
    })
  }

  elasticForce(values: Float64Array): Float64Array {
    const [field, relative, force] = [this.strainField(), withoutTranslation(values), new Float64Array(this.size)]
    this.integrate((station, weight) => {
      for (const { axial, shear, strains } of this.fibres(field, station)) {
        axpy(weight * strains.volume * axial * dot(strains.axial, relative), strains.axial, force)
        axpy(weight * strains.volume * shear * dot(strains.shear, relative), strains.shear, force)
      }
    })
    return force
  }

  override mass(): Float64Array {
    const diagonal = this.diagonalMass()
    if (!diagonal) return super.mass()
    const M = new Float64Array(this.size ** 2)
    diagonal.forEach((mass, i) => (M[i * (this.size + 1)] = mass))
    return M
  }

  diagonalMass(): Float64Array | undefined {
    return this.settings.diagonalMass ? this.nodalMasses() : undefined
  }

  override lumpedMass(): Float64Array {
    return this.nodalMasses().map((mass, i) => (i % 3 === 2 ? 0 : mass))
  }

  field(values: Float64Array, { freeStrain }: MemberLoad): Field {
    const [field, relative] = [this.strainField(), withoutTranslation(values)]
    return (s) => {
      const station = this.member.station(s)
      const [section, free] = [this.member.section(station), freeStrain?.(station)]
      let [N, V, M] = [0, 0, 0]
      for (const { band, y, axial, shear, strains } of this.fibres(field, station)) {
        const unstressed = free ? fibreFreeStrain(section, free, band, y, station.curvature) : 0
        const force = axial * (dot(strains.axial, relative) - unstressed)
        N += force
        M -= force * y
        V -= shear * dot(strains.shear, relative)
      }
      const { ux, uy, rz } = this.shape(station)
      const own = { gammaRaw: dot(field.raw(this.local(s), 0).shear, relative) }
      return { ux: dot(ux, values), uy: dot(uy, values), rz: dot(rz, values), N, V, M, own }
    }
  }

  interpolate(motion: (station: Station) => Triple): Float64Array {
    return Float64Array.from(this.stations().slice(1, -1).flatMap(motion))
  }

  protected strainLoad({ freeStrain, breaks }: MemberLoad): Float64Array {
    const [field, nodal] = [this.strainField(), new Float64Array(this.size)]
    const add = (station: Station, weight: number): void => {
      const [section, free] = [this.member.section(station), freeStrain!(station)]
      for (const { band, y, axial, strains } of this.fibres(field, station)) {
        const unstressed = fibreFreeStrain(section, free, band, y, station.curvature)
        axpy(weight * strains.volume * axial * unstressed, strains.axial, nodal)
      }
    }
    this.integrate(add, breaks, Math.max(8, this.order))
    return nodal
  }

  private local(s: number): number {
    return (s - this.from) / (this.to - this.from)
  }

  private stations(): Station[] {
    return Array.from(this.nodes, (node) => this.member.station(this.from + node * (this.to - this.from)))
  }

  private strainField(): StrainField {
    return new StrainField(this.nodes, this.stations(), lengthOf(this), this.member.straight, this.settings.ties)
  }

  private fibres(field: StrainField, station: Station): Fibre[] {
    const section = this.member.section(station)
    const sheared = ({ band, area }: DepthPoint): number => (band.from === band.to ? 0 : band.G * area)
    const points = depthPoints(section, this.member.straight ? 2 : 4)
    const shearFactor = section.GA / points.reduce((sum, point) => sum + sheared(point), 0)
    return points.map((point) => ({
      band: point.band,
      y: point.y,
      area: point.area,
      axial: point.band.E * point.area,
      shear: shearFactor * sheared(point),
      strains: field.at(this.local(station.s), point.y),
    }))
  }

  /** The quadrature rule on the nodes, scaled to the element's true mass. */
  private nodalMasses(): Float64Array {
    const [weights, masses] = [new Float64Array(this.size), new Float64Array(this.size)]
    let [total, nodal] = [0, 0]
    this.integrate((station, weight) => {
      axpy(weight, this.shape(station).ux, weights)
      total += weight * this.rigidity(station).mass
    })
    this.stations().forEach(({ s }, node) => {
      const i = slotOf(node, this.nodes.length)
      const inside = Math.min(this.to - NUDGE, Math.max(this.from + NUDGE, s))
      const { mass, rotary } = this.rigidity(this.member.station(inside))
      nodal += masses[i] = masses[i + 1] = weights[i] * mass
      masses[i + 2] = weights[i] * rotary
    })
    return nodal ? masses.map((mass) => (mass * total) / nodal) : masses
  }
}

function withoutTranslation(values: Float64Array): Float64Array {
  return values.map((value, i) => (i % 3 === 2 ? value : value - values[i % 3]))
}
