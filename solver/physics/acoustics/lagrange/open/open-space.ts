import { InputError } from '../../../../errors'
import { forEachPiece } from '../../../../fem/cell-points'
import { pieceVertices } from '../../../../fem/domain'
import type { Space } from '../../../../fem/space'
import { length, minus, vectorAt, type Vector3 } from '../../../../fem/vector3'
import { Assembler, multiply, patternOf, type Pattern, type SparseMatrix } from '../../../../linalg'
import { placeOf } from '../../../../model/place'
import { conditionsOfType } from '../../conditions'
import { describeExterior, type Exterior } from '../../exterior'
import type { IncidentWave } from '../../incident'
import type { Acoustics } from '../../resolve'
import { InfiniteElement } from './infinite-element'
import { decayRates, planRates, rateCount, type RadialPlan } from './radial'
import { raysOf } from './rays'

/** In radians of the wave. Rays that lean over a longer stretch would run against waves that graze the side. */
const CORNER_REACH = 3

/** The unbounded fluid behind the open sides: an infinite element on each piece, whose unknowns hold the outgoing wave. */
export class OpenSpace {
  /** The number of unknowns, with those of the space. */
  readonly size: number
  /** Its unknowns on soft walls, ascending. */
  readonly held: number[]
  private readonly exterior: Exterior
  private readonly plan: RadialPlan
  /** For each node of the sides, its position and the first of its further unknowns. */
  private readonly nodes = new Map<number, { position: Vector3; first: number }>()
  private readonly pattern: Pattern
  private last?: { omega: number; matrix: SparseMatrix }

  constructor(
    private readonly acoustics: Acoustics,
    private readonly space: Space,
  ) {
    const { open, problem, domain } = acoustics
    this.exterior = describeExterior(acoustics, open)
    if (this.exterior.hollow) {
      const [condition] = conditionsOfType(problem.model.physics.conditions, 'open')
      const at = this.exterior.hollow.slice(0, domain.mesh.dimension)
      throw new InputError(
        { ...placeOf(condition, 'on'), at },
        `The open sides are not convex near (${at.map((x) => Number(x.toPrecision(4))).join(', ')}).`,
        'Enclose the model in a convex outline, such as a disc or a box, or use "absorbing".',
      )
    }
    const lowest = problem.analysis.frequencies!.reduce((least, frequency) => Math.min(least, frequency))
    this.plan = planRates(
      this.wavenumber(2 * Math.PI * lowest),
      meanEdge(this.exterior),
      space.order,
      domain.mesh.dimension === 3,
    )
    const further = rateCount(this.plan) - 1
    space.forEachNode(open, (node, { positions }, q) => {
      if (!this.nodes.has(node))
        this.nodes.set(node, { position: vectorAt(positions, q), first: space.size + further * this.nodes.size })
    })
    this.size = space.size + further * this.nodes.size
    const elements: { indices: Int32Array; width: number }[] = []
    const soft = new Set<number>()
    forEachPiece(domain, open, 0, (points) => {
      const { nodes, onPiece, element } = space.at(points)
      const indices = this.unknownsOf(Array.from(onPiece, (i) => nodes[i]))
      elements.push({ indices, width: indices.length })
      const corners = pieceVertices(points.patch, points.piece)
      for (const wall of corners.flatMap((vertex) => this.exterior.vertices.get(vertex)!.walls)) {
        if (!wall.soft || !wall.vertices.every((vertex) => corners.includes(vertex))) continue
        const rim = wall.vertices.map((vertex) => points.patch.corners![corners.indexOf(vertex)])
        for (const i of element.lattice.on(rim.length === 1 ? 'point' : 'line', rim)) soft.add(nodes[i])
      }
    })
    this.held = [...this.unknownsOf([...soft])].filter((unknown) => unknown >= space.size).sort((a, b) => a - b)
    this.pattern = patternOf(this.size, 'symmetric', elements)
  }

  /** Each further unknown is ordered with its node. */
  placeUnknowns(coordinates: Float64Array): void {
    for (const { position, first } of this.nodes.values()) {
      for (let m = 0; m + 1 < rateCount(this.plan); m++) coordinates.set(position, 3 * (first + m))
    }
  }

  matrix(omega: number): SparseMatrix {
    if (this.last?.omega === omega) return this.last.matrix
    const { space, acoustics } = this
    const k = this.wavenumber(omega)
    const rays = raysOf(this.exterior, CORNER_REACH / k)
    const element = new InfiniteElement(decayRates(this.plan, k), space.order)
    const assembler = new Assembler(this.pattern)
    forEachPiece(acoustics.domain, acoustics.open, 2 * space.order + 1, (points) => {
      const { nodes, onPiece } = space.at(points)
      const fluid = acoustics.fluids.get(points.block)!
      const cornerRays = pieceVertices(points.patch, points.piece).map((vertex) => rays.get(vertex)!)
      const { re, im } = element.matrix(points, cornerRays, (q) => fluid.at(points, q, omega))
      assembler.addBlock(this.unknownsOf(Array.from(onPiece, (i) => nodes[i])), re, im)
    })
    this.last = { omega, matrix: assembler.toMatrix() }
    return this.last.matrix
  }

  /** The matrix acts on the total pressure at the sides but is meant for the scattered one; this puts that right. */
  addIncident(omega: number, wave: IncidentWave, load: { re: Float64Array; im: Float64Array }): void {
    const entering = { re: new Float64Array(this.size), im: new Float64Array(this.size) }
    for (const [node, { position }] of this.nodes) [entering.re[node], entering.im[node]] = wave.pressure(position)
    const { re, im } = multiply(this.matrix(omega), entering)
    for (let i = 0; i < this.size; i++) {
      load.re[i] += re[i]
      load.im[i] += im![i]
    }
  }

  private unknownsOf(nodes: readonly number[]): Int32Array {
    const count = rateCount(this.plan)
    return Int32Array.from(
      nodes.flatMap((node) =>
        Array.from({ length: count }, (_, m) => (m ? this.nodes.get(node)!.first + m - 1 : node)),
      ),
    )
  }

  /** The highest along the sides. */
  private wavenumber(omega: number): number {
    const { domain, open, fluids } = this.acoustics
    let highest = 0
    forEachPiece(
      domain,
      open,
      0,
      (points) => (highest = Math.max(highest, fluids.get(points.block)!.at(points, 0, omega).k[0])),
    )
    return highest
  }
}

function meanEdge({ vertices }: Exterior): number {
  const edges = [...vertices.values()].flatMap(({ position, neighbours }) =>
    [...neighbours].map((other) => length(minus(vertices.get(other)!.position, position))),
  )
  return Math.exp(edges.reduce((sum, edge) => sum + Math.log(edge), 0) / edges.length)
}
