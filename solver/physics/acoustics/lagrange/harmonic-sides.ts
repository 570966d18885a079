import type { LinearState, Loading } from '../../../algorithms/operators'
import { forEachPiece, type CellPoints } from '../../../fem/cell-points'
import type { Patch } from '../../../fem/domain'
import { addLoad, addSideMass } from '../../../fem/forms'
import type { Space } from '../../../fem/space'
import { vectorAt } from '../../../fem/vector3'
import { TripletBuilder, type Term } from '../../../linalg'
import { add, multiply, scale, timesI } from '../../../maths/complex'
import type { Complex } from '../../../model/values'
import { axialWavenumbers, enteringAmplitude, portMobility, type Port } from '../port'
import type { Projection } from '../port-results'
import { radiationAdmittance } from '../radiation'
import { admittanceAt, type Acoustics } from '../resolve'
import { OpenSpace } from './open/open-space'

export interface ComplexLoad {
  readonly re: Float64Array
  readonly im: Float64Array
}

/** ∮ Yₘ v for each mode, on the unknowns of a port. */
interface PortVectors {
  readonly unknowns: Int32Array
  readonly modes: readonly Float64Array[]
}

/** The term −∮ mobility·∂ₙp·v at one frequency, on the sides that let sound out or in. */
export class HarmonicSides {
  readonly beyond?: OpenSpace
  private readonly vectors: Map<Port, PortVectors>

  constructor(
    private readonly acoustics: Acoustics,
    private readonly space: Space,
  ) {
    if (acoustics.open.length) this.beyond = new OpenSpace(acoustics, space)
    this.vectors = new Map(acoustics.ports.map((port) => [port, portVectors(space, port)]))
  }

  readonly projection: Projection<LinearState> = (port, { values }) => {
    const { unknowns, modes } = this.vectors.get(port)!
    const project = (mode: Float64Array, part?: Float64Array): number =>
      part ? mode.reduce((sum, y, i) => sum + y * part[unknowns[i]], 0) : 0
    return modes.map((mode) => [project(mode, values.re), project(mode, values.im)])
  }

  terms(omega: number): Term[] {
    const { absorbing, impedances, radiating, ports, fluids } = this.acoustics
    const terms: Term[] = this.beyond ? [{ matrix: this.beyond.matrix(omega), re: 1 }] : []
    if (absorbing.length + impedances.length + radiating.length + ports.length === 0) return terms
    const [re, im] = [0, 1].map(() => new TripletBuilder(this.beyond?.size ?? this.space.size, 'symmetric'))
    const addMass = (sides: readonly Patch[], density: (points: CellPoints, q: number) => Complex): void =>
      [re, im].forEach((builder, part) =>
        addSideMass(this.space, builder, sides, (points, q) => density(points, q)[part]),
      )
    addMass(absorbing, (points, q) => {
      const { mobility, k } = fluids.get(points.block)!.at(points, q, omega)
      return scale(timesI(k), -mobility)
    })
    for (const impedance of impedances) {
      addMass(impedance.patches, (points, q) =>
        scale(timesI(admittanceAt(impedance, points, q)), -omega * fluids.get(points.block)!.weight(omega)),
      )
    }
    for (const { patches, flanged } of radiating) {
      addMass(patches, (end) => scale(timesI(radiationAdmittance(flanged, fluids.get(end.block)!, end, omega)), -omega))
    }
    for (const [port, { unknowns, modes }] of this.vectors) {
      const factors = axialWavenumbers(port, omega).map((beta) => scale(timesI(beta), -portMobility(port, omega)))
      re.addBlock(
        unknowns,
        outerProducts(
          modes,
          factors.map(([real]) => real),
        ),
      )
      im.addBlock(
        unknowns,
        outerProducts(
          modes,
          factors.map(([, imaginary]) => imaginary),
        ),
      )
    }
    return [...terms, { matrix: re.toMatrix(), re: 1 }, { matrix: im.toMatrix(), re: 0, im: 1 }]
  }

  /** The loads of the waves that enter: by ports, and by the sides whose condition acts on the scattered part only. */
  addEntering(loading: Loading, load: ComplexLoad): void {
    const { incident, absorbing, open } = this.acoustics
    const omega = loading.omega!
    for (const [port, { unknowns, modes }] of this.vectors) {
      const { mode } = port.condition
      const flux = scale(timesI(axialWavenumbers(port, omega)[mode]), -2 * portMobility(port, omega))
      const [re, im] = multiply(flux, enteringAmplitude(port, loading))
      modes[mode].forEach((y, i) => {
        load.re[unknowns[i]] += re * y
        load.im[unknowns[i]] += im * y
      })
    }
    if (!incident) return
    const wave = incident.under(loading)
    const mobility = incident.fluid.weight(omega) / Number(incident.fluid.density)
    const addFlux = (sides: readonly Patch[], absorption: Complex): void =>
      [load.re, load.im].forEach((out, part) =>
        addLoad(this.space, out, sides, ({ positions, normals }, q) => {
          const position = vectorAt(positions, q)
          return (
            mobility *
            add(wave.slope(position, vectorAt(normals, q)), multiply(absorption, wave.pressure(position)))[part]
          )
        }),
      )
    addFlux(absorbing, scale(timesI(incident.fluid.wavenumber(omega)), -1))
    addFlux(open, [0, 0])
    this.beyond?.addIncident(omega, wave, load)
  }
}

function portVectors(space: Space, { patches, modes, degree }: Port): PortVectors {
  const slots = new Map<number, number>()
  space.forEachNode(patches, (node) => slots.set(node, slots.get(node) ?? slots.size))
  const vectors = modes.map(() => new Float64Array(slots.size))
  forEachPiece(space.domain, patches, degree + space.order, (points) => {
    const { size, values, nodes, onPiece } = space.at(points)
    const slotOf = onPiece.map((i) => slots.get(nodes[i])!)
    points.weights.forEach((weight, q) => {
      const position = vectorAt(points.positions, q)
      modes.forEach(({ shape, norm }, m) => {
        const factor = (weight * shape(position)) / norm
        onPiece.forEach((i, j) => (vectors[m][slotOf[j]] += factor * values[q * size + i]))
      })
    })
  })
  return { unknowns: Int32Array.from(slots.keys()), modes: vectors }
}

/** Σ factorₘ·bₘ bₘᵀ */
function outerProducts(vectors: readonly Float64Array[], factors: readonly number[]): Float64Array {
  const size = vectors[0].length
  const matrix = new Float64Array(size * size)
  vectors.forEach((vector, m) => {
    if (factors[m] === 0) return
    for (let i = 0; i < size; i++)
      for (let j = 0; j < size; j++) matrix[i * size + j] += factors[m] * vector[i] * vector[j]
  })
  return matrix
}
