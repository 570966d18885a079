/** The integrals over the overlap: the energy that each mesh gives up there, and the ties between them. */
import type { CellBasis } from '../../fem/cell-basis'
import { CellPoints } from '../../fem/cell-points'
import { cellPatch, singlePiece } from '../../fem/domain'
import type { MatrixTarget } from '../../fem/forms'
import type { Space } from '../../fem/space'
import { TripletBuilder, largestMagnitude, type SparseMatrix } from '../../linalg'
import { CellMap } from '../../mesh/cell-map'
import type { CellBlock } from '../../mesh/mesh'
import { referenceCentre } from '../../mesh/topology'
import { gradientEntries, type Medium } from '../medium'
import { outsideBy, ruleAcross, ruleOn, type Weighted } from './convex'
import { vertexAt, type Cell } from './layers'
import type { ArlequinOptions } from './options'
import type { Overlap, RimFacet } from './overlap'

/** The classical tie takes the functions of the cells that are covered this far; those of slivers would be dependent. */
const LEAST_COVER = 0.25
const NEWTON_STEPS = 12

export class Coupling {
  /** What the unweighted matrices hold too much of. */
  readonly excessMass: TripletBuilder
  readonly excessStiffness: TripletBuilder
  /** Row i is the tie whose multiplier is the function of unknown i. */
  private readonly pairings: TripletBuilder
  private readonly maps = new Map<CellBlock, CellMap>()
  private readonly degree: number

  constructor(
    private readonly space: Space,
    private readonly medium: Medium,
    private readonly options: ArlequinOptions,
    private readonly turning: (target: MatrixTarget) => MatrixTarget,
  ) {
    this.excessMass = new TripletBuilder(space.size, 'symmetric')
    this.excessStiffness = new TripletBuilder(space.size, 'symmetric')
    this.pairings = new TripletBuilder(space.size, 'general')
    // The product of two functions of a quadrilateral has twice the total degree of those of a triangle.
    this.degree = (space.domain.blocks.some(({ shape }) => shape === 'quad') ? 4 : 2) * space.order
  }

  add({ patch, pieces, innerRim, outerRim }: Overlap): void {
    const { weight, ties, tieLength = patch.cellSize } = this.options
    const [inner, outer] = ties.split('-')
    const classical = new Set<number>()
    const [mass, stiffness] = [this.excessMass, this.excessStiffness].map(this.turning)
    const tied: [CellBasis, CellBasis][] = []
    for (const piece of pieces) {
      const rule = ruleOn(piece.figure, this.degree)
      const [below, above] = [this.basisIn(piece.background, rule), this.basisIn(piece.patch, rule)]
      this.addEnergy(below, 1 - weight, mass, stiffness)
      this.addEnergy(above, weight, mass, stiffness)
      if (inner === 'volume' && piece.background.inBand) this.pair(below, above, tieLength)
      if (outer === 'volume' && piece.patch.inBand) this.pair(above, below, tieLength)
      if (ties !== 'classical') continue
      if (piece.patch.covered >= LEAST_COVER) for (const node of above.nodes) classical.add(node)
      tied.push([above, below])
    }
    for (const [above, below] of tied) this.pair(above, below, tieLength, (i) => classical.has(above.nodes[i]))
    if (inner === 'boundary') for (const facet of innerRim) this.pairOnRim(facet)
    if (outer === 'boundary') for (const facet of outerRim) this.pairOnRim(facet)
  }

  /** The rows T of T·u = 0, each scaled to a largest entry of 1. */
  ties(): SparseMatrix {
    const { start, index, re, columns } = this.pairings.toMatrix()
    const starts = [...new Set(start)]
    for (let row = 1; row < starts.length; row++) {
      const entries = re.subarray(starts[row - 1], starts[row])
      const largest = largestMagnitude(entries)
      entries.forEach((entry, k) => (entries[k] = entry / largest))
    }
    return { rows: starts.length - 1, columns, symmetry: 'general', start: Int32Array.from(starts), index, re }
  }

