/** The edges that carry multipliers, and the numbers of all unknowns. */
import { InputError } from '../../../errors'
import { CellPoints } from '../../../fem/cell-points'
import type { Coefficient, Jumps } from '../../../fem/coefficient'
import { cellOf, singlePiece, type Domain, type Patch } from '../../../fem/domain'
import { forEachLoadedPiece } from '../../../fem/jumps'
import { gaussRule } from '../../../fem/quadrature'
import { facetsAt } from '../../../mesh/adjacency'
import type { CellBlock } from '../../../mesh/mesh'
import { placeOf } from '../../../model/place'
import type { Placed, Transport } from '../resolve'
import { conductivityAt, velocityAt, type Cell } from './cells'
import type { DemElement } from './elements'
import { multipliersOf, type MultiplierRule, type Multipliers } from './multipliers'
import { gradedLine, levelFor, ruleOf } from './rules'

/** Of the rule in each of the small boxes into which a piece is cut along a jump. */
const CROSSED_DEGREE = 7

/** A side of a cell with multipliers. They stand for the diffusive flux out of the cell whose `sign` is 1. */
export interface Side {
  readonly cell: Cell
  /** It runs from this corner to the next. */
  readonly facet: number
  /** Whether the multipliers run the same way. */
  readonly forwards: boolean
  readonly sign: 1 | -1
  readonly length: number
  readonly multipliers: Multipliers
  /** The first of their unknowns. */
  readonly first: number
}

export interface FixedSide extends Side {
  readonly condition: Placed<'fixed'>
  /** The side alone, as its condition names it. */
  readonly patch: Patch
}

/** The unknowns are the multipliers, then the vertices of the bilinear field, then each cell's enrichment. */
export class Layout {
  readonly all: readonly Cell[]
  readonly sides = new Map<Cell, Side[]>()
  readonly fixed: FixedSide[] = []
  readonly joints: [Side, Side][] = []
  /** The number of multipliers and vertices, and of all unknowns. */
  shared = 0
  readonly size: number
  /** For each function of a cell's basis. */
  readonly unknowns = new Map<Cell, Int32Array>()
  readonly domain: Domain
  private readonly known = new Map<string, Multipliers>()

  constructor(
    transport: Transport,
    readonly cells: ReadonlyMap<CellBlock, readonly Cell[]>,
    readonly element: DemElement,
    private readonly rule: MultiplierRule,
  ) {
    this.domain = transport.domain
    this.all = [...cells.values()].flat()
    for (const cell of this.all) this.sides.set(cell, [])
    this.linkCells(this.fixedPieces(transport))
    const ofVertex = new Map<number, number>()
    for (const { vertices } of element.bilinear ? this.all : []) {
      for (const vertex of vertices) if (!ofVertex.has(vertex)) ofVertex.set(vertex, this.shared++)
    }
    let size = this.shared
    for (const cell of this.all) {
      const { basis, vertices } = cell
      const unknownOf = (_: number, i: number): number =>
        i < basis.enriched ? size++ : ofVertex.get(vertices[i - basis.enriched])!
      this.unknowns.set(cell, new Int32Array(basis.size).map(unknownOf))
    }
    this.size = size
  }

  cellAt({ block, cell }: CellPoints): Cell {
    return this.cells.get(block)![cell]
  }

  /** u, or with `part` 1 or 2 its derivative along x or y, where the cell's basis now is. */
  combine(solution: Float64Array, cell: Cell, part = 0): number {
    const unknowns = this.unknowns.get(cell)!
    let sum = 0
    for (let i = 0; i < unknowns.length; i++) sum += solution[unknowns[i]] * cell.basis.values[3 * i + part]
    return sum
  }

  /** The value of a condition at each point of the multipliers of a fixed side. */
  valuesAlong({ cell, patch, facet, forwards, multipliers }: FixedSide, value: Coefficient): Float64Array {
    const { weights } = multipliers.rule
    if (typeof value === 'number') return weights.map(() => value)
    const points = new CellPoints(this.domain, patch, ruleOf(multipliers.rule)).moveTo(0)
    const start = patch.block.vertices[4 * points.cell + patch.corners![0]]
    const values = weights.map((_, q) => points.value(value, q))
    return (start === cell.vertices[facet]) === forwards ? values : values.reverse()
  }

  /** Visits cells or sides with points that resolve their layers, or else the jump of a load that crosses them. */
  forEachPiece(patches: readonly Patch[], visit: (points: CellPoints) => void, jumps?: Jumps): void {
    for (const patch of patches) {
      const crossed = new Set<number>()
      const visitIfCrossed = (points: CellPoints): void => {
        if (points.rule === gaussRule(patch.shape, CROSSED_DEGREE)) return
        crossed.add(points.piece)
        visit(points)
      }
      if (jumps) forEachLoadedPiece(this.domain, [patch], CROSSED_DEGREE, jumps, visitIfCrossed)
      const byRule = new Map<unknown, CellPoints>()
      for (let piece = 0; piece < patch.count; piece++) {
        if (crossed.has(piece)) continue
        const cell = this.cells.get(patch.block)![cellOf(patch, piece)]
        const level = Math.max(2, levelOf(cell))
        const rule =
          patch.shape === 'quad' ? ruleOf(cell.basis.rules[0], cell.basis.rules[1]) : ruleOf(gradedLine(level, level))
        if (!byRule.has(rule)) byRule.set(rule, new CellPoints(this.domain, patch, rule))
        visit(byRule.get(rule)!.moveTo(piece))
      }
    }
  }

