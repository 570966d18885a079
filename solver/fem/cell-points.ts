import { CellMap } from '../mesh/cell-map'
import type { CellBlock } from '../mesh/mesh'
import { CELLS, referenceCentre } from '../mesh/topology'
import type { Coefficient } from './coefficient'
import { cellOf, type Domain, type Patch } from './domain'
import { embedding } from './lattice'
import { gaussRule, type Rule } from './quadrature'
import { cross, dot, orthogonalPart, type Vector3 } from './vector3'

/** The geometry at the points of a rule, on one piece of a patch after another. Moving allocates nothing on cells. */
export class CellPoints {
  readonly block: CellBlock
  readonly count: number
  /** The points in the reference coordinates of the cell, also when the piece is a side. */
  readonly reference: Rule
  /** x, y, z of each point. */
  readonly positions: Float64Array
  /** For integrals: the rule's weight times the piece's measure, the section and 2πr. */
  readonly weights: Float64Array
  /** ∂ξ_j/∂x_i of point q is at 9q + 3j + i. */
  readonly inverses: Float64Array
  /** On a facet, the unit normal that points out of the cell. */
  readonly normals: Float64Array
  /** On a side or edge, ∂x/∂η for its own two reference coordinates: six numbers for each point. */
  readonly tangents: Float64Array
  /** NaN away from a drawn curve. */
  readonly s: Float64Array
  piece = -1
  cell = -1
  /** Whether the cell's Jacobian is the same all over it. */
  affine = false

  private readonly map: CellMap
  private readonly axes: readonly Vector3[] = []
  private readonly referenceNormal?: Vector3
  private readonly section?: Coefficient

  constructor(
    readonly domain: Domain,
    readonly patch: Patch,
    readonly rule: Rule,
  ) {
    const { block, corners, shape } = patch
    const count = (this.count = rule.weights.length)
    this.block = block
    this.map = new CellMap(domain.mesh, block)
    this.section = domain.section?.get(block)
    this.positions = new Float64Array(3 * count)
    this.weights = new Float64Array(count)
    this.inverses = new Float64Array(9 * count)
    this.normals = new Float64Array(corners ? 3 * count : 0)
    this.tangents = new Float64Array(corners ? 6 * count : 0)
    this.s = new Float64Array(count).fill(NaN)
    this.reference = corners ? embeddedRule(patch, corners, rule) : rule
    if (!corners) return
    const { origin, axes } = embedding(block.shape, shape, corners)
    this.axes = axes
    if (axes.length === CELLS[block.shape].dimension - 1) {
      this.referenceNormal = orthogonalPart(
        referenceCentre(block.shape).map((centre, d) => origin[d] - centre),
        axes,
      )
    }
  }

  moveTo(piece: number): this {
    const { map, positions, inverses, weights, patch } = this
    const { points, weights: ruleWeights } = this.reference
    this.piece = piece
    this.cell = cellOf(patch, piece)
    map.setCell(this.cell)
    this.affine = map.affine || (!map.curved && isParallelepiped(map))
    for (let q = 0; q < this.count; q++) {
      const { x, inverse } = map.evaluate(points[3 * q], points[3 * q + 1], points[3 * q + 2])
      for (let i = 0; i < 3; i++) positions[3 * q + i] = x[i]
      for (let i = 0; i < 9; i++) inverses[9 * q + i] = inverse[i]
      if (patch.s)
        this.s[q] = patch.s[2 * piece] + this.rule.points[3 * q] * (patch.s[2 * piece + 1] - patch.s[2 * piece])
      const measure = patch.corners ? this.measureSide(q) : Math.abs(map.determinant)
      weights[q] = ruleWeights[q] * measure * (patch.counted ? 1 : this.breadth(q))
    }
    return this
  }

  /** What the model leaves undrawn at a point: the section, the circumference 2πr, or else 1. */
  breadth(q: number): number {
    const section = this.section === undefined ? 1 : this.inCell(this.section, q)
    return this.domain.axisymmetric ? section * 2 * Math.PI * Math.max(this.positions[3 * q], 0) : section
  }

