/** The integrals over the overlap: the energy that each mesh gives up there, and the ties between them. */
import type { CellBasis } from '../../fem/cell-basis'
import { CellPoints, gaussPoints } from '../../fem/cell-points'
import { cellPatch, singlePiece } from '../../fem/domain'
import type { MatrixTarget } from '../../fem/forms'
import type { Space } from '../../fem/space'
import { TripletBuilder, largestMagnitude, type SparseMatrix } from '../../linalg'
import { CellMap } from '../../mesh/cell-map'
import type { CellBlock } from '../../mesh/mesh'
import { referenceCentre } from '../../mesh/topology'
import type { Point } from '../../model/values'
import { gradientEntries, type Medium } from '../medium'
import { outsideBy, ruleAcross, ruleOn, type Weighted } from './convex'
import { vertexAt, type Cell } from './layers'
import type { ArlequinOptions } from './options'
import type { Overlap, Piece, RimFacet } from './overlap'

/** The classical tie takes the functions of the cells that are covered this far; those of slivers would be dependent. */
const LEAST_COVER = 0.25
/** A cell that is covered this far is integrated whole, and not piece by piece. */
const WHOLE = 1 - 1e-9
const NEWTON_STEPS = 12

/** Some of the points of a basis. */
interface Portion {
  readonly basis: CellBasis
  readonly first: number
  readonly count: number
}

export class Coupling {
  /** What the unweighted matrices hold too much of. */
  readonly excessMass: TripletBuilder
  readonly excessStiffness: TripletBuilder
  /** Row i is the tie whose multiplier is the function of unknown i. */
  private readonly pairings: TripletBuilder
  private readonly maps = new Map<CellBlock, CellMap>()
  private readonly wholePoints = new Map<CellBlock, (cell: number) => CellPoints>()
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
    // A quadrilateral's functions have twice the total degree of a triangle's. Two of them meet only on small pieces.
    this.degree = space.domain.blocks.some(({ shape }) => shape === 'quad')
      ? Math.max(4, 3 * space.order)
      : 2 * space.order
  }

  add({ patch, pieces, innerRim, outerRim }: Overlap): void {
    const { weight, ties, tieLength = patch.cellSize } = this.options
    const [inner, outer] = ties.split('-')
    const tiesInner = ({ background }: Piece): boolean => inner === 'volume' && background.inBand
    const tiesOuter = (piece: Piece): boolean => ties === 'classical' || (outer === 'volume' && piece.patch.inBand)
    const isCut = (piece: Piece): boolean => Math.min(piece.background.covered, piece.patch.covered) < WHOLE
    const needed = pieces.filter((piece) => tiesInner(piece) || tiesOuter(piece) || isCut(piece))
    const { bases, portions } = this.basesOn(needed)
    const [mass, stiffness] = [this.excessMass, this.excessStiffness].map(this.turning)
    for (const side of ['background', 'patch'] as const) {
      for (const cell of new Set(pieces.map((piece) => piece[side]))) {
        const basis = cell.covered < WHOLE ? bases.get(cell)! : this.wholeBasis(cell)
        this.addEnergy(basis, side === 'patch' ? weight : 1 - weight, mass, stiffness)
      }
    }
    const carriers = needed.filter((piece) => ties === 'classical' && piece.patch.covered >= LEAST_COVER)
    const classical = new Set(carriers.flatMap((piece) => [...bases.get(piece.patch)!.nodes]))
    needed.forEach((piece, k) => {
      const [below, above] = portions[k]
      if (tiesInner(piece)) this.pair(below, above, tieLength)
      if (tiesOuter(piece))
        this.pair(above, below, tieLength, (i) => ties !== 'classical' || classical.has(above.basis.nodes[i]))
    })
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
      let u = centre[0]
      let v = centre[1]
      for (let step = 0, change = 1; change > 1e-7 && step < NEWTON_STEPS; step++) {
        const { x, inverse } = map.evaluate(u, v)
        const du = inverse[0] * (point[0] - x[0]) + inverse[1] * (point[1] - x[1])
        const dv = block.shape === 'line' ? 0 : inverse[3] * (point[0] - x[0]) + inverse[4] * (point[1] - x[1])
        u += du
        v += dv
        change = map.affine ? 0 : Math.abs(du) + Math.abs(dv)
      }
      rule.points[3 * q] = u
      rule.points[3 * q + 1] = v
      rule.weights[q] = weights[q] / Math.abs((map.affine ? map : map.evaluate(u, v)).determinant)
    })
    return this.space.at(new CellPoints(domain, singlePiece(cellPatch(block), cell), rule).moveTo(0))
  }

  /** One basis for each cell, at the Gauss points of all its pieces; and each piece's portions of its two bases. */
  private basesOn(pieces: readonly Piece[]): { bases: Map<Cell, CellBasis>; portions: Portion[][] } {
    const rules = new Map<Cell, { points: Point[]; weights: number[] }>()
    const places = pieces.map(({ figure, background, patch }) => {
      const { points, weights } = ruleOn(figure, this.degree)
      return [background, patch].map((cell) => {
        const rule = rules.get(cell) ?? { points: [], weights: [] }
        rules.set(cell, rule)
        rule.points.push(...points)
        return { cell, first: rule.weights.push(...weights) - weights.length, count: weights.length }
      })
    })
    const bases = new Map([...rules].map(([cell, rule]) => [cell, this.basisIn(cell, rule)]))
    const portions = places.map((both) =>
      both.map(({ cell, first, count }) => ({ basis: bases.get(cell)!, first, count })),
    )
    return { bases, portions }
  }

  private wholeBasis({ block, cell }: Cell): CellBasis {
    const { space, wholePoints } = this
    if (!wholePoints.has(block)) wholePoints.set(block, gaussPoints(space.domain, cellPatch(block), 2 * space.order))
    return space.at(wholePoints.get(block)!(cell))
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
    portion: Portion,
    other: Portion,
    length: number,
    isMultiplier: (i: number) => boolean = () => true,
  ): void {
    const { components } = this.medium
    const { basis: own, first: start, count } = portion
    const { weights } = own.points
    const slopes = own.gradients()
    for (let i = 0; i < own.size; i++) {
      if (!isMultiplier(i)) continue
      for (const { basis, first } of [portion, other]) {
        const g = basis.gradients()
        for (let j = 0; j < basis.size; j++) {
          let sum = 0
          let a = start * own.size + i
          let b = first * basis.size + j
          for (let q = start; q < start + count; q++, a += own.size, b += basis.size) {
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
      const portionIn = (cell: Cell): Portion => ({ basis: this.basisIn(cell, at), first: 0, count: 1 })
      this.pair(portionIn(owner), portionIn(owner.partners[misses.indexOf(Math.min(...misses))]), 0, isOnFacet)
    })
  }
}