  /** By the two vertices of each fixed edge. The later condition wins. */
  private fixedPieces({ fixed }: Transport): Map<string, Pick<FixedSide, 'condition' | 'patch'>> {
    const pieces = new Map<string, Pick<FixedSide, 'condition' | 'patch'>>()
    for (const condition of fixed) {
      for (const patch of condition.patches) {
        if (patch.shape !== 'line') {
          throw new InputError(
            { ...placeOf(condition, 'on'), names: patch.named!.names },
            `"dem" fixes values on curves only, and "${patch.named!.names[0]}" is a ${patch.corners ? 'point' : 'region'}.`,
            'Name its sides, or use "lagrange".',
          )
        }
        for (let piece = 0; piece < patch.count; piece++) {
          const { vertices } = this.cells.get(patch.block)![cellOf(patch, piece)]
          pieces.set(edgeKey(vertices[patch.corners![0]], vertices[patch.corners![1]]), {
            condition,
            patch: singlePiece(patch, piece),
          })
        }
      }
    }
    return pieces
  }

  private linkCells(fixed: ReturnType<Layout['fixedPieces']>): void {
    for (const cell of this.all) {
      for (let facet = 0; facet < 4; facet++) {
        const ends = [cell.vertices[facet], cell.vertices[(facet + 1) % 4]]
        const held = fixed.get(edgeKey(ends[0], ends[1]))
        if (held) {
          this.fixed.push({ ...this.addSide(cell, facet), ...held })
          continue
        }
        if (ends[0] > ends[1]) continue
        const beyond = facetsAt(this.domain.mesh, ends).find(
          (other) => this.cells.get(other.block)![other.cell] !== cell,
        )
        if (!beyond) continue
        const neighbour = this.cells.get(beyond.block)![beyond.cell]
        const near = this.addSide(cell, facet, neighbour)
        const sign = near.forwards ? -1 : 1
        const far: Side = { ...near, cell: neighbour, facet: beyond.facet, forwards: !near.forwards, sign }
        this.sides.get(neighbour)!.push(far)
        this.joints.push([near, far])
      }
    }
  }

  /** The flow is frozen at the middle of the edge, and taken from the side on which it is faster. */
  private addSide(cell: Cell, facet: number, neighbour?: Cell): Side {
    const { coordinates } = this.domain.mesh
    const [from, to] = [3 * cell.vertices[facet], 3 * cell.vertices[(facet + 1) % 4]]
    const [ex, ey] = [0, 1].map((d) => coordinates[to + d] - coordinates[from + d])
    const length = Math.hypot(ex, ey)
    const forwards = Math.abs(ex + ey) > 1e-9 * length ? ex + ey > 0 : ex > 0
    const around = neighbour ? [cell, neighbour] : [cell]
    const flows = around.map((one) => {
      // Just inside the cell, since a formula may jump at the edge.
      const [x, y] = one.centre.map(
        (c, d) => 1e-12 * c + ((1 - 1e-12) * (coordinates[from + d] + coordinates[to + d])) / 2,
      )
      return velocityAt(one.medium, x, y).map((a) => a / conductivityAt(one, x, y))
    })
    const [bx, by] = flows.reduce((a, b) => (Math.hypot(...b) > Math.hypot(...a) ? b : a))
    const [along, speed] = [(forwards ? 1 : -1) * (bx * ex + by * ey), Math.hypot(bx, by) * length]
    const level = Math.max(...around.map(levelOf))
    const key = `${Math.round(1e10 * along)} ${Math.round(1e10 * speed)} ${level}`
    if (!this.known.has(key)) this.known.set(key, multipliersOf(this.element, this.rule, along, speed, level))
    const sign = forwards || !neighbour ? 1 : -1
    const side: Side = { cell, facet, forwards, sign, length, multipliers: this.known.get(key)!, first: this.shared }
    this.shared += this.element.multipliers
    this.sides.get(cell)!.push(side)
    return side
  }
}

/** Moves the basis of a side's cell to point q of the multipliers. */
export function moveAlong({ cell, facet, forwards, multipliers }: Side, q: number): Float64Array {
  const t = forwards ? multipliers.rule.points[q] : 1 - multipliers.rule.points[q]
  const { basis } = cell
  return facet % 2 === 0
    ? basis.moveTo(facet ? 1 - t : t, facet ? 1 : 0)
    : basis.moveTo(facet === 1 ? 1 : 0, facet === 1 ? t : 1 - t)
}

function levelOf(cell: Cell): number {
  return levelFor(2 * cell.solvedPeclet)
}

function edgeKey(a: number, b: number): string {
  return a < b ? `${a} ${b}` : `${b} ${a}`
}