  /** The functions of a cell at some points of the plane, with the weights given. */
  basisIn({ block, cell }: Cell, { points, weights }: Weighted): CellBasis {
    const { domain } = this.space
    if (!this.maps.has(block)) this.maps.set(block, new CellMap(domain.mesh, block))
    const map = this.maps.get(block)!.setCell(cell)
    const rule = { points: new Float64Array(3 * points.length), weights: new Float64Array(points.length) }
    const centre = referenceCentre(block.shape)
    points.forEach((point, q) => {
      let [u, v] = centre
      for (let step = 0, change = 1; change > 1e-7 && step < NEWTON_STEPS; step++) {
        const { x, inverse } = map.evaluate(u, v)
        const du = inverse[0] * (point[0] - x[0]) + inverse[1] * (point[1] - x[1])
        const dv = block.shape === 'line' ? 0 : inverse[3] * (point[0] - x[0]) + inverse[4] * (point[1] - x[1])
        u += du
        v += dv
        change = Math.abs(du) + Math.abs(dv)
      }
      rule.points[3 * q] = u
      rule.points[3 * q + 1] = v
      rule.weights[q] = weights[q] / Math.abs(map.evaluate(u, v).determinant)
    })
    return this.space.at(new CellPoints(domain, singlePiece(cellPatch(block), cell), rule).moveTo(0))
  }

  /** share·∫ inertia u·v and share·∫ ∇v·stiffness·∇u. */
  private addEnergy(basis: CellBasis, share: number, mass: MatrixTarget, stiffness: MatrixTarget): void {
    const { size, points, values, unknowns } = basis
    const { components } = this.medium
    const entries = gradientEntries(components)
    const width = unknowns.length
    const [M, K] = [new Float64Array(width * width), new Float64Array(width * width)]
    const g = basis.gradients()
    const inertia = this.medium.inertia(points.block)
    for (let q = 0; q < points.count; q++) {
      const weight = share * points.weights[q]
      const density = weight * points.inCell(inertia, q)
      const C = this.medium.stiffness(points, q)
      for (let c = 0; c < components; c++) {
        const rowX = (components + 1) * entries[c][0]
        const rowY = (components + 1) * entries[c][1]
        for (let d = 0; d < components; d++) {
          for (let i = 0, a = q * size; i < size; i++, a++) {
            const x = weight * (g[3 * a] * C[rowX + entries[d][0]] + g[3 * a + 1] * C[rowY + entries[d][0]])
            const y = weight * (g[3 * a] * C[rowX + entries[d][1]] + g[3 * a + 1] * C[rowY + entries[d][1]])
            const own = c === d ? density * values[a] : 0
            for (let b = q * size, at = (components * i + c) * width + d; b < (q + 1) * size; b++, at += components) {
              K[at] += x * g[3 * b] + y * g[3 * b + 1]
              M[at] += own * values[b]
            }
          }
        }
      }
    }
    mass.addBlock(unknowns, M)
    stiffness.addBlock(unknowns, K)
  }

  /** ∫ m (u − u′) + ℓ² ∇m·∇(u − u′), with m and u functions of `own` and u′ of the other mesh, for each component. */
  private pair(
    own: CellBasis,
    other: CellBasis,
    length: number,
    isMultiplier: (i: number) => boolean = () => true,
  ): void {
    const { components } = this.medium
    const { count, weights } = own.points
    const slopes = own.gradients()
    for (let i = 0; i < own.size; i++) {
      if (!isMultiplier(i)) continue
      for (const basis of [own, other]) {
        const g = basis.gradients()
        for (let j = 0; j < basis.size; j++) {
          let sum = 0
          for (let q = 0, a = i, b = j; q < count; q++, a += own.size, b += basis.size) {
            const ofSlopes = slopes[3 * a] * g[3 * b] + slopes[3 * a + 1] * g[3 * b + 1]
            sum += weights[q] * (own.values[a] * basis.values[b] + length * length * ofSlopes)
          }
          for (let c = 0; c < components; c++)
            this.pairings.add(
              own.unknowns[components * i + c],
              basis.unknowns[components * j + c],
              basis === own ? sum : -sum,
            )
        }
      }
    }
  }

  /** The multipliers are the owner's functions that do not vanish on the facet. */
  private pairOnRim({ owner, vertices }: RimFacet): void {
    const ends = vertices.map((vertex) => vertexAt(this.space.domain.mesh, vertex))
    const figures = owner.partners.map(({ figure }) => figure)
    const { points, weights } =
      ends.length === 1 ? { points: ends, weights: [1] } : ruleAcross(ends, figures, this.degree)
    const whole = this.basisIn(owner, { points, weights })
    const isOnFacet = (i: number): boolean => points.some((_, q) => Math.abs(whole.values[q * whole.size + i]) > 1e-6)
    points.forEach((point, q) => {
      const misses = figures.map((figure) => outsideBy(figure, point))
      const at = { points: [point], weights: [weights[q]] }
      this.pair(
        this.basisIn(owner, at),
        this.basisIn(owner.partners[misses.indexOf(Math.min(...misses))], at),
        0,
        isOnFacet,
      )
    })
  }
}