  /** The value of a condition's coefficient at a point. */
  value(coefficient: Coefficient, q: number): number {
    if (typeof coefficient === 'number') return coefficient
    const { positions } = this
    return coefficient(positions[3 * q], positions[3 * q + 1], positions[3 * q + 2], this.s[q])
  }

  /** The value of a material's or section's coefficient, whose s is that of the cell even at the end of a line. */
  inCell(coefficient: Coefficient, q: number): number {
    if (typeof coefficient === 'number') return coefficient
    const span = this.patch.corners && this.block.spans?.[0].s
    if (!span) return this.value(coefficient, q)
    const { positions } = this
    const s = span[2 * this.cell + this.reference.points[3 * q]]
    return coefficient(positions[3 * q], positions[3 * q + 1], positions[3 * q + 2], s)
  }

  /** Sets the tangents and the normal, and returns the side's measure over that of its reference cell. */
  private measureSide(q: number): number {
    const { jacobian: J, inverse } = this.map
    const tangents = this.axes.map((axis) => [0, 3, 6].map((row) => dot(axis, [J[row], J[row + 1], J[row + 2]])))
    tangents.forEach((tangent, a) => this.tangents.set(tangent, 6 * q + 3 * a))
    const { referenceNormal } = this
    if (referenceNormal) {
      const normal = [0, 1, 2].map((i) => dot(referenceNormal, [inverse[i], inverse[3 + i], inverse[6 + i]]))
      const length = Math.hypot(...normal)
      normal.forEach((component, i) => (this.normals[3 * q + i] = component / length))
    }
    if (tangents.length === 0) return 1
    return Math.hypot(...(tangents.length === 1 ? tangents[0] : cross(tangents[0], tangents[1])))
  }
}

/** Whether a straight quadrilateral or hexahedron, whose nodes stand in lattice order, has parallel opposite edges. */
function isParallelepiped({ nodes, nodeCount }: CellMap): boolean {
  let size = 0
  let defect = 0
  for (let n = 1; n < nodeCount; n++) {
    const axis = n & -n
    for (let i = 0; i < 3; i++) {
      const edge = nodes[3 * axis + i] - nodes[i]
      size += Math.abs(edge)
      defect += Math.abs(nodes[3 * n + i] - nodes[3 * (n - axis) + i] - edge)
    }
  }
  return defect <= 1e-12 * size
}

const embeddedRules = new WeakMap<Rule, Map<string, Rule>>()

function embeddedRule({ block, shape }: Patch, corners: readonly number[], rule: Rule): Rule {
  if (!embeddedRules.has(rule)) embeddedRules.set(rule, new Map())
  const known = embeddedRules.get(rule)!
  const key = `${block.shape} ${corners}`
  if (!known.has(key)) {
    const { origin, axes } = embedding(block.shape, shape, corners)
    const points = rule.points.map((_, at) => {
      const d = at % 3
      return axes.reduce((sum, axis, a) => sum + rule.points[at - d + a] * axis[d], origin[d])
    })
    known.set(key, { points, weights: rule.weights })
  }
  return known.get(key)!
}

/** Gauss points for an integrand of this degree on any piece of a patch: more where the cell is curved or weighted. */
export function gaussPoints(domain: Domain, patch: Patch, degree: number): (piece: number) => CellPoints {
  const { curved } = patch.block
  const varyingSection = typeof domain.section?.get(patch.block) === 'function'
  const weighted = degree + (domain.axisymmetric ? 1 : 0) + (varyingSection ? 4 : 0)
  const straight = new CellPoints(domain, patch, gaussRule(patch.shape, weighted))
  if (!curved) return (piece) => straight.moveTo(piece)
  const bent = new CellPoints(domain, patch, gaussRule(patch.shape, weighted + Math.max(2, curved.order)))
  return (piece) => (curved.slot[cellOf(patch, piece)] < 0 ? straight : bent).moveTo(piece)
}

/** Visits every piece with its Gauss points for an integrand of this degree. The points are valid during the visit. */
export function forEachPiece(
  domain: Domain,
  patches: readonly Patch[],
  degree: number,
  visit: (points: CellPoints) => void,
): void {
  for (const patch of patches) {
    const pointsOf = gaussPoints(domain, patch, degree)
    for (let piece = 0; piece < patch.count; piece++) visit(pointsOf(piece))
  }
}
